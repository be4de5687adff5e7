#include <weldtip/section_stress.h>

#include "common/numerics.h"

namespace weldtip {

SectionStress SectionStress::of(const std::function<Vector(double)> &stress_at, double thickness) {
  constexpr int panels = 40;
  constexpr unsigned points_per_panel = 6;
  SectionStress section;
  for (int panel = 0; panel < panels; ++panel)
    for (const QuadraturePoint &point : gauss_rule(points_per_panel)) {
      // The depth goes as the cube of the variable, which resolves the steep stress under a toe.
      const double variable = (panel + point.position) / panels;
      const double relative_depth = variable * variable * variable;
      const double weight = point.weight / panels * 3 * variable * variable;
      const Vector stress = stress_at(relative_depth * thickness);
      section.membrane += weight * stress.x;
      section.bending += weight * stress.x * 6 * (0.5 - relative_depth);
      section.shear += weight * stress.y;
    }
  return section;
}

SectionStress SectionStress::of(const Solution &solution, const Frame &section, double thickness) {
  const Vector normal = perpendicular(section.first_axis());
  const auto stress_at = [&](double depth) {
    const std::optional<FieldValue> value = solution.field->at(section.global_point({depth, 0}));
    const Vector traction = value ? unrotated_stress(solution, *value).traction(normal) : Vector{};
    return Vector{dot(traction, normal), dot(traction, section.first_axis())};
  };
  return of(stress_at, thickness);
}

Stress unrotated_stress(const Solution &solution, const FieldValue &value) {
  const Stress stress = solution.stress(value);
  if (!solution.physics.has_large_rotation)
    return stress;
  // This is the rotation of the deformation gradient's polar decomposition.
  const auto &[d_dx, d_dy] = value.gradient;
  const Vector x = normalized({2 + d_dx.x + d_dy.y, d_dx.y - d_dy.x});
  const Vector y = perpendicular(x);
  return {dot(x, stress.traction(x)), dot(y, stress.traction(y)), dot(x, stress.traction(y)),
          stress.zz};
}

} // namespace weldtip
