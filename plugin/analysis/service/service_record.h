#pragma once

#include "fatigue/damage/miner_sum.h"

namespace weldtip {

/// What a service life needs to know beside Miner's sum of one repeat.
struct ServiceRules {
  /// The unit of the load.
  std::string unit;
  /// Miner's sum at failure.
  double damage_sum = 1;
  /// The curve begins at this life.
  double shortest_life = 0;
  /// How the curve goes on below its knee, in words.
  std::string rule_below_knee;
  /// So many cycles of the equivalent range do the damage of one repeat.
  double equivalent_cycles = 0;
};

/// Adds the life in repeats and in cycles, the equivalent range, and the table "spectrum".
/// `largest_level` is the stress or the sqrt(J) on the curve that the largest range has.
void add_service_life(const MinerSum &sum, const Cycles &cycles, double largest_level,
                      const ServiceRules &rules, Record &service);

} // namespace weldtip
