#pragma once

#include "load/cycle_classes.h"

#include <functional>
#include <vector>

namespace weldtip {

/// Rainflow counting by ASTM E1049, of points that come one at a time. It holds only the residue.
class Rainflow {
public:
  /// What becomes of the reversals that close no cycle within the history.
  enum class Residue {
    /// Section 5.4.4 of the standard.
    half_cycles,
    /// Section 5.4.5: they close with those of the next repeat.
    repeated
  };

  /// Takes each cycle as it is found. Its count is one or a half.
  using Counter = std::function<void(const LoadCycle &)>;

  explicit Rainflow(Counter count) : count_(std::move(count)) {}

  void add(double load);
  /// After the last point.
  void finish(Residue rule);

private:
  void count(double a, double b, double cycles) const;

  Counter count_;
  std::vector<double> reversals_;
};

} // namespace weldtip
