#include "load/cycles.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace weldtip {
namespace {

constexpr std::size_t most_exact_blocks = 1000;

void merge_into(Cycles::Class &sum, const Cycles::Class &part) {
  sum.count += part.count;
  sum.count_off_zero += part.count_off_zero;
  sum.mean_range += (part.mean_range - sum.mean_range) * part.count / sum.count;
  sum.least_range = std::min(sum.least_range, part.least_range);
  sum.largest_range = std::max(sum.largest_range, part.largest_range);
}

} // namespace

void Cycles::add(const LoadCycle &cycle) {
  const double range = cycle.range();
  const double mean = (cycle.lower + cycle.upper) / 2;
  if (range <= 0 || cycle.count <= 0)
    return;
  least_ = count_ == 0 ? cycle.lower : std::min(least_, cycle.lower);
  largest_ = count_ == 0 ? cycle.upper : std::max(largest_, cycle.upper);
  least_range_ = count_ == 0 ? range : std::min(least_range_, range);
  count_ += cycle.count;
  largest_range_ = std::max(largest_range_, range);
  matrix_.add(range, mean, cycle.count);

  const double effective = effective_range(range, mean);
  const bool is_off_zero = std::abs(cycle.lower) > ratio_margin * cycle.upper;
  const Class single{cycle.count, is_off_zero ? cycle.count : 0, effective, effective, effective};
  // A class is the exponent of the range and twelve bits of the rest. Ranges that are too small to
  // matter share one class.
  const double classed = std::max(effective, 1e-12);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &classed, sizeof(bits));
  if (const auto [known, is_new] = unsorted_classes_.try_emplace(bits >> 40, single); !is_new)
    merge_into(known->second, single);
  classes_.clear();
  wide_classes_.clear();

  if (has_too_many_blocks_)
    return;
  blocks_[{range, mean}] += cycle.count;
  if ((has_too_many_blocks_ = blocks_.size() > most_exact_blocks))
    blocks_.clear();
}

const std::vector<Cycles::Class> &Cycles::classes() const {
  if (!classes_.empty())
    return classes_;
  for (const auto &[key, cycle_class] : unsorted_classes_)
    classes_.push_back(cycle_class);
  std::sort(classes_.begin(), classes_.end(),
            [](const Class &a, const Class &b) { return a.largest_range > b.largest_range; });
  return classes_;
}

const std::vector<Cycles::Class> &Cycles::wide_classes() const {
  if (classes().size() <= most_exact_blocks)
    return classes();
  if (!wide_classes_.empty())
    return wide_classes_;
  for (const Class &narrow : classes())
    if (wide_classes_.empty() ||
        narrow.least_range < (1 - 16 * class_width) * wide_classes_.back().largest_range)
      wide_classes_.push_back(narrow);
    else
      merge_into(wide_classes_.back(), narrow);
  return wide_classes_;
}

bool Cycles::is_variable() const {
  return largest_range_ > (1 + class_width) * least_range_ ||
         (!classes().empty() &&
          classes().front().largest_range > (1 + class_width) * classes().back().least_range);
}

} // namespace weldtip
