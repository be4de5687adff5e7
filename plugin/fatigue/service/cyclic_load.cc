#include "fatigue/service/cyclic_load.h"

#include <algorithm>
#include <cmath>

namespace weldtip {

CyclicLoad::CyclicLoad(double stress_ratio)
    : least(stress_ratio / (1 - stress_ratio)), largest(1 / (1 - stress_ratio)),
      ratio(stress_ratio) {
  cycles = {{least, largest, 1}};
}

CyclicLoad::CyclicLoad(const ServiceLoad &service, const NominalLoad &load, double stress_ratio)
    : cycles_per_repeat(service.spectrum.count()) {
  const CycleClasses &classes = service.spectrum.ends().value();
  cycles = classes.cycles();
  LoadCycle all{classes.least(), classes.largest(), 0};
  // A bare range has no sign, so it acts in the sense of the joint's load. A negative Scale has
  // given it one.
  double unit = load.value;
  if (!service.has_means && all.lower == 0) {
    ratio = stress_ratio;
    unit = std::abs(unit);
    for (LoadCycle &cycle : cycles) {
      const double peak = cycle.range() / (1 - stress_ratio);
      cycle = {stress_ratio * peak, peak, cycle.count};
    }
    all = {std::min(cycles.front().lower, cycles.back().lower), cycles.front().upper, 0};
  }
  const auto as_shares = [&](const LoadCycle &cycle) {
    return LoadCycle{std::min(cycle.lower / unit, cycle.upper / unit),
                     std::max(cycle.lower / unit, cycle.upper / unit),
                     cycle.count / *cycles_per_repeat};
  };
  std::transform(cycles.begin(), cycles.end(), cycles.begin(), as_shares);
  least = as_shares(all).lower;
  largest = as_shares(all).upper;
}

} // namespace weldtip
