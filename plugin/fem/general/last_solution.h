#pragma once

#include "fem/general/system.h"

namespace weldtip {

/// A solution that is kept as the start of the next, on a finer mesh or at another degree. Every
/// rank holds all of it, as cells change ranks. It finds a cell by its descent and not by its
/// place, which the two faces of a crack share.
class LastSolution {
public:
  LastSolution(const DiscreteModel &discrete, const System &system,
               const std::vector<double> &unknowns);

  /// Its interpolation on a mesh that is nowhere coarser.
  std::vector<double> interpolate(const DiscreteModel &discrete, const System &system) const;

private:
  /// The coarse cell's vertices, and a Patch's corner and side.
  using Key = std::array<double, 7>;

  static Key key_of(const Patch &patch);

  Lagrange basis_;
  /// As those of a Field::Cell.
  std::map<Key, std::vector<Vector>> displacements_;
  std::vector<double> amounts_;
};

} // namespace weldtip
