#pragma once

#include "fatigue/growth/growth_law.h"
#include "fatigue/growth/weight_functions.h"

#include <functional>
#include <limits>
#include <optional>

namespace weldtip {

struct GrowthProblem {
  /// K at the peak load, from the depth and the aspect.
  std::function<SurfaceCrackFactors(double, double)> peak_intensity;
  /// The range of K that drives growth, over K at the peak load, against the depth.
  Profile driving_share;
  /// Against the depth. Without it, the length grows by the same law as the depth.
  std::function<double(double)> forced_aspect;
  double initial_aspect = 1;
  GrowthLaw law;
  double toughness = std::numeric_limits<double>::infinity();
  /// The ends of the steps, from the initial depth to the final one.
  std::vector<double> depths;
  /// If set, each takes the depth and the aspect. The first gives the growth per cycle in place of
  /// the law. The second stands in for the toughness, and ends the life once it is not negative.
  std::function<SurfaceCrackFactors(double, double)> rates;
  std::function<double(double, double)> excess;
};

struct GrowthHistory {
  enum class End { final_depth, fracture, arrest };

  End end = End::final_depth;
  /// Against the depth, as far as the crack came.
  Profile cycles;
  Profile aspect;
};

/// From `from` to `to` in equal ratios.
std::vector<double> geometric(double from, double to, int steps);

GrowthHistory grow_crack(const GrowthProblem &problem);

} // namespace weldtip
