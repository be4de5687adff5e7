#pragma once

#include <weldtip/model.h>
#include <weldtip/results.h>
#include <weldtip/solution.h>

namespace weldtip {

/// Adds "second_order_moment": by how much the loads' moment about a tip or toe would change if
/// they acted on the deformed joint, in per cent. It warns if that, or a rotation, is too large for
/// a solution without large rotation. One with it gets neither.
void report_large_rotations(const Model &model, const Solution &solution, Record &results);

/// The same warning for a solved joint's results at another size of its load.
void warn_of_second_order(const Record &joint, double load, Record &results);

} // namespace weldtip
