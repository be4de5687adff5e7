#pragma once

#include <weldtip/context.h>
#include <weldtip/model.h>
#include <weldtip/parameters.h>
#include <weldtip/results.h>
#include <weldtip/solution.h>

#include <memory>

namespace weldtip {

/// The adaptive solve of one joint: solve, postprocess, estimate the errors, refine.
///
/// An analysis makes one in its prepare(), and calls converge() and results() in its run(). To give
/// a quantity of its own an error estimate, it evaluates that on state() and on enriched_state(),
/// and multiplies the difference by error_factor().
class JointSolver {
public:
  /// A solution, and what the postprocessors of every cycle made of it.
  struct State {
    Solution solution;
    Record results;
    /// The state under each of Model::load_cases. Its results are the J and K of each tip, and its
    /// solution has no objects of deal.II.
    std::vector<State> load_cases = {};
  };

  /// Stands in for the strategy and degree of the subsection "Solver".
  struct Method {
    std::string strategy;
    unsigned degree = 0;
  };

  /// The subsections that describe a joint: Geometry, Material, Loading and so on.
  static void declare_parameters(const Declarations &joint);

  /// Reads and checks the input.
  explicit JointSolver(const Parameters &joint);
  /// With this model in place of the geometry and its loading.
  JointSolver(const Parameters &joint, Model model);
  /// For a study of the method: its first cycle is on the coarse mesh.
  JointSolver(const Parameters &joint, const Method &method);
  JointSolver(JointSolver &&) noexcept;
  JointSolver &operator=(JointSolver &&) noexcept;
  ~JointSolver();

  /// Solves on the next mesh. Returns false, and keeps the last solution, if the limits allow no
  /// finer one. Throws a NoResultError if they allow not even the first.
  bool next_cycle(const Context &context);
  /// Runs cycles until the tolerance is met or the limits are reached.
  void converge(const Context &context);
  bool is_converged() const;

  const Model &model() const;
  /// Unless it is linear, a solution must not be scaled to another load.
  const Physics &physics() const;
  /// The tips of the whole body, mirror images included.
  std::vector<std::string> tip_names() const;
  double tolerance() const;

  /// Of the last cycle.
  long unknowns() const;
  /// What the postprocessors of every cycle made of the last one, with error estimates.
  const Record &cycle_results() const;

  const State &state() const;
  /// On the same mesh with the polynomial degree raised by one.
  const State &enriched_state() const;
  /// Times the change of a quantity from state() to enriched_state(), this is its error estimate.
  double error_factor() const;

  /// Every result of the last cycle, with a refusal if the tolerance was not met.
  Record results() const;

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
