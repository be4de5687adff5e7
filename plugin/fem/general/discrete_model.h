#pragma once

#include "fem/boundary_names.h"
#include "fem/element.h"
#include "fem/skeleton.h"

#include <weldtip/model.h>

#include <algorithm>

namespace weldtip {

/// A model on one mesh at one degree. Cells are this rank's, under their place in the skeleton, and
/// a cell's degrees of freedom (DoFs) are in the Element's order.
struct DiscreteModel {
  const Model &model;
  const BoundaryNames &names;
  const Skeleton &skeleton;
  const Element &element;
  /// By the materials' numbers.
  const std::vector<double> &thicknesses;

  MPI_Comm communicator() const { return skeleton.communicator(); }

  /// The unknowns are deal.II's DoFs and then some amounts: the load factor, a further displacement
  /// of each grip, and one for each support motion. Equilibrium decides the last kind. The others
  /// are driven: each Newton step is told their change.
  std::size_t n_driven_amounts() const {
    return 1 + std::count_if(model.pins.begin(), model.pins.end(),
                             [](const Pin &pin) { return pin.radius > 0; });
  }
  std::size_t n_amounts() const { return n_driven_amounts() + model.support_motions.size(); }
};

/// One term of a weighted sum of unknowns.
struct Term {
  std::size_t unknown = 0;
  double weight = 0;
};

/// The row and the column of an entry of a symmetric matrix.
using MatrixEntry = std::array<unsigned, 2>;

} // namespace weldtip
