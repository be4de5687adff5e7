#pragma once

#include <cmath>
#include <limits>

namespace weldtip {

/// What drives one point of a crack's front at one size of the crack, and what may end its growth.
/// A traced path and a weight function both give it against that size. K is in MPa mm^0.5.
struct CrackDrive {
  /// K_I in the direction of growth, under the least and the largest load, as the law takes them.
  double k_least = 0;
  double k_largest = 0;
  /// The larger K_I of the cycle, as the toughness takes it.
  double k_peak = 0;
  double k_error = 0;
  /// The reference stress of the ligament under the peak load, in MPa.
  double reference_stress = 0;
  /// At most the crack's length, in mm. A short crack may grow below the threshold.
  double size = 0;
  /// The reference stress at which the ligament yields, in MPa.
  double yield_strength = std::numeric_limits<double>::infinity();

  double range() const { return std::abs(k_largest - k_least); }
};

} // namespace weldtip
