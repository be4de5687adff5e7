#pragma once

#include "fem/boundary_names.h"
#include "fem/element.h"

#include <weldtip/model.h>

namespace weldtip {

/// Adds the model's tractions and pressures on a cell's edges to the forces on its unknowns.
void add_surface_loads(const MeshCell &cell, const Element &element, const Model &model,
                       const BoundaryNames &names, std::vector<double> &forces);

} // namespace weldtip
