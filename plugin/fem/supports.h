#pragma once

#include "fem/boundary_names.h"

#include <weldtip/model.h>

namespace dealii {
template <int dim, int spacedim> class DoFHandler;
template <typename number> class AffineConstraints;
} // namespace dealii

namespace weldtip {

/// Adds the model's supports, pins and planes of symmetry to the constraints of this rank.
void add_supports(const dealii::DoFHandler<2, 2> &dof_handler, const Model &model,
                  const BoundaryNames &names, dealii::AffineConstraints<double> &constraints);

} // namespace weldtip
