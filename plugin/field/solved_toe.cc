#include "field/solved_toe.h"

#include "common/numerics.h"

#include <weldtip/section_stress.h>

namespace weldtip {

Frame toe_section(const Toe &toe, const Frame &surface, const WholeBody &body) {
  const Point origin = surface.origin();
  if (toe.through)
    return {origin, *toe.through};
  // The plate's far side is the nearest straight one that is in sight, and that a section can reach
  // at a right angle. It may end a little short of the section, at a toe of its own.
  Frame section = surface;
  double least = 1.5 * body.thickness(surface);
  for (int degrees = -60; degrees <= 60; degrees += 5) {
    const Vector ray = surface.global_vector(unit_vector(to_radians(degrees)));
    const WholeBody::FarSide far = body.far_side({origin, ray});
    const Vector square = -1 * perpendicular(far.along);
    const double distance = far.distance * dot(ray, square);
    if (far.is_straight && distance < least && dot(square, surface.first_axis()) > 0.5 &&
        std::abs(body.thickness({origin, square}) - distance) < 0.1 * distance) {
      least = distance;
      section = {origin, square};
    }
  }
  return section;
}

SolvedToe solve_toe(const Toe &toe, const Mesh &mesh, const WholeBody &body,
                    const Solution &solution) {
  const auto surface_stress = [&](const Arc &arc, double arc_parameter) {
    const Vector tangent = arc.tangent(arc_parameter);
    const FieldValue value = solution.field->near(arc.point(arc_parameter));
    return dot(tangent, solution.stress(value).traction(tangent));
  };
  const auto severity = [&](double stress) {
    return toe.has_peak_of_either_sign ? std::abs(stress)
           : toe.nominal_stress < 0    ? -stress
                                       : stress;
  };

  std::optional<double> peak;
  std::optional<double> radius;
  Frame at_peak({}, {1, 0});
  std::vector<double> surface_stresses;
  for (const Mesh::Edge &edge : mesh.boundaries.at(toe.boundary)) {
    const Arc arc = mesh.arc(edge);
    const int steps = 12;
    std::vector<double> severities;
    for (int i = 0; i <= steps; ++i)
      severities.push_back(severity(surface_stress(arc, 1.0 * i / steps)));
    const auto best = static_cast<double>(std::max_element(severities.begin(), severities.end()) -
                                          severities.begin());
    const double refined = find_minimum(
        [&](double arc_parameter) { return -severity(surface_stress(arc, arc_parameter)); },
        std::max(0.0, best - 1) / steps, std::min(1.0, (best + 1) / steps));
    for (const double arc_parameter : {best / steps, refined})
      if (const double stress = surface_stress(arc, arc_parameter);
          !peak || severity(stress) > severity(*peak)) {
        peak = stress;
        radius = arc.radius();
        at_peak = {arc.point(arc_parameter), perpendicular(arc.tangent(arc_parameter))};
      }

    // The edge's very ends are left out, as one may lie between the faces of a crack.
    const int points = std::max(steps, static_cast<int>(to_degrees(std::abs(arc.turn)) / 1.5));
    for (int i = 0; i < points; ++i) {
      const double arc_parameter = (i + 0.5) / points;
      const Vector tangent = arc.tangent(arc_parameter);
      const FieldValue value = solution.field->near(arc.point(arc_parameter));
      surface_stresses.push_back(dot(tangent, unrotated_stress(solution, value).traction(tangent)));
    }
  }

  const Frame section = toe_section(toe, at_peak, body);
  const double thickness = body.thickness(section);
  const bool is_clear =
      std::none_of(solution.tips.begin(), solution.tips.end(), [&](const Tip &tip) {
        return distance_to_segment(tip.frame.origin(), section.origin(),
                                   section.global_point({thickness, 0})) <
               tip.field->clearance() / 2;
      });
  return {toe.name, toe.nominal_stress,         peak.value(), at_peak, section, thickness, radius,
          is_clear, std::move(surface_stresses)};
}

} // namespace weldtip
