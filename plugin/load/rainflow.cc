#include "load/rainflow.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace weldtip {

// A range that lies within both of its neighbours is a whole cycle. With the residue as half
// cycles, this four-point rule gives the counts of the standard's three-point rule.
void Rainflow::add(double load) {
  std::size_t size = reversals_.size();
  if (size > 0 && load == reversals_.back())
    return;
  if (size > 1 && (load > reversals_[size - 1]) == (reversals_[size - 1] > reversals_[size - 2]))
    reversals_.back() = load;
  else
    reversals_.push_back(load);

  while ((size = reversals_.size()) >= 4) {
    const double *const last = &reversals_[size - 4];
    if (std::min(last[1], last[2]) < std::min(last[0], last[3]) ||
        std::max(last[1], last[2]) > std::max(last[0], last[3]))
      return;
    count(last[1], last[2], 1);
    reversals_.resize(size - 2);
    reversals_.back() = load;
  }
}

void Rainflow::finish(Residue rule) {
  if (rule == Residue::repeated && !reversals_.empty()) {
    // From the highest peak to that of the next repeat, all closes but the largest range.
    std::vector<double> residue = std::exchange(reversals_, {});
    std::rotate(residue.begin(), std::max_element(residue.begin(), residue.end()), residue.end());
    residue.push_back(residue.front());
    for (const double load : residue)
      add(load);
  }
  for (std::size_t i = 0; i + 1 < reversals_.size(); ++i)
    count(reversals_[i], reversals_[i + 1], 0.5);
  reversals_.clear();
}

void Rainflow::count(double a, double b, double cycles) const {
  count_({std::min(a, b), std::max(a, b), cycles});
}

} // namespace weldtip
