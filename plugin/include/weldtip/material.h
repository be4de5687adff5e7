#pragma once

#include <weldtip/tensors.h>

namespace weldtip {

class MaterialLaw;

/// How a section stands for the body. Plane strain suits a long weld, and plane stress a thin sheet
/// that is loaded in its own plane.
enum class PlaneState { strain, stress };

/// An isotropic material, in MPa. The defaults are those of a mild steel. Its functions are those
/// of linear elasticity, whatever its law. There the yield strength does not enter the solve: it
/// only sizes the plastic zone, and decides on warnings.
struct Material {
  double youngs_modulus = 206000;
  double poissons_ratio = 0.3;
  double yield_strength = 235;
  PlaneState state = PlaneState::strain;
  /// Null for linear elasticity. It must outlive the run: see keep_law() in material_law.h.
  const MaterialLaw *law = nullptr;

  bool operator==(const Material &other) const {
    return youngs_modulus == other.youngs_modulus && poissons_ratio == other.poissons_ratio &&
           yield_strength == other.yield_strength && state == other.state && law == other.law;
  }

  double shear_modulus() const { return youngs_modulus / (2 * (1 + poissons_ratio)); }

  /// Kolosov's constant.
  double kappa() const {
    return state == PlaneState::strain ? 3 - 4 * poissons_ratio
                                       : (3 - poissons_ratio) / (1 + poissons_ratio);
  }

  /// Lame's first parameter in the plane.
  double lambda() const { return shear_modulus() * (3 - kappa()) / (kappa() - 1); }

  /// E' in J = K^2 / E'.
  double effective_modulus() const { return 8 * shear_modulus() / (kappa() + 1); }

  /// Completes an in-plane stress with its out-of-plane component.
  Stress stress(double xx, double yy, double xy) const {
    return {xx, yy, xy, state == PlaneState::strain ? poissons_ratio * (xx + yy) : 0};
  }

  /// The strain under a pressure in the plane.
  double strain_under(double pressure) const {
    return -pressure / (2 * (lambda() + shear_modulus()));
  }

  /// The strain energy per volume, in N mm/mm^3.
  double energy_density(const Stress &s) const {
    const double trace = s.xx + s.yy + s.zz;
    const double square = s.xx * s.xx + s.yy * s.yy + s.zz * s.zz + 2 * s.xy * s.xy;
    return ((1 + poissons_ratio) * square - poissons_ratio * trace * trace) / (2 * youngs_modulus);
  }

  Stress stress(const Gradient &gradient) const {
    const double mu = shear_modulus();
    const double dilatation = lambda() * (gradient.d_dx.x + gradient.d_dy.y);
    return stress(dilatation + 2 * mu * gradient.d_dx.x, dilatation + 2 * mu * gradient.d_dy.y,
                  mu * (gradient.d_dx.y + gradient.d_dy.x));
  }
};

} // namespace weldtip
