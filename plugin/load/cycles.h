#pragma once

#include "load/cycle_classes.h"
#include "load/range_mean_matrix.h"

#include <cstdint>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

namespace weldtip {

/// The counted cycles of one repeat of a load, or of the stress that it causes at one place. The
/// memory does not grow with their number.
class Cycles {
public:
  /// Cycles whose effective ranges differ by at most `class_width` of themselves.
  struct Class {
    double count = 0;
    /// The part of `count` whose stress ratio is not near zero.
    double count_off_zero = 0;
    double least_range = 0;
    double mean_range = 0;
    double largest_range = 0;
  };

  static constexpr double class_width = 1.0 / 4096;
  /// A stress ratio within this margin is taken as zero.
  static constexpr double ratio_margin = 0.02;

  /// The range with which a cycle from a lower to an upper value counts on an S-N curve. It differs
  /// from the true range by the cycle's mean stress factor.
  using EffectiveRange = std::function<double(double lower, double upper)>;

  /// Without a function, the effective range is the true one.
  explicit Cycles(EffectiveRange effective = {}) : effective_(std::move(effective)) {}

  void add(const LoadCycle &cycle);

  /// The classes, with the largest range first. There are none if the signal never changes.
  const std::vector<Class> &classes() const;
  /// The same cycles in classes that are 16 times as wide, if there are over a thousand. That moves
  /// a life by about 1e-5, and makes the search for an allowable load fast.
  const std::vector<Class> &wide_classes() const;
  /// Whether the true ranges differ, or the effective ones. The codes then continue a curve below
  /// its knee, and IIW allows a lower damage sum.
  bool is_variable() const;

  /// The count of each distinct pair of range and mean, with the largest range first. It is empty
  /// if there are over a thousand.
  const auto &blocks() const { return blocks_; }
  const RangeMeanMatrix &matrix() const { return matrix_; }

  double effective_range(double range, double mean) const {
    return effective_ ? effective_(mean - range / 2, mean + range / 2) : range;
  }
  double count() const { return count_; }
  double largest_range() const { return largest_range_; }
  /// The least and the largest value that any cycle reaches.
  double least() const { return least_; }
  double largest() const { return largest_; }
  /// The largest size of either of those two.
  double peak() const { return std::max(largest_, -least_); }

private:
  EffectiveRange effective_;
  RangeMeanMatrix matrix_;
  std::unordered_map<std::uint64_t, Class> unsorted_classes_;
  /// These two are made on demand, and add() clears them.
  mutable std::vector<Class> classes_;
  mutable std::vector<Class> wide_classes_;
  std::map<std::pair<double, double>, double, std::greater<>> blocks_;
  bool has_too_many_blocks_ = false;
  double count_ = 0;
  double least_range_ = 0;
  double largest_range_ = 0;
  double least_ = 0;
  double largest_ = 0;
};

} // namespace weldtip
