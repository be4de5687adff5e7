#pragma once

#include "analysis/assessment/check.h"

namespace weldtip {

/// The joint in each shape that a check needs: with sharp toes, or rounded to a notch radius.
class IdealisedJoints {
public:
  /// Meshes them, under each of these shares of the model's load: see NonlinearRules::shares(). A
  /// check whose place cannot be rounded gets an objection. The checks must outlive this.
  IdealisedJoints(const Parameters &file, const Model &model, const std::vector<DesignCase> &cases,
                  std::vector<Check> &checks, const std::vector<double> &shares);

  /// Solves until the stress of every check meets the tolerance, and puts it there. Throws a
  /// NoResultError if one cannot.
  void solve(const Context &context);

  /// The solution that a check rests on, or without one any other. It is empty if nothing was
  /// solved.
  std::optional<Record> results_for(const Check &check) const;

private:
  struct Joint {
    Idealisation shape;
    std::vector<Check *> checks;
    /// One for each share of the load.
    std::vector<JointSolver> solvers = {};
  };

  static void solve(Joint &joint, const Context &context);

  std::vector<Check *> unsolved_;
  std::vector<Joint> joints_;
};

} // namespace weldtip
