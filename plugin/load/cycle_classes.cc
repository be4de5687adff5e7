#include "load/cycle_classes.h"

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

/// The finest classes: so many to a doubling of the range, and to a unit of the place.
constexpr double ranges_per_doubling = 128;
constexpr double places_per_unit = 16;
constexpr std::size_t most_cycle_classes = 1000;

/// The place is 1 / (1 - R). Beyond R = 0.5, at -1 and at 2, its classes widen in proportion to it.
double place_coordinate(double place) {
  return place > 2 ? 1 + std::log2(place) : place < -1 ? -1 - std::log2(-place) : place;
}

std::int64_t class_below(double coordinate) {
  // The margin keeps round-off from moving a cycle that lies on a class's edge.
  return static_cast<std::int64_t>(std::floor(coordinate + 1e-9));
}

} // namespace

void CycleClasses::add(const LoadCycle &cycle) {
  const bool is_first = widest_.count == 0;
  if (cycle.range() <= widest_.range()) {
    classify(cycle);
    return;
  }
  if (!is_first)
    classify(widest_);
  widest_ = cycle;
}

void CycleClasses::classify(const LoadCycle &cycle) {
  const double range = cycle.range();
  const double place = cycle.upper / range;
  Sums &sums = classes_[{class_below(ranges_per_doubling * std::log2(std::max(range, 1e-12))),
                         class_below(places_per_unit * place_coordinate(place))}];
  sums.count += cycle.count;
  sums.cube += cycle.count * range * range * range;
  sums.place += cycle.count * place;
}

std::vector<LoadCycle> CycleClasses::cycles() const {
  Classes classes = classes_;
  // A law is steep in the range, so the places are merged first: four times, to whole units.
  for (int round = 0; classes.size() >= most_cycle_classes; ++round) {
    Classes wider;
    for (const auto &[key, sums] : classes) {
      auto [range, place] = key;
      std::int64_t &halved = round == 0 || round == 1 || round == 3 || round == 5 ? place : range;
      halved = class_below(static_cast<double>(halved) / 2);
      Sums &own = wider[{range, place}];
      own = {own.count + sums.count, own.cube + sums.cube, own.place + sums.place};
    }
    classes = std::move(wider);
  }

  std::vector<LoadCycle> all{widest_};
  for (const auto &[key, sums] : classes) {
    const double range = std::cbrt(sums.cube / sums.count);
    const double upper = range * sums.place / sums.count;
    all.push_back({upper - range, upper, sums.count});
  }
  std::stable_sort(all.begin() + 1, all.end(),
                   [](const LoadCycle &a, const LoadCycle &b) { return a.range() > b.range(); });
  return all;
}

} // namespace weldtip
