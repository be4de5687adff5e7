#pragma once

#include "fem/curved_mapping.h"

#include <weldtip/material.h>

#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/full_matrix.h>

#include <array>
#include <map>

namespace weldtip {

/// The stiffness matrices of cells, with the unknowns inside each cell condensed.
///
/// In two dimensions a stiffness matrix does not change with the cell's size, so cells of one shape
/// share it. Those around a tip repeat on every level.
class CellStiffness {
public:
  struct Condensed {
    /// Between the unknowns on the cell's edges.
    dealii::FullMatrix<double> outer;
    dealii::FullMatrix<double> inner_from_outer;
  };

  /// A cell's material number is its place among `materials`.
  CellStiffness(const dealii::FiniteElement<2> &element, const ExactShape &shape,
                const dealii::Mapping<2> &mapping, const std::vector<Material> &materials);

  /// Valid until the next forget_unused(), which drops all that were not asked for since the last.
  const Condensed &of(const ExactShape::Cell &cell);
  void forget_unused();

  /// Turns forces on the inner unknowns into their displacements while the outer ones are held.
  void solve_inner(const ExactShape::Cell &cell, dealii::Vector<double> &forces);

private:
  using Known = std::map<std::array<long long, 9>, Condensed>;

  dealii::FullMatrix<double> integrate(const ExactShape::Cell &cell);
  Condensed condense(const dealii::FullMatrix<double> &matrix) const;

  const dealii::FiniteElement<2> &element_;
  const ExactShape &shape_;
  const std::vector<Material> &materials_;
  dealii::FEValues<2> straight_values_;
  dealii::FEValues<2> curved_values_;
  Known known_;
  Known known_before_;
};

} // namespace weldtip
