#pragma once

#include "fem/general/discrete_model.h"

namespace weldtip {

/// The supports, pins and planes of symmetry as lines for AffineConstraints, the same on all ranks.
/// A held DoF is a sum over its node's other DoF and the amounts, which start at `first_amount`. So
/// no line is inhomogeneous, and the same lines serve the displacement and its Newton step.
std::map<std::size_t, std::vector<Term>>
support_lines(const DiscreteModel &discrete, const std::vector<std::vector<unsigned>> &cell_dofs,
              std::size_t first_amount);

} // namespace weldtip
