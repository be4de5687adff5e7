#pragma once

#include "fatigue/toe/strip_yield.h"

namespace weldtip {

/// One cycle whose peak is `factor` times the others', when the crack is `depth` deep.
struct Overload {
  double depth = 0;
  double factor = 1;
};

struct ClosureLoading {
  double peak = 0;
  double least = 0;
  std::optional<Overload> overload = {};
  bool stretches_notch = true;
};

struct ClosureHistory {
  /// The opening stress over the peak stress, against the depth.
  Profile opening;
  /// From where the plastic zone runs through most of the plate. The crack then counts as open.
  std::optional<double> collapse_depth;
};

/// Runs the strip-yield model from a fresh crack to the final depth.
ClosureHistory follow_closure(const Profile &stress, const StripYield::Settings &settings,
                              const ClosureLoading &loading, double initial_depth,
                              double final_depth);

} // namespace weldtip
