#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace weldtip {

/// So many cycles between two loads.
struct LoadCycle {
  double lower = 0;
  double upper = 0;
  double count = 0;

  double range() const { return upper - lower; }
};

/// Counted cycles in classes of like range and like stress ratio, for what needs both their ends.
/// No class spans the stress ratios 0 or 0.5, of either sign of the load, and the largest cycle has
/// one of its own.
class CycleClasses {
public:
  void add(const LoadCycle &cycle);

  /// One cycle for each class, the largest range first. Its range is the cube root of the class's
  /// mean cube. The classes are widened until there are at most a thousand.
  std::vector<LoadCycle> cycles() const;

private:
  /// Each is weighted by the count. The place is the upper load over the range.
  struct Sums {
    double count = 0;
    double cube = 0;
    double place = 0;
  };
  using Classes = std::map<std::pair<std::int64_t, std::int64_t>, Sums>;

  void classify(const LoadCycle &cycle);

  Classes classes_;
  LoadCycle widest_;
};

} // namespace weldtip
