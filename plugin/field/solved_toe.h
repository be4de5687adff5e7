#pragma once

#include "geometry/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// Finds the toe's peak stress and its section. `solution` needs only its field and materials.
SolvedToe solve_toe(const Toe &toe, const Mesh &mesh, const WholeBody &body,
                    const Solution &solution);

} // namespace weldtip
