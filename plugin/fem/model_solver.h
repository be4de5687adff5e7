#pragma once

#include "fem/general/general_solver.h"
#include "fem/mesh_solver.h"

namespace weldtip {

/// All that is solved on each mesh, at both degrees. A linear problem goes to the kernel, which is
/// MeshSolver, and any other to the GeneralSolver.
class ModelSolver {
public:
  /// The joint as it is, and those of Solution::elastic and Solution::cyclic.
  enum class Variant { given, elastic, cyclic };

  /// The arguments must outlive it.
  ModelSolver(const Model &model, const BoundaryNames &names, const CellMaterials &materials,
              const Discretization::Settings &settings, MPI_Comm communicator);

  GatheredSolution solve(const Skeleton &skeleton, const ExactShape &shape, bool is_enriched,
                         const Discretization::Log &log);

  /// Those of the model and, with contact, the cracks' mouths and the ends of the last solution's
  /// zones of contact.
  const std::vector<AdaptiveMesh::Singularity> &singularities() const { return singularities_; }

  // These three are those of MeshSolver.
  const std::vector<Field::Cell> &own_cells(Variant variant, bool is_enriched) const {
    return solvers_.at({variant, is_enriched}).own_cells();
  }
  std::vector<double> goal_errors(const Skeleton &skeleton,
                                  const AdaptiveMesh::GoalDerivative &goal) const {
    return solvers_.at({Variant::given, false})
        .goal_errors(skeleton, solvers_.at({Variant::given, true}), goal);
  }
  std::vector<double> energy_errors(const Physics &physics) const {
    return solvers_.at({Variant::given, false})
        .energy_errors(solvers_.at({Variant::given, true}), physics);
  }

private:
  /// Adds a point at which no result is read.
  void add_singularity(Point position, double exponent);
  void add_ends_of_contact(const std::vector<ContactPoint> &points);

  const Model &model_;
  const BoundaryNames &names_;
  const CellMaterials &materials_;
  std::vector<AdaptiveMesh::Singularity> singularities_;
  /// How many of those stay from mesh to mesh.
  std::size_t n_fixed_singularities_ = 0;
  std::vector<Variant> by_kernel_;
  /// In the order of its cases.
  std::vector<Variant> by_general_solver_;
  /// By the variant and whether the degree is raised. Each holds its last solution.
  std::map<std::pair<Variant, bool>, MeshSolver> solvers_;
  std::optional<GeneralSolver> general_;
};

/// The errors above this make up most of their sum (Doerfler 1996). Cells that are alike but for
/// round-off, such as mirror images, fall on the same side of it.
double bulk_threshold(std::vector<double> errors);

} // namespace weldtip
