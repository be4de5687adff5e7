#pragma once

#include "report/figure.h"
#include "sweep/sweep_table.h"

namespace weldtip {

/// A sweep's first few results against its variables, and their distributions.
std::vector<Figure> sweep_figures(const SweepTable &table);

} // namespace weldtip
