#pragma once

#include "analysis/remaining_life/path_tracer.h"

namespace weldtip {

/// The cycles of traced paths up to their end. They are empty if the cracks stop. Of paths that
/// have faded they are a lower bound.
std::optional<double> cycles_of(const TracedPaths &traced, const PathHistory::Loading &loading);

/// The estimated errors of paths, from those of steps that were twice as long.
struct PathErrors {
  PathErrors(const TracedPaths &fine, const TracedPaths &coarse,
             const GrowthConditions &conditions);

  /// Whether shorter steps are of no use at this tolerance.
  bool are_within(double tolerance) const;

  /// What the steps leave in the life, and what the errors of K add, each as a share of it.
  double of_steps = 0;
  double of_k = 0;
  /// For each tip: how far its end may be off, in mm, and K_I there under the largest load.
  std::vector<double> of_ends;
  std::vector<double> of_last_k;
  /// How far any path may be off on its way, as a share of the longest.
  double of_way = 0;
};

} // namespace weldtip
