#pragma once

#include "fem/element.h"

#include <weldtip/material.h>

#include <list>
#include <map>

namespace weldtip {

/// The stiffness matrices of cells, with the unknowns inside each cell condensed.
///
/// In two dimensions a stiffness matrix does not change with the cell's size, so cells of one shape
/// share it. Those around a tip repeat on every level.
class CellStiffness {
public:
  /// Both are stored by columns, with a row for each outer unknown.
  struct Condensed {
    std::vector<double> outer;
    /// A column times the outer displacements is an inner one.
    std::vector<double> inner_from_outer;
  };

  /// The arguments must outlive it. A cell's material number is its place among `materials`.
  CellStiffness(const Element &element, const std::vector<Material> &materials)
      : element_(element), materials_(materials) {}

  const Condensed &of(const MeshCell &cell);

  /// Turns forces on the inner unknowns into their displacements while the outer ones are held.
  void solve_inner(const MeshCell &cell, std::vector<double> &forces) const;

private:
  /// The lower triangle of the whole matrix.
  std::vector<double> integrate(const Field::Cell &shape) const;
  Condensed condense(std::vector<double> matrix) const;

  const Element &element_;
  const std::vector<Material> &materials_;
  std::map<std::array<double, 7>, Condensed> straight_;
  std::list<Condensed> curved_;
};

} // namespace weldtip
