#pragma once

#include "analysis/remaining_life/path_errors.h"

namespace weldtip {

/// Fills the record "remaining_life": the life, its end, where each tip of the whole body ends, the
/// table "path", and the warnings on the method's range. Without `errors` nothing has an estimate.
void report_paths(const CrackedJoint &joint, const GrowthConditions &conditions,
                  const GrowthLimits &limits, const TracedPaths &traced, const PathErrors *errors,
                  Record &life);

/// Adds whether the life is that many cycles, and how far the cracks may grow and still last them.
void report_required_cycles(const TracedPaths &traced, const GrowthConditions &conditions,
                            double required, Record &life);

} // namespace weldtip
