#pragma once

#include "analysis/assessment/check.h"

namespace weldtip {

/// What contact, large rotation and plasticity change in an assessment, beyond its solves.
class NonlinearRules {
public:
  /// Refuses a load or a factor that could be honoured only by scaling a nonlinear solution, and
  /// marks the checks that must not be scaled. The checks must outlive this.
  NonlinearRules(const Parameters &file, const Model &model, const DesignLoad &load,
                 std::vector<Check> &checks);

  /// The loads that the methods of stress are solved for, as shares of the model's: the largest
  /// first, and then the least unless it is zero. A linear joint has only the range.
  const std::vector<double> &shares() const { return shares_; }
  const Physics &physics() const { return physics_; }

  /// Once the checks have their stresses: takes a misalignment's factor off those whose solution
  /// has its straightening.
  void drop_modelled_misalignment() const;
  void add_remarks(Record &assessment) const;

private:
  Physics physics_;
  std::vector<double> shares_{1};
  std::vector<Check> &checks_;
};

} // namespace weldtip
