#pragma once

#include "analysis/assessment/nonlinear_rules.h"
#include "analysis/assessment/solved_part.h"
#include "analysis/assessment/stress_life.h"

namespace weldtip {

/// The joint in each shape that a method of stress needs: with sharp toes, or with its toes and
/// roots rounded to a notch radius.
class IdealisedJoints {
public:
  /// Meshes the shapes. A check whose place cannot be given its shape gets an objection. The
  /// arguments must outlive this.
  IdealisedJoints(const LoadedJoint &joint, const AssessedPlaces &places,
                  std::vector<Check> &checks, const NonlinearRules &rules);

  /// Solves until the stress of every check meets the tolerance. Throws a NoResultError if one
  /// cannot.
  void solve(const Context &context);
  /// Gives each check by a method of stress its life, once the shapes are solved.
  void add_lives();

  /// The solution that a check rests on, or without one any other. It is empty if nothing was
  /// solved.
  std::optional<Record> results_for(const Check &check) const;

private:
  struct ShapedJoint {
    Idealisation shape;
    std::vector<Check *> checks;
    /// One solver for each of NonlinearRules::load_factors().
    std::vector<JointSolver> solvers = {};
    /// The last solution of each solver, and the better one on the same mesh.
    std::vector<JointSolver::State> states = {};
    std::vector<JointSolver::State> enriched_states = {};
  };

  /// The parameters of the solvers, whose tolerance is that of their own results.
  Parameters solver_settings(const std::vector<Check> &checks);
  void mesh(ShapedJoint &shaped, const Parameters &settings, const Model &model) const;
  void solve(ShapedJoint &shaped, const Context &context) const;
  /// A check that needs no solution takes a joint without solvers.
  PlaceResponse response_of(const Check &check, const ShapedJoint &shaped, bool is_enriched) const;

  const LoadedJoint &joint_;
  const NonlinearRules &rules_;
  /// This is empty if no check needs a solution.
  std::optional<SolvedPart> part_;
  /// The largest relative error of each method's stress.
  double tolerance_ = 0;
  std::vector<Check *> unsolved_;
  std::vector<ShapedJoint> shaped_joints_;
};

} // namespace weldtip
