#pragma once

#include "fem/boundary_names.h"
#include "fem/cell_stiffness.h"
#include "fem/discretization.h"

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/trilinos_vector.h>

namespace dealii::TrilinosWrappers {
class SparseMatrix;
}

namespace weldtip {

/// Linear elasticity at one polynomial degree on a distributed triangulation.
class ElasticProblem {
public:
  /// The first three arguments must outlive it.
  ElasticProblem(const dealii::Triangulation<2> &triangulation, const Model &model,
                 const BoundaryNames &names, const Material &material, unsigned degree);

  /// Call it after each change of the mesh. Returns their number.
  long number_unknowns();
  GatheredSolution solve();

  const dealii::DoFHandler<2> &dof_handler() const { return dof_handler_; }
  const dealii::TrilinosWrappers::MPI::Vector &displacement() const { return displacement_; }

private:
  using Indices = std::vector<dealii::types::global_dof_index>;
  using DistributedVector = dealii::TrilinosWrappers::MPI::Vector;

  struct OwnedCell {
    dealii::DoFHandler<2>::active_cell_iterator cell;
    /// The unknowns on the cell's edges, and those inside it.
    Indices outer;
    Indices inner;
    const CellStiffness::Condensed *stiffness;
  };

  std::vector<OwnedCell> owned_cells();
  void make_matrix(const std::vector<OwnedCell> &cells, const dealii::IndexSet &relevant,
                   dealii::TrilinosWrappers::SparseMatrix &matrix) const;
  void assemble(const std::vector<OwnedCell> &cells, dealii::TrilinosWrappers::SparseMatrix &matrix,
                DistributedVector &forces) const;
  void recover_inner_unknowns(const std::vector<OwnedCell> &cells, DistributedVector &solution);
  GatheredSolution gather(const std::vector<OwnedCell> &cells) const;

  const Model &model_;
  const BoundaryNames &names_;
  dealii::FESystem<2> element_;
  CellStiffness stiffness_;
  dealii::DoFHandler<2> dof_handler_;
  dealii::AffineConstraints<double> constraints_;
  DistributedVector displacement_;
};

} // namespace weldtip
