#pragma once

#include "fatigue/service/cycle_classes.h"
#include "fatigue/service/range_mean_matrix.h"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

namespace weldtip {

/// Counted cycles, in memory that does not grow with their number.
class Spectrum {
public:
  /// Cycles whose ranges differ by at most `class_width` of themselves.
  struct Class {
    double count = 0;
    /// Of those whose stress ratio is not near zero.
    double count_off_zero = 0;
    double least = 0;
    double mean = 0;
    double largest = 0;
  };

  static constexpr double class_width = 1.0 / 4096;
  /// A stress ratio within this is taken as zero.
  static constexpr double ratio_margin = 0.02;

  /// The range with which a cycle from a lower to an upper load counts on a curve.
  using EffectiveRange = std::function<double(double, double)>;

  /// With an effective range, the classes are of that. All else is of the loads themselves.
  explicit Spectrum(EffectiveRange effective = {}, bool keeps_ends = false)
      : effective_(std::move(effective)) {
    if (keeps_ends)
      ends_.emplace();
  }

  void add(double lower, double upper, double count);

  /// The largest range first.
  std::vector<Class> classes() const;
  /// The counts by range and mean load, the largest first. Empty if there are over 1000 kinds.
  const auto &kinds() const { return kinds_; }
  const RangeMeanMatrix &matrix() const { return matrix_; }
  /// The cycles by both their ends. It is empty unless they were to be kept.
  const std::optional<CycleClasses> &ends() const { return ends_; }

  double effective_range(double range, double mean) const {
    return effective_ ? effective_(mean - range / 2, mean + range / 2) : range;
  }
  double count() const { return count_; }
  double largest_range() const { return largest_range_; }
  /// The largest load of either sign.
  double peak() const { return peak_; }
  /// Whether a load is negative.
  bool is_reversed() const { return is_reversed_; }

private:
  EffectiveRange effective_;
  RangeMeanMatrix matrix_;
  std::optional<CycleClasses> ends_;
  std::unordered_map<std::uint64_t, Class> classes_;
  std::map<std::pair<double, double>, double, std::greater<>> kinds_;
  bool has_many_kinds_ = false;
  double count_ = 0;
  double largest_range_ = 0;
  double peak_ = 0;
  bool is_reversed_ = false;
};

} // namespace weldtip
