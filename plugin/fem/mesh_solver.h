#pragma once

#include "fem/boundary_names.h"
#include "fem/discretization.h"
#include "fem/element.h"
#include "fem/skeleton.h"

namespace weldtip {

/// A model's solutions at one degree.
class MeshSolver {
public:
  /// The arguments must outlive it.
  MeshSolver(const Model &model, const BoundaryNames &names, const std::vector<Material> &materials,
             unsigned degree);

  /// Solves for the model's own load and for each of its load cases, with one factorisation.
  GatheredSolution solve(const Skeleton &skeleton);
  /// Takes this rank's cells from another solver as its last solution, and gathers them.
  GatheredSolution adopt(std::vector<Field::Cell> cells, MPI_Comm communicator);
  const Element &element() const { return element_; }
  /// This rank's part of the last solution, in the skeleton's order.
  const std::vector<Field::Cell> &own_cells() const { return own_; }

  /// Each cell's share of a goal's error, in the skeleton's order. Both solvers must have solved on
  /// that skeleton last. The dual problem is that of linear elasticity, whatever they adopted.
  std::vector<double> goal_errors(const Skeleton &skeleton, const MeshSolver &enriched,
                                  const AdaptiveMesh::GoalDerivative &goal) const;

  /// For each cell of the last two solves, the work of the difference of their stresses in that of
  /// their strains. For any law, that is about twice the energy of this one's error.
  std::vector<double> energy_errors(const MeshSolver &enriched, const Physics &physics) const;

private:
  /// Gives every rank the cells of all ranks, in an order that does not depend on the ranks.
  GatheredSolution gather(const std::vector<Field::Cell> &cells, MPI_Comm communicator) const;
  /// The displacement under the goal's derivative as the load.
  std::vector<Field::Cell> solve_dual(const Skeleton &skeleton,
                                      const AdaptiveMesh::GoalDerivative &goal) const;

  const Model &model_;
  const BoundaryNames &names_;
  const std::vector<Material> &materials_;
  /// By the materials' numbers: the thickness, and the material with its modulus times that.
  std::vector<double> thicknesses_;
  std::vector<Material> sheets_;
  Element element_;
  std::vector<Field::Cell> own_;
};

} // namespace weldtip
