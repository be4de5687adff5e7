#pragma once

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

  CellStiffness(const dealii::FiniteElement<2> &element, const Material &material);

  /// Valid as long as this object.
  const Condensed &of(const dealii::Triangulation<2>::cell_iterator &cell);

private:
  dealii::FullMatrix<double> integrate() const;
  Condensed condense(const dealii::FullMatrix<double> &matrix) const;

  const dealii::FiniteElement<2> &element_;
  Material material_;
  dealii::FEValues<2> values_;
  std::map<std::array<long long, 6>, Condensed> known_;
};

} // namespace weldtip
