#pragma once

#include <cstdint>
#include <limits>
#include <unordered_map>
#include <vector>

namespace weldtip {

/// Counts of cycles by their range and their mean load. Its classes widen tenfold whenever the
/// cycles outgrow them, so its memory is bounded, and the order of the cycles has no effect.
class RangeMeanMatrix {
public:
  /// A class holds the upper limit of its range, and the lower limit of its mean.
  struct Cell {
    double range_from = 0;
    double range_to = 0;
    double mean_from = 0;
    double mean_to = 0;
    double count = 0;
  };

  /// The largest range, and the spread of the means, is at most so many classes wide.
  static constexpr double most_classes = 32;

  void add(double range, double mean, double count);

  /// Those that have cycles, the largest range first. Widths are 1, 2 or 5 times a power of ten.
  std::vector<Cell> cells() const;

private:
  /// The classes that are held have edges at the multiples of a power of ten.
  struct Axis {
    double width = 1e-12;
    /// What the classes must cover.
    double extent = 0;

    /// Returns the factor by which the classes have widened.
    double cover(double new_extent);
    /// How many of them make one that is shown.
    double merged() const;
  };

  /// The counts with so many classes of each axis merged into one.
  std::unordered_map<std::uint64_t, double> merge(double ranges, double means) const;

  Axis ranges_;
  Axis means_;
  double least_mean_ = std::numeric_limits<double>::infinity();
  double largest_mean_ = -std::numeric_limits<double>::infinity();
  /// By the two indices of a class.
  std::unordered_map<std::uint64_t, double> counts_;
};

} // namespace weldtip
