#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace weldtip {

/// How far cracks have come.
struct GrowthState {
  double cycles = 0;
  /// Lengths of cracks, or their logarithms.
  std::vector<double> sizes;
};

/// Takes a measure of progress and the sizes there. Fills in how fast each size changes, and
/// returns how fast the progress does, all per cycle.
using GrowthRates = std::function<double(double progress, const std::vector<double> &sizes,
                                         std::vector<double> &rates)>;

/// One step of the classical Runge-Kutta method, from one progress to another. That serves better
/// than the cycles do, as most of those pass while little happens. It is empty if the progress
/// stops on the way.
std::optional<GrowthState> growth_step(const GrowthRates &rates, double from, double to,
                                       GrowthState state);

} // namespace weldtip
