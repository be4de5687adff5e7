#include "load/range_mean_matrix.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace weldtip {
namespace {

/// Of a class's width. A value that only round-off keeps from an edge lies on that edge.
constexpr double edge_margin = 1e-9;
/// Makes the index of every mean positive.
constexpr double mean_origin = 1e9;

std::uint64_t cell_key(double range_index, double mean_index) {
  return static_cast<std::uint64_t>(range_index) << 32 |
         static_cast<std::uint64_t>(mean_index + mean_origin);
}

std::pair<double, double> cell_indices(std::uint64_t key) {
  return {static_cast<double>(key >> 32), static_cast<double>(key & 0xffffffff) - mean_origin};
}

} // namespace

double RangeMeanMatrix::Axis::cover(double new_extent) {
  extent = std::max(extent, new_extent);
  const double before = width;
  while (extent > 10 * most_classes * width)
    width = std::pow(10, std::round(std::log10(width)) + 1);
  return std::round(width / before);
}

double RangeMeanMatrix::Axis::merged() const {
  for (const double count : {1, 2, 5})
    if (extent <= count * most_classes * width)
      return count;
  return 10;
}

std::unordered_map<std::uint64_t, double> RangeMeanMatrix::merge(double ranges,
                                                                 double means) const {
  std::unordered_map<std::uint64_t, double> merged;
  for (const auto &[key, count] : counts_) {
    const auto [range, mean] = cell_indices(key);
    merged[cell_key(std::floor(range / ranges), std::floor(mean / means))] += count;
  }
  return merged;
}

void RangeMeanMatrix::add(double range, double mean, double count) {
  least_mean_ = std::min(least_mean_, mean);
  largest_mean_ = std::max(largest_mean_, mean);
  const double ranges = ranges_.cover(range);
  // Classes of the mean are no finer than those of the range, or than its own digits allow.
  const double means =
      means_.cover(std::max({largest_mean_ - least_mean_, range, 1e-4 * std::abs(mean)}));
  if (ranges > 1 || means > 1)
    counts_ = merge(ranges, means);
  counts_[cell_key(std::max(0.0, std::floor(range / ranges_.width - edge_margin)),
                   std::floor(mean / means_.width + edge_margin))] += count;
}

std::vector<RangeMeanMatrix::Cell> RangeMeanMatrix::cells() const {
  const double range_width = ranges_.merged() * ranges_.width;
  const double mean_width = means_.merged() * means_.width;
  std::vector<Cell> all;
  for (const auto &[key, count] : merge(ranges_.merged(), means_.merged())) {
    const auto [range, mean] = cell_indices(key);
    all.push_back({range * range_width, (range + 1) * range_width, mean * mean_width,
                   (mean + 1) * mean_width, count});
  }
  std::sort(all.begin(), all.end(), [](const Cell &a, const Cell &b) {
    return std::tie(b.range_from, a.mean_from) < std::tie(a.range_from, b.mean_from);
  });
  return all;
}

} // namespace weldtip
