#pragma once

#include "model/whole_body.h"

#include <weldtip/context.h>
#include <weldtip/solution.h>

namespace weldtip {

/// Mirrors the solved cells into the whole body, and prepares every tip and toe for the
/// postprocessors. `rule` is that of the first material, and scales with the yield strength.
/// `contact` is that of the model alone, and is mirrored too.
/// The ranks share the work on the tips, and each gets the whole solution.
Solution make_solution(const Model &model, const WholeBody &body, const YieldRule &rule,
                       double tolerance, std::vector<double> nodes, std::vector<Field::Cell> cells,
                       MPI_Comm communicator, const Physics &physics = {},
                       std::vector<ContactPoint> contact = {});

} // namespace weldtip
