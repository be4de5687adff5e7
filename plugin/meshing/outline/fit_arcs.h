#pragma once

#include "meshing/outline/body_outline.h"

namespace weldtip {

/// Few lines and arcs that follow a row of pieces within about `tolerance`, and have its two ends.
/// They may meet at corners. A rounding that is within the tolerance becomes a sharp corner.
std::vector<Arc> fit_arcs(const Chain &pieces, double tolerance);

} // namespace weldtip
