#pragma once

#include <optional>

namespace weldtip {

/// The leading terms of a tip's field.
struct TipTerms {
  double k_i = 0;
  double k_ii = 0;
  double t = 0;
};

/// K at the end of a kink of no length, at an anticlockwise angle in radians. T is left as it is.
TipTerms after_kink(const TipTerms &before, double angle);

/// The kink that leaves K_II = 0 and opens (Goldstein 1974). It is empty if none up to a right
/// angle does.
std::optional<double> symmetric_kink(const TipTerms &before);

/// Behind that kink, the path turns by this times the root of its length.
double turn_after_kink(const TipTerms &before, double angle);

/// The derivative of K_II by the turn of a crack's last arc, which has this length.
double sliding_per_turn(const TipTerms &tip, double length);

} // namespace weldtip
