#include "fatigue/growth/section_crack.h"

#include "fatigue/growth/reference_stress.h"

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

SectionStress linearised(const Profile &stress, double thickness) {
  return SectionStress::of([&](double depth) { return Vector{stress(depth), 0}; }, thickness);
}

} // namespace

SectionCrack::SectionCrack(const CrackSection &section, const GrowthConditions &conditions,
                           GrowthLimits limits, double factor)
    : section_(section), conditions_(conditions), limits_(limits),
      factor_(factor), linear_{linearised(section.stresses.front(), section.thickness),
                               linearised(section.stresses.back(), section.thickness)} {}

FrontDrive SectionCrack::drive(double depth, double aspect) const {
  const auto of = [&](const Profile &stress) {
    return surface_crack_intensity(stress, depth, aspect, section_.thickness);
  };
  const SurfaceCrackFactors last = of(section_.stresses.back());
  const SurfaceCrackFactors first =
      section_.stresses.size() > 1 ? of(section_.stresses.front()) : last;
  const auto at_point = [&](double SurfaceCrackFactors::*point) {
    const double least = factor_ * section_.factors[0] * section_.correction(depth) * first.*point;
    const double largest = factor_ * section_.factors[1] * section_.correction(depth) * last.*point;
    return CrackDrive{least,
                      largest,
                      std::max(least, largest),
                      0,
                      reference_stress(depth, aspect),
                      depth,
                      section_.yield_strength};
  };
  return {at_point(&SurfaceCrackFactors::deepest), at_point(&SurfaceCrackFactors::surface)};
}

/// Willoughby and Davey's, for a surface crack in a wide plate with the usual restraint of bending
/// (BS 7910, Annex P). The crack weakens the plate over its own length and a thickness each side.
double SectionCrack::reference_stress(double depth, double aspect) const {
  const double rest = 1 - depth / (section_.thickness * (1 + section_.thickness * aspect / depth));
  double largest = 0;
  for (const std::size_t end : {0, 1})
    largest = std::max(largest, std::abs(factor_ * section_.factors[end]) *
                                    reference_stress_of({linear_[end].membrane / rest,
                                                         linear_[end].bending / (rest * rest)}));
  return largest;
}

GrowthHistory SectionCrack::grow(double depth, double aspect, int steps) const {
  GrowthProblem problem;
  if (aspect > 0)
    problem.initial_aspect = aspect;
  else
    problem.forced_aspect = [](double /*depth*/) { return 0.0; };
  const double final_depth = std::min(depth + limits_.length, deepest_crack * section_.thickness);
  problem.depths = geometric(depth, final_depth, steps);
  problem.drive = [&](double at, double shape) { return drive(at, shape); };
  problem.rate = [&](const CrackDrive &point) {
    return conditions_.rate(point.k_least, point.k_largest);
  };
  problem.limits = limits_;
  GrowthHistory history = grow_crack(problem);
  if (history.end == GrowthEnd::growth_limit && final_depth < depth + limits_.length)
    history.end = GrowthEnd::surface;
  return history;
}

std::optional<double> SectionCrack::largest_depth(double least, double aspect, double cycles,
                                                  int steps) const {
  const auto lasts = [&](double depth) {
    return grow(depth, aspect, steps).life().value_or(cycles) >= cycles;
  };
  // From the smallest up, as in bending a deeper crack may outlast a shallower one.
  std::optional<double> low;
  for (double high : geometric(least, 0.999 * deepest_crack * section_.thickness, 16)) {
    if (lasts(high)) {
      low = high;
      continue;
    }
    // By bisection, as the life jumps at the threshold.
    while (low && high > (1 + 1e-5) * *low) {
      const double middle = std::sqrt(*low * high);
      (lasts(middle) ? *low : high) = middle;
    }
    break;
  }
  return low;
}

} // namespace weldtip
