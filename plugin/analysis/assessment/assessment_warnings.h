#pragma once

#include "analysis/assessment/verdict.h"

// The warnings of an assessment that belong to no single check.
namespace weldtip {

/// Warns where the verdict may mislead: another method fails a joint that passes, the numerical
/// error could turn it, or the plates do not stay elastic. `chosen_method` may be blank.
void warn_of_verdict(const Verdict &verdict, const CheckedJoint &joint,
                     const std::string &chosen_method, Record &assessment);

/// Warns of each setting that was read and reached no result. Call it once all checks have their
/// lives.
void warn_of_unused_settings(const CheckedJoint &joint, const StressMethods &methods);

} // namespace weldtip
