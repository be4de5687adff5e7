#pragma once

#include "geometry/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// Mirrors the solved cells into the whole body, and prepares every tip for the postprocessors.
Solution make_solution(const WholeBody &body, const Material &material, const YieldRule &rule,
                       double tolerance, std::vector<double> nodes, std::vector<Field::Cell> cells);

} // namespace weldtip
