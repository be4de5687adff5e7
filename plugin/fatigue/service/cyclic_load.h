#pragma once

#include "fatigue/service/service_load.h"

#include <weldtip/model.h>

namespace weldtip {

/// The cycles that a joint bears, with both their ends, as multiples of the joint's load.
struct CyclicLoad {
  /// The joint's load is the range of every cycle.
  explicit CyclicLoad(double stress_ratio);
  /// The service load must have kept its cycles' ends. Those of a spectrum without means get the
  /// stress ratio.
  CyclicLoad(const ServiceLoad &service, const NominalLoad &load, double stress_ratio);

  /// The largest range first. Their counts add up to 1.
  std::vector<LoadCycle> cycles;
  /// Of all cycles.
  double least = 0;
  double largest = 0;
  /// That of every cycle. It is empty if they have means of their own.
  std::optional<double> ratio;
  /// Of a spectrum or a history.
  std::optional<double> cycles_per_repeat;
};

} // namespace weldtip
