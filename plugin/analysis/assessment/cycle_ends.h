#pragma once

#include "analysis/assessment/check.h"

// The range of a method's stress, from the solutions at the two ends of a cycle.
namespace weldtip {

/// Ends the name of a toe's twin, which finds its peak of the other sign.
inline const std::string reversed_mark = " (reversed)";

/// The solutions under the largest load, and under the least unless that is zero.
class CycleEnds {
public:
  /// The first solver has the largest load. A linear joint has only that one, under the range.
  CycleEnds(const std::vector<JointSolver> &solvers, bool is_enriched);

  /// Its value is the range.
  DesignStress stress(const Check &check) const;

private:
  void move_peaks_to_largest_range(const Model &model);

  std::vector<JointSolver::State> states_;
  bool is_enriched_;
};

} // namespace weldtip
