#pragma once

#include "analysis/assessment/verdict.h"

namespace weldtip {

/// The record "assessment": the verdict on the joint, and the tables of its methods, places and
/// checks. doc/assessment.md lists the keys.
Record verdict_record(const Verdict &verdict, const CheckedJoint &joint);

/// The title of the table with the steps of one check.
std::string steps_title(const std::string &method, const std::string &place);

} // namespace weldtip
