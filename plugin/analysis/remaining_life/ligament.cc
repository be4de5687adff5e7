#include "analysis/remaining_life/ligament.h"

#include "common/numerics.h"
#include "fatigue/growth/reference_stress.h"

#include <algorithm>

namespace weldtip {
namespace {

constexpr unsigned points_on_section = 24;

/// In plane strain a crack raises its ligament's limit moment by up to 1.26, as it does from 0.31
/// of the thickness on (Wu 1988).
double bending_constraint(double size, double ligament) {
  const double depth = std::min(0.31, size / (size + ligament));
  return 1 + 1.686 * depth - 2.72 * depth * depth;
}

/// A tip's own field is accurate right up to it, as the cells there are not.
Vector traction_at(const Solution &solution, Point point, Vector normal) {
  for (const Tip &tip : solution.tips)
    if (const Point local = tip.frame.local_point(point);
        norm(local) > 0 && norm(local) < tip.field->clearance() / 2)
      return tip.frame.global_vector(tip.field->stress(norm(local), std::atan2(local.y, local.x))
                                         .traction(tip.frame.local_vector(normal)));
  return solution.stress(solution.field->near(point)).traction(normal);
}

/// SectionStress::of() allows a singular stress at the start only, and a ligament may end at a
/// second tip. By von Mises' rule, plane strain raises the normal stress at yield by 2 / sqrt(3).
double section_reference_stress(const Solution &solution, const Frame &section, double length,
                                PlaneState state, double size) {
  SectionStress stress;
  for (const QuadraturePoint &point : gauss_rule(points_on_section)) {
    // This substitution removes a tip's singularity at either end.
    const double fraction = (1 - std::cos(pi * point.position)) / 2;
    const double weight = point.weight * pi / 2 * std::sin(pi * point.position);
    const Vector along = section.first_axis();
    const Vector traction = section.local_vector(
        traction_at(solution, section.global_point({fraction * length, 0}), perpendicular(along)));
    stress.membrane += weight * traction.y;
    stress.bending += weight * traction.y * 6 * (0.5 - fraction);
    stress.shear += weight * traction.x;
  }
  if (state == PlaneState::strain) {
    stress.membrane *= std::sqrt(3) / 2;
    stress.bending *= std::sqrt(3) / 2 / bending_constraint(size, length);
  }
  return reference_stress_of(stress);
}

double least_yield_strength(const Solution &solution, const Tip &tip, const Frame &section,
                            double length) {
  double least = tip.material.yield_strength;
  if (solution.materials.size() > 1)
    for (const QuadraturePoint &point : gauss_rule(points_on_section)) {
      const Point position = section.global_point({point.position * length, 0});
      least = std::min(least,
                       solution.materials[solution.field->near(position).material].yield_strength);
    }
  return least;
}

} // namespace

LigamentStress ligament_stress(const Solution &solution, const WholeBody &body, const Tip &tip,
                               double size) {
  std::vector<double> angles;
  for (int degrees = -90; degrees <= 90; degrees += 10)
    angles.push_back(to_radians(degrees));
  for (const Tip &other : solution.tips)
    if (const Point place = tip.frame.local_point(other.frame.origin());
        &other != &tip && place.x > -std::abs(place.y))
      angles.push_back(std::atan2(place.y, place.x));
  double largest = 0;
  double utilisation = 0;
  for (const double angle : angles) {
    const Frame section(tip.frame.origin(), tip.frame.global_vector(unit_vector(angle)));
    double length = body.thickness(section);
    for (const Tip &other : solution.tips)
      if (const Point place = section.local_point(other.frame.origin());
          std::abs(place.y) < 1e-6 * place.x)
        length = std::min(length, place.x);
    if (!std::isfinite(length))
      continue;
    const double stress =
        section_reference_stress(solution, section, length, tip.material.state, size);
    largest = std::max(largest, stress);
    utilisation =
        std::max(utilisation, stress / least_yield_strength(solution, tip, section, length));
  }
  return {largest, utilisation > 0 ? largest / utilisation : tip.material.yield_strength};
}

} // namespace weldtip
