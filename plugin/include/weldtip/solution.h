#pragma once

#include <weldtip/deal_ii_view.h>
#include <weldtip/field.h>
#include <weldtip/material.h>
#include <weldtip/plastic_zone.h>
#include <weldtip/tip_field.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace weldtip {

/// A quadrature point near a tip, in the tip frame.
///
/// Under a pressure on the crack's faces, its state is the true one less that uniform pressure. The
/// rest has the same singularity and free faces, so a domain integral needs no term for the faces.
struct TipSample {
  Point position;
  Gradient gradient;
  Stress stress;
  double area = 0;
  /// Whether it lies between a curved crack and the line behind the tip. Its polar angle then goes
  /// on beyond plus or minus pi.
  bool is_beyond_cut = false;
};

/// A quadrature point on a face of a tip's crack, in the tip frame. Faces that are curved, or that
/// touch, add to the domain integrals.
struct FaceSample {
  /// Its area is a length here.
  TipSample state;
  /// Of unit length, out of the material.
  Vector normal;
  /// That of contact, in MPa.
  Vector traction = {};
};

/// What J's integrand needs of a sample where the law or the strain is not linear.
struct EnergySample {
  double energy = 0;
  /// The first Piola stress: its tractions on the two axes of the undeformed tip frame.
  Gradient stress;
  /// With the tip's rotation, which TipSample::gradient is free of.
  Gradient gradient;
};

/// A point of a crack where its faces may touch.
struct ContactPoint {
  /// In the undeformed body.
  Point position;
  /// The unit normal of either face.
  Vector normal;
  /// The length of crack that the point stands for, in mm.
  double length = 0;
  /// In MPa. It is zero where the faces are apart.
  double pressure = 0;
  /// Between the faces, with the initial gap, in mm.
  double opening = 0;
};

/// The domain of a domain integral: the weight q = (1 - r^2 / radius^2)^4 falls from one at the
/// tip to zero at `radius`.
struct Ring {
  double radius = 0;

  Vector weight_gradient(Point position) const {
    const double rest = 1 - dot(position, position) / (radius * radius);
    return rest > 0 ? (-8 * rest * rest * rest / (radius * radius)) * position : Vector{};
  }
};

/// One crack tip, and what all integrals and plastic-zone quantities need of it.
struct Tip {
  std::string name;
  Frame frame;
  std::shared_ptr<const TipField> field;
  /// The largest first. All lie within the tip's clearance.
  std::vector<Ring> rings;
  /// One quadrature rule that serves every ring.
  std::vector<TipSample> samples;
  /// Those of the material around the tip.
  Material material;
  YieldRule yield_rule;
  /// On the crack's faces, in MPa.
  double pressure = 0;
  /// Empty if the faces are straight and free within the rings.
  std::vector<FaceSample> face_samples = {};
  /// One for each of `samples`, then one for each of `face_samples`. Empty if the law and the
  /// strain are linear.
  std::vector<EnergySample> energy_samples = {};
  /// Whether the faces press on each other right behind the tip.
  bool is_shut = false;
};

/// A rounded toe of the model, with its peak stress and the section through the plate under it.
/// Solution::section_stress() gives the stress on that section.
struct SolvedToe {
  std::string name;
  double nominal_stress = 0;
  /// The largest stress along the surface, in the sense of the nominal stress.
  double peak_stress = 0;
  /// Where that is. Its first axis is the inward normal.
  Frame peak;
  /// Its first axis runs through the material, for `thickness`.
  Frame section;
  double thickness = 0;
  /// Of the surface at the peak.
  std::optional<double> radius = {};
  /// Whether the section keeps clear of every crack tip, where its stress would be singular.
  bool is_section_clear = true;
  /// The signed stress along the surface, at closely spaced points of the toe's boundary. The
  /// points depend on the coarse mesh alone, so they are the same under every load.
  std::vector<double> surface_stresses = {};
};

/// The energy and the stress at one point, by any law and with any rotation.
struct PointState {
  /// Per volume, in N mm/mm^3.
  double energy = 0;
  /// In the global axes.
  Stress stress;
  /// The first Piola stress: its tractions on the undeformed x and y axes.
  Gradient piola;
};

/// What a solve allows for beyond linear elasticity. The materials have their own laws.
struct Physics {
  /// If set, the faces of every crack touch without friction once they have closed this gap, in mm.
  std::optional<double> contact_gap = {};
  bool has_large_rotation = false;
  /// Whether any material has a law that is not linear.
  bool has_plasticity = false;

  /// Whether the solution is in proportion to the load.
  bool is_linear() const { return !contact_gap && !has_large_rotation && !has_plasticity; }
};

/// A solved joint as a postprocessor sees it: whole, whatever its symmetry and the MPI ranks.
struct Solution {
  /// The first is that of the subsection "Material".
  std::vector<Material> materials;
  std::shared_ptr<const Field> field;
  std::vector<Tip> tips;
  std::vector<SolvedToe> toes;
  /// The same solution as deal.II's objects. They are made on the first call, which all ranks must
  /// make together, and last until the next mesh. A plugin that uses them is built WITH_DEAL_II.
  std::function<DealIIView()> deal_ii = {};
  Physics physics = {};
  /// Along every crack, mirror images included. Empty without Physics::contact_gap.
  std::vector<ContactPoint> contact = {};
  /// With plasticity, the same joint and load with Hooke's law. It is null otherwise.
  std::shared_ptr<const Solution> elastic = {};
  /// With plasticity, the joint on its cyclic curves under half the load. Twice that is the change
  /// over a cycle (Masing 1926). It is null where that does not hold.
  std::shared_ptr<const Solution> cyclic = {};

  PointState state(const FieldValue &value) const;

  Stress stress(const FieldValue &value) const {
    if (physics.has_plasticity || physics.has_large_rotation)
      return state(value).stress;
    return materials[value.material].stress(value.gradient);
  }

  /// The normal stress on a toe's section.
  double section_stress(const SolvedToe &toe, double depth) const {
    return stress(field->near(toe.section.global_point({depth, 0})))
        .hoop(std::atan2(toe.section.first_axis().y, toe.section.first_axis().x));
  }
};

} // namespace weldtip
