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
  /// The arguments must outlive it.
  ElasticProblem(const dealii::Triangulation<2> &triangulation, const Model &model,
                 const BoundaryNames &names, const ExactShape &shape,
                 const std::vector<Material> &materials, unsigned degree);

  /// Call it after each change of the mesh. Returns their number.
  long number_unknowns();
  GatheredSolution solve();
  /// After solve(): the displacement under a goal's derivative as the load, with ghost values.
  dealii::TrilinosWrappers::MPI::Vector solve_dual(const AdaptiveMesh::GoalDerivative &goal);

  const dealii::Mapping<2> &mapping() const { return mapping_; }
  const Material &material(const ExactShape::Cell &cell) const {
    return materials_[cell->material_id()];
  }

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
    /// The outer unknowns of a unit rotation about the first vertex.
    std::vector<double> rotation;
  };

  /// Adds a cell's forces on all its unknowns.
  using CellLoad = std::function<void(const OwnedCell &, dealii::Vector<double> &)>;

  std::vector<OwnedCell> owned_cells();
  DistributedVector solve_for(const std::vector<OwnedCell> &cells, const CellLoad &load,
                              bool is_dual);
  void make_matrix(const std::vector<OwnedCell> &cells, const dealii::IndexSet &relevant,
                   dealii::TrilinosWrappers::SparseMatrix &matrix) const;
  /// The forces on the outer unknowns. The inner ones get their displacement while those are held.
  DistributedVector condense_loads(const std::vector<OwnedCell> &cells, const CellLoad &load,
                                   DistributedVector &solution);
  void subtract_elastic_forces(const std::vector<OwnedCell> &cells,
                               const DistributedVector &displacement,
                               DistributedVector &forces) const;
  void add_surface_loads(const OwnedCell &owned, dealii::FEFaceValues<2> &values,
                         dealii::Vector<double> &forces) const;
  GatheredSolution gather(const std::vector<OwnedCell> &cells) const;

  const Model &model_;
  const BoundaryNames &names_;
  const ExactShape &shape_;
  const std::vector<Material> &materials_;
  CurvedMapping mapping_;
  dealii::FESystem<2> element_;
  CellStiffness stiffness_;
  dealii::DoFHandler<2> dof_handler_;
  dealii::AffineConstraints<double> constraints_;
  DistributedVector displacement_;
};

/// Of a displacement with ghost values, at the quadrature points of the present cell.
std::vector<Gradient> gradients(const dealii::FEValues<2> &values,
                                const dealii::TrilinosWrappers::MPI::Vector &displacement);

} // namespace weldtip
