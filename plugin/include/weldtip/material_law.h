#pragma once

#include <weldtip/material.h>
#include <weldtip/registry.h>

#include <array>
#include <optional>

namespace weldtip {

/// The strain of a plane section, with its out-of-plane component. `xy` is that of the tensor,
/// which is half the engineering shear.
struct Strain {
  double xx = 0;
  double yy = 0;
  double xy = 0;
  double zz = 0;

  double trace() const { return xx + yy + zz; }
};

/// A plugin that gives the stress for a strain. `Material/Law` picks it.
///
/// The stress must be the derivative of a convex energy, and depend on the present strain alone, as
/// in nonlinear elasticity and in the deformation theory of plasticity. J then does not depend on
/// its path. A law is written for three dimensions and small strains: Weldtip makes plane strain or
/// plane stress of it, keeps it from locking, and adds large rotation.
class MaterialLaw : public Plugin<MaterialLaw> {
public:
  /// The derivatives of the stress by Strain::xx, yy, xy and zz, in that order.
  using Tangent = std::array<Stress, 4>;

  /// What a law gives for one strain.
  struct Response {
    /// The work per volume that it takes to reach the strain, in N mm/mm^3.
    double energy = 0;
    Stress stress;
    /// If a law leaves it out, Weldtip takes differences of the stress, which is slower.
    std::optional<Tangent> tangent = {};
  };

  /// Reads the subsection "Material", which all laws share.
  virtual void read_shared_parameters(const Parameters & /*material*/) {}

  /// `material` has the elastic constants and the yield strength. They must be the law's own at a
  /// small strain.
  virtual Response respond(const Material &material, const Strain &strain) const = 0;

  /// The law of the stabilised cyclic curve, in amplitudes. The cyclic J is that of this curve
  /// doubled (Masing 1926).
  virtual const MaterialLaw &cyclic() const { return *this; }

  /// Whether it is Hooke's law, which the faster solver serves.
  virtual bool is_linear() const { return false; }
};

/// Keeps a law until the program ends, for a Material to point to. It gives null for a linear one.
const MaterialLaw *keep_law(std::unique_ptr<const MaterialLaw> law);

/// The response of a material by its law, or by Hooke's if it has none. In plane stress Strain::zz
/// is found so that Stress::zz is zero, and the tangent is that with it kept zero.
MaterialLaw::Response plane_response(const Material &material, Strain strain, bool wants_tangent);

} // namespace weldtip
