#pragma once

#include "analysis/assessment/check.h"

namespace weldtip {

/// What contact, large rotation and plasticity change in an assessment, beyond its solves.
class NonlinearRules {
public:
  /// Refuses a load or a factor that could be honoured only by scaling a nonlinear solution, and
  /// marks the checks that must not be scaled. The checks must outlive this.
  NonlinearRules(const LoadedJoint &joint, std::vector<Check> &checks);

  /// The loads that the methods of stress are solved for, as multiples of the model's: the largest
  /// first, and then the least unless it is zero. A linear joint has only the range.
  const std::vector<double> &load_factors() const { return load_factors_; }
  const Physics &physics() const { return physics_; }
  /// Whether the methods of stress read a linear solution. They always get Hooke's law.
  bool is_linear() const { return !physics_.contact_gap && !physics_.has_large_rotation; }

  /// Whether a check's solution has the joint's own misalignment and its straightening, so that a
  /// factor would count that again.
  bool solves_for_misalignment(const Check &check) const;
  void add_remarks(Record &assessment) const;

private:
  Physics physics_;
  std::vector<double> load_factors_{1};
  const std::vector<Check> &checks_;
};

} // namespace weldtip
