#pragma once

#include "model/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// How near the ligaments of a tip are to yielding through, as a stress to set against a flow
/// stress.
///
/// It is the largest reference stress of the straight sections from the tip to a surface or to
/// another tip, under the solution's load. `size` is the crack's length, or less.
double reference_stress(const Solution &solution, const WholeBody &body, const Tip &tip,
                        double size);

} // namespace weldtip
