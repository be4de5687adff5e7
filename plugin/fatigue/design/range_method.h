#pragma once

#include <weldtip/design_method.h>

namespace weldtip {

/// A method that knows its range between two solutions, which it needs if they are not in
/// proportion to the load.
class RangeMethod : public DesignMethod {
public:
  /// By default it is the difference of two stresses that have a sign. Its own sign is not used.
  virtual double range(const DesignCase &own, const JointSolver::State &upper,
                       const JointSolver::State &lower, bool is_enriched) const {
    return stress(own, &upper, is_enriched).value - stress(own, &lower, is_enriched).value;
  }
};

} // namespace weldtip
