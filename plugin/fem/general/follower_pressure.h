#pragma once

#include "fem/general/discrete_model.h"

namespace weldtip {

/// What a cell's pressures gain under large rotation, where they act on the deformed surface.
///
/// The force on a node a of an edge is -p times the integral of N_a n ds. As n ds is dx turned by a
/// right angle, it is linear in the displacements: f = f_0 + G u. The tangent takes the symmetric
/// part of G, which is all of it unless the pressure ends at a free point.
class FollowerPressure {
public:
  FollowerPressure(const DiscreteModel &discrete, const MeshCell &cell);

  /// Adds `load` G u.
  void add_forces(double load, const std::vector<double> &values,
                  std::vector<double> &forces) const;
  /// Takes that from the lower triangle of a cell's matrix, which has `size` rows.
  void add_stiffness(double load, std::size_t size, std::vector<double> &matrix) const;

private:
  struct Entry {
    std::size_t row;
    std::size_t column;
    double value;
  };

  /// Of G.
  std::vector<Entry> entries_;
};

} // namespace weldtip
