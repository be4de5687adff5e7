#pragma once

#include "common/lagrange.h"

#include <weldtip/solution.h>

namespace weldtip {

/// A quadrature rule, cell by cell, that covers the first ring and whose error on
/// all of them is far below `tolerance`.
std::vector<TipSample> sample_rings(const Field &field, const Lagrange &basis, const Tip &tip,
                                    double tolerance);

} // namespace weldtip
