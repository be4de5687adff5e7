#pragma once

#include "common/lagrange.h"
#include "field/tip_view.h"

namespace weldtip {

/// Fills Tip::samples, and their energy samples: a quadrature rule, cell by cell, that covers the
/// first ring and whose error on all of them is far below `tolerance`.
void sample_rings(const TipView &view, const Lagrange &basis, double tolerance, Tip &tip);

} // namespace weldtip
