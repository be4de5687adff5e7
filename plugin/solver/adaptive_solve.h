#pragma once

#include "common/error_estimates.h"
#include "postprocess/manager.h"
#include "solver/joint_input.h"

#include <weldtip/joint_solver.h>

#include <exception>

namespace weldtip {

/// The cycles of one joint: refine, solve, postprocess, estimate the errors.
///
/// Each cycle follows from the input and from the one before it, and from nothing else. So several
/// JointSolvers may walk along the same cycles, each as far as it needs.
class AdaptiveSolve {
public:
  struct Cycle {
    JointSolver::State state;
    JointSolver::State enriched_state;
    /// The results of `state`, with error estimates.
    Record estimated;
    LargestError error;
    long unknowns = 0;
    /// A row for each cycle up to this one.
    std::vector<Record> history;
    /// Null until some solver has asked for it.
    std::shared_ptr<Cycle> next;
  };

  /// Reads and checks the input. Without a `method`, that of the subsection "Solver" serves.
  AdaptiveSolve(const Parameters &joint, const JointSolver::Method *method,
                std::optional<Model> model);

  const JointInput &input() const { return input_; }
  const PostprocessorManager &postprocessors() const { return postprocessors_; }
  /// See JointSolver.
  double error_factor() const;

  /// The empty cycle before the first, which keeps all later ones alive. It is null after
  /// forget_start(), after a failure, and once the cycles have grown too large to keep.
  const std::shared_ptr<Cycle> &start() const { return start_; }
  void forget_start() { start_.reset(); }

  /// Moves on to the next cycle, and solves that unless it is known. If a limit forbids it, returns
  /// that as the end of a sentence.
  std::optional<std::string> advance(std::shared_ptr<Cycle> &cycle, const Context &context);

private:
  /// The joint of Solution::elastic or of Solution::cyclic.
  struct Companion {
    /// With each material changed, and the load times a factor.
    Companion(const JointInput &input, Material (*change)(Material), double load);

    Model model;
    WholeBody body;
    /// Its number for each of the input's materials. Two of those may have become one.
    std::vector<unsigned> numbers;
  };

  /// Returns the limit that forbids the next mesh, if one does.
  std::optional<std::string> next_mesh(const Cycle &last, const Context &context);
  void solve_next(const std::shared_ptr<Cycle> &last, const Context &context);
  JointSolver::State postprocess(GatheredSolution gathered, MPI_Comm communicator) const;
  /// Moves the cells out of `gathered`.
  Solution whole_solution(GatheredSolution &gathered, const Model &model, const WholeBody &body,
                          MPI_Comm communicator) const;

  bool is_model_given_;
  JointInput input_;
  /// Empty without plasticity.
  std::optional<Companion> elastic_;
  std::optional<Companion> cyclic_;
  bool starts_coarse_;
  /// Whether the strategy is `tips`.
  bool is_graded_;
  std::unique_ptr<RefinementStrategy> strategy_;
  PostprocessorManager postprocessors_;
  /// A load case gets only J and K. This is empty if the model has no load cases.
  std::optional<PostprocessorManager> tip_integrals_;
  std::unique_ptr<Discretization> mesh_;
  /// What the strategy sees while it refines.
  const Solution *last_solution_ = nullptr;
  long unknowns_ = 0;
  long unknowns_of_all_cycles_ = 0;
  std::shared_ptr<Cycle> start_ = std::make_shared<Cycle>();
  /// Why there is no cycle after the last.
  std::optional<std::string> limit_;
  std::exception_ptr failure_;
};

} // namespace weldtip
