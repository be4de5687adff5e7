#include "fatigue/service/spectrum.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace weldtip {

void Spectrum::add(double lower, double upper, double count) {
  const double range = upper - lower;
  if (range <= 0 || count <= 0)
    return;
  count_ += count;
  largest_range_ = std::max(largest_range_, range);
  peak_ = std::max({peak_, upper, -lower});
  is_reversed_ = is_reversed_ || lower < 0;
  matrix_.add(range, (lower + upper) / 2, count);
  if (ends_)
    ends_->add({lower, upper, count});

  const double effective = effective_range(range, (lower + upper) / 2);
  // The exponent and twelve bits of the rest. Ranges too small to matter share one class.
  const double classed = std::max(effective, 1e-12);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &classed, sizeof(bits));
  Class &own =
      classes_.try_emplace(bits >> 40, Class{0, 0, effective, effective, effective}).first->second;
  own.count += count;
  own.mean += (effective - own.mean) * count / own.count;
  own.least = std::min(own.least, effective);
  own.largest = std::max(own.largest, effective);
  if (std::abs(lower) > ratio_margin * upper)
    own.count_off_zero += count;

  if (has_many_kinds_)
    return;
  kinds_[{range, (lower + upper) / 2}] += count;
  if ((has_many_kinds_ = kinds_.size() > 1000))
    kinds_.clear();
}

std::vector<Spectrum::Class> Spectrum::classes() const {
  std::vector<Class> all;
  all.reserve(classes_.size());
  for (const auto &[key, own] : classes_)
    all.push_back(own);
  std::sort(all.begin(), all.end(),
            [](const Class &a, const Class &b) { return a.largest > b.largest; });
  return all;
}

} // namespace weldtip
