#pragma once

#include <optional>
#include <string>

namespace weldtip {

/// An S-N curve: the cycles that a joint lasts, against the range of a stress or of sqrt(J). On
/// logarithmic axes it is a straight line down to its knee, and flatter below. The defaults are
/// those of IIW's design curves (Sonsino 2009).
struct SNCurve {
  /// The life at which the design codes state a strength.
  static constexpr double reference_cycles = 2e6;

  /// Such as "FAT 80".
  std::string name;
  /// The range at which the straight line gives `strength_cycles`.
  double strength = 0;
  std::string source = {};
  double slope = 3;
  double knee_cycles = 1e7;
  /// The slope below the knee under a constant range. If this is empty, the knee is a fatigue
  /// limit, and a load whose ranges all stay below it does no damage.
  std::optional<double> constant_slope_below = 22;
  /// The slope below the knee where ranges vary. A range whose life is beyond the cut-off does no
  /// damage.
  double variable_slope_below = 5;
  std::optional<double> cut_off_cycles = {};
  /// The scatter of log N, to base ten. A design curve lies two standard deviations below the mean.
  double standard_deviation = 0.2;
  /// The strength of the parent metal at 2e6 cycles. No life is longer than that on its curve.
  std::optional<double> parent_strength = {};
  /// n in the factor (25 mm / t)^n on the strength of a toe, if the curve itself fixes it.
  std::optional<double> thickness_exponent = {};
  double parent_slope = 5;
  double strength_cycles = reference_cycles;

  /// A curve of which only the straight line is known, such as one that was fitted to tests.
  static SNCurve line(double slope, double strength, double strength_cycles);

  /// The life at a range, and the range at a life, on the straight line continued past the knee.
  double cycles_on_line(double range) const;
  double range_on_line(double cycles) const;
  double knee_range() const { return range_on_line(knee_cycles); }

  /// The fraction of the life that one cycle of this range uses up. It is zero for an endless life.
  double damage(double range, bool is_variable) const;
  /// Whether the parent metal has a shorter life at this range than the curve itself gives.
  bool is_bounded_by_parent_metal(double range) const;

  /// The same curve with its stresses multiplied by a factor.
  SNCurve scaled(double factor) const;
  /// The curve that half the joints outlive, if this one is a design curve.
  SNCurve mean() const;
};

} // namespace weldtip
