#pragma once

#include "fem/boundary_names.h"

#include <weldtip/model.h>

namespace dealii {
template <int dim, int spacedim> class DoFHandler;
template <int dim, int spacedim> class Mapping;
template <typename number> class AffineConstraints;
} // namespace dealii

namespace weldtip {

/// Adds the model's supports, pins and planes of symmetry to the constraints of this rank.
/// A dual problem has no prescribed displacements.
void add_supports(const dealii::Mapping<2, 2> &mapping, const dealii::DoFHandler<2, 2> &dof_handler,
                  const Model &model, const BoundaryNames &names, bool is_dual,
                  dealii::AffineConstraints<double> &constraints);

} // namespace weldtip
