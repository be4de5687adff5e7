#include "fatigue/growth/section_crack.h"

#include <algorithm>
#include <cmath>

namespace weldtip {

SectionCrack::SectionCrack(const CrackSection &section, const GrowthConditions &conditions,
                           Limits limits, double factor)
    : section_(section), conditions_(conditions), limits_(limits), factor_(factor) {
  for (const std::size_t end : {0, 1}) {
    const Profile &stress = end == 0 ? section.stresses.front() : section.stresses.back();
    for (std::size_t i = 1; i < stress.positions.size(); ++i) {
      const double from = stress.positions[i - 1] / section.thickness;
      const double to = stress.positions[i] / section.thickness;
      const double force = factor * section.factors[end] * (to - from) *
                           (stress.values[i - 1] + stress.values[i]) / 2;
      linear_[end].membrane += force;
      linear_[end].bending += force * 3 * (1 - from - to);
    }
  }
}

std::array<SurfaceCrackFactors, 2> SectionCrack::intensities(double depth, double aspect) const {
  const auto of = [&](const Profile &stress) {
    return surface_crack_intensity(stress, depth, aspect, section_.thickness);
  };
  const SurfaceCrackFactors last = of(section_.stresses.back());
  std::array ends{section_.stresses.size() > 1 ? of(section_.stresses.front()) : last, last};
  for (const std::size_t end : {0, 1}) {
    const double scale = factor_ * section_.factors[end] * section_.correction(depth);
    ends[end] = {scale * ends[end].deepest, scale * ends[end].surface};
  }
  return ends;
}

SurfaceCrackFactors SectionCrack::peak_intensity(double depth, double aspect) const {
  const auto [least, largest] = intensities(depth, aspect);
  return {std::max(least.deepest, largest.deepest), std::max(least.surface, largest.surface)};
}

/// Willoughby and Davey's, for a surface crack in a wide plate with the usual restraint of bending
/// (BS 7910, Annex P). The crack weakens the plate over its own length and a thickness each side.
double SectionCrack::reference_stress(double depth, double aspect) const {
  const double rest = 1 - depth / (section_.thickness * (1 + section_.thickness * aspect / depth));
  double largest = 0;
  for (const auto &[membrane, bending] : linear_)
    largest = std::max(largest, (std::abs(bending) + std::hypot(bending, 3 * membrane * rest)) /
                                    (3 * rest * rest));
  return largest;
}

double SectionCrack::share_of_toughness(double depth, double aspect) const {
  if (!std::isfinite(conditions_.toughness()))
    return 0;
  const SurfaceCrackFactors peak = peak_intensity(depth, aspect);
  return std::max(peak.deepest, peak.surface) / conditions_.toughness();
}

double SectionCrack::final_depth(double depth) const {
  return std::min(depth + limits_.growth, deepest_crack * section_.thickness);
}

SectionCrack::Growth SectionCrack::grow(double depth, double aspect, int steps) const {
  GrowthProblem problem;
  if (aspect > 0)
    problem.initial_aspect = aspect;
  else
    problem.forced_aspect = [](double /*depth*/) { return 0.0; };
  problem.depths = geometric(depth, final_depth(depth), steps);
  problem.rates = [&](double at, double shape) {
    const auto [least, largest] = intensities(at, shape);
    return SurfaceCrackFactors{conditions_.rate(least.deepest, largest.deepest),
                               shape > 0 ? conditions_.rate(least.surface, largest.surface) : 0};
  };
  const auto share_of_flow = [&](double at, double shape) {
    return reference_stress(at, shape) / limits_.flow_stress;
  };
  problem.excess = [&](double at, double shape) {
    return std::max(share_of_toughness(at, shape), share_of_flow(at, shape)) - 1;
  };

  Growth growth{grow_crack(problem)};
  const double last = growth.history.aspect.positions.back();
  const double shape = growth.history.aspect.values.back();
  if (growth.history.end == GrowthHistory::End::fracture)
    growth.end = share_of_toughness(last, shape) > share_of_flow(last, shape) ? End::toughness
                                                                              : End::ligament_yield;
  else if (growth.history.end == GrowthHistory::End::final_depth)
    growth.end = last < depth + limits_.growth ? End::surface : End::growth_limit;
  return growth;
}

std::optional<double> SectionCrack::largest_depth(double least, double aspect, double cycles,
                                                  int steps) const {
  const auto lasts = [&](double depth) {
    return grow(depth, aspect, steps).cycles().value_or(cycles) >= cycles;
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
