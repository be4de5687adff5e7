#pragma once

#include <weldtip/solution.h>

namespace weldtip {

/// A quadrature rule, cell by cell, that covers the first ring and is accurate on all of them.
std::vector<TipSample> sample_rings(const Field &field, const Material &material,
                                    const Frame &frame, const std::vector<Ring> &rings);

} // namespace weldtip
