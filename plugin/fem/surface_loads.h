#pragma once

#include "fem/boundary_names.h"
#include "fem/coarse_corner.h"
#include "fem/element.h"

#include <weldtip/model.h>

namespace weldtip {

/// The model's tractions, pressures and point forces, as forces on the DoFs of cells.
class CellLoads {
public:
  /// The arguments must outlive it. `thicknesses` go by the materials' numbers.
  CellLoads(const Model &model, const BoundaryNames &names, const Element &element,
            const std::vector<double> &thicknesses);

  /// `forces` must be zero at first.
  void add(const MeshCell &cell, std::vector<double> &forces) const;

private:
  const Model &model_;
  const BoundaryNames &names_;
  const Element &element_;
  const std::vector<double> &thicknesses_;
  /// Of each point force.
  std::vector<CoarseCorner> corners_;
};

} // namespace weldtip
