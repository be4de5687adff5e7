#pragma once

#include "fem/general/discrete_model.h"
#include "fem/general/mapped_cell.h"

#include <memory>

namespace weldtip {

class ExactShape;

/// deal.II's side of the general solver: an FESystem on the triangulation, the mapping,
/// AffineConstraints for hanging nodes and supports, and assembly into Trilinos' matrix and vector.
/// This header keeps deal.II from the mechanics.
///
/// As in deal.II's step-44, the DoFs within a cell are condensed before assembly, so their rows
/// stay empty. As in step-17, each rank holds a copy of a whole vector of unknowns. There,
/// constrained entries mean nothing, and those within a cell count only on its rank.
class System {
public:
  /// Gives a cell's symmetric matrix, or its vector, over its exterior DoFs.
  using CellTerms = std::function<void(std::size_t, double *)>;

  /// The skeleton must be that of the shape's present triangulation.
  System(const DiscreteModel &discrete, const ExactShape &shape);
  ~System();

  /// The number of unknowns, and the place of the first that is an amount.
  std::size_t size() const;
  std::size_t first_amount() const;

  const std::vector<unsigned> &dofs(std::size_t cell) const;
  const MappedCell &mapped(std::size_t cell) const;
  /// A DoF on the boundary, of any rank, as a sum of unconstrained unknowns.
  std::vector<Term> terms(std::size_t dof) const;
  /// Those of all of a cell's DoFs, with the constraints resolved.
  void get_values(std::size_t cell, const std::vector<double> &unknowns,
                  std::vector<double> &values) const;

  // All ranks must call the rest together, and each gets the whole.

  /// Gives each unknown the value that its owner has.
  void share(std::vector<double> &unknowns) const;
  /// Of the matrix's lower triangle, between unconstrained unknowns.
  std::vector<MatrixEntry> entries() const;
  /// The values of those entries.
  std::vector<double> assemble_matrix(const CellTerms &cell_matrix);
  std::vector<double> assemble_vector(const CellTerms &cell_vector);

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
