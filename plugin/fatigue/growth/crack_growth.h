#pragma once

#include "fatigue/growth/growth_end.h"
#include "fatigue/growth/weight_functions.h"

#include <functional>
#include <optional>

namespace weldtip {

/// The two points that stand for the front of a semi-elliptical crack.
struct FrontDrive {
  CrackDrive deepest;
  CrackDrive surface;
};

struct GrowthProblem {
  /// Against the depth and the aspect.
  std::function<FrontDrive(double, double)> drive;
  /// The growth of a point per cycle, in mm.
  std::function<double(const CrackDrive &)> rate;
  /// Against the depth. Without it, the length grows by the same law as the depth.
  std::function<double(double)> forced_aspect;
  double initial_aspect = 1;
  /// Their length is not read, as the last of the depths takes its place.
  GrowthLimits limits;
  /// The ends of the steps, from the initial depth to the final one.
  std::vector<double> depths;
};

struct GrowthHistory {
  GrowthEnd end = GrowthEnd::growth_limit;
  /// Against the depth, as far as the crack came.
  Profile cycles;
  Profile aspect;

  /// Empty if the crack stops.
  std::optional<double> life() const {
    return end == GrowthEnd::arrest ? std::nullopt : std::optional(cycles.values.back());
  }
};

/// From `from` to `to` in equal ratios.
std::vector<double> geometric(double from, double to, int steps);

GrowthHistory grow_crack(const GrowthProblem &problem);

} // namespace weldtip
