#pragma once

#include "fem/discretization.h"
#include "fem/general/crack_faces.h"
#include "fem/general/last_solution.h"
#include "fem/general/strain_limit.h"

namespace weldtip {

/// The solver for material laws, contact and large rotation. doc/nonlinear_solver.md gives its
/// method. Its parts, from the bottom up:
///
/// 1. System holds deal.II's element, constraints and matrix for one mesh and degree.
/// 2. Body has a SolidCell for each cell, with the weak form, and Contact has the cracks' faces.
/// 3. Newton finds one equilibrium with a TangentSolver, and raise_load() takes steps towards it.
class GeneralSolver {
public:
  /// One of the problems that are solved on each mesh.
  struct Case {
    /// For the log and for errors. It is empty for the joint as the user gave it.
    std::string name;
    /// Under the numbers of the cells.
    std::vector<Material> materials;
    /// The factor on the model's load.
    double load = 1;
  };

  struct Solved {
    /// This rank's, in the skeleton's order.
    std::vector<Field::Cell> cells;
    std::vector<ContactPoint> contact;
  };

  /// The model must outlive it.
  GeneralSolver(const Model &model, const Discretization::Settings &settings,
                std::vector<Case> cases, MPI_Comm communicator);

  /// Solves each case, from its last solution if it has one. Throws a NoResultError on all ranks if
  /// a case has no equilibrium.
  std::vector<Solved> solve(const DiscreteModel &discrete, const ExactShape &shape,
                            const Discretization::Log &log);

private:
  /// Refuses a support motion that has turned too far for its shapes, which are linear.
  void check_motions(const double *amounts) const;

  const Model &model_;
  Physics physics_;
  double tolerance_;
  std::vector<Case> cases_;
  std::vector<FacePair> pairs_;
  StrainLimit limit_;
  std::vector<std::optional<LastSolution>> last_;
};

} // namespace weldtip
