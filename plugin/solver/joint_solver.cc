#include <weldtip/joint_solver.h>

#include "solver/adaptive_solve.h"
#include "solver/joint_results.h"
#include "solver/kept_solves.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

using Stage = Postprocessor::Stage;

void report_shared_tips(const WholeBody &body, bool has_plasticity, Table &tips) {
  for (std::size_t i = 0; i < tips.rows.size(); ++i)
    if (const std::optional<Material> weakest = body.weakest_material(i))
      tips.rows[i].note(fmt::format("The tip lies between materials that differ in {} not depend "
                                    "on. Its plastic zone uses the lowest{}, {:g} MPa, all round.",
                                    has_plasticity ? "how they yield alone, which K does"
                                                   : "yield strength alone, which K and J do",
                                    has_plasticity ? " yield strength" : "",
                                    weakest->yield_strength));
}

} // namespace

struct JointSolver::Data {
  Data(const Parameters &joint, const Method *method, std::optional<Model> model = {}) {
    const bool is_all_in_parameters = method == nullptr && !model;
    // Even if it is known, the joint is read: that checks the input, and gives its warnings.
    solve = std::make_shared<AdaptiveSolve>(joint, method, std::move(model));
    const bool is_kept = is_all_in_parameters && KeptSolves::share(joint, solve);
    cycle = solve->start();
    if (!is_kept)
      solve->forget_start();
  }

  std::shared_ptr<AdaptiveSolve> solve;
  /// How far this solver has come. Others may have gone further.
  std::shared_ptr<AdaptiveSolve::Cycle> cycle;
  std::optional<std::string> limit;
};

void JointSolver::declare_parameters(const Declarations &joint) {
  JointInput::declare_parameters(joint);
}

JointSolver::JointSolver(const Parameters &joint) : data_(std::make_unique<Data>(joint, nullptr)) {}
JointSolver::JointSolver(const Parameters &joint, const Method &method)
    : data_(std::make_unique<Data>(joint, &method)) {}
JointSolver::JointSolver(const Parameters &joint, Model model)
    : data_(std::make_unique<Data>(joint, nullptr, std::move(model))) {}
JointSolver::JointSolver(JointSolver &&) noexcept = default;
JointSolver &JointSolver::operator=(JointSolver &&) noexcept = default;
JointSolver::~JointSolver() = default;

bool JointSolver::next_cycle(const Context &context) {
  Data &data = *data_;
  data.limit = data.solve->advance(data.cycle, context);
  if (data.limit && data.cycle->history.empty())
    throw NoResultError("Not converged " + *data.limit + " or Solver/Tolerance.");
  return !data.limit;
}

void JointSolver::converge(const Context &context) {
  while (!is_converged() && next_cycle(context)) {
  }
}

bool JointSolver::is_converged() const {
  return !data_->cycle->history.empty() && data_->cycle->error.relative_error <= tolerance();
}

const Model &JointSolver::model() const { return data_->solve->input().model; }
const Physics &JointSolver::physics() const { return data_->solve->input().settings.physics; }

std::vector<std::string> JointSolver::tip_names() const {
  std::vector<std::string> names;
  for (const CrackTip &tip : data_->solve->input().body.tips())
    names.push_back(tip.name);
  return names;
}

double JointSolver::tolerance() const { return data_->solve->input().settings.tolerance; }
long JointSolver::unknowns() const { return data_->cycle->unknowns; }
const Record &JointSolver::cycle_results() const { return data_->cycle->estimated; }
const JointSolver::State &JointSolver::state() const { return data_->cycle->state; }
const JointSolver::State &JointSolver::enriched_state() const {
  return data_->cycle->enriched_state;
}

double JointSolver::error_factor() const { return data_->solve->error_factor(); }

Record JointSolver::results() const {
  const AdaptiveSolve &solve = *data_->solve;
  const AdaptiveSolve::Cycle &cycle = *data_->cycle;
  Record results = cycle.state.results;
  Record enriched = cycle.enriched_state.results;
  solve.postprocessors().run(Stage::last_cycle, cycle.state.solution, results);
  solve.postprocessors().run(Stage::last_cycle, cycle.enriched_state.solution, enriched);
  add_error_estimates(results, enriched, error_factor());
  report_shared_tips(solve.input().body, physics().has_plasticity, results.table("tips"));
  solve.postprocessors().run(Stage::output, cycle.state.solution, results);
  complete_joint_results(model(), solve.input().body, cycle.state.solution, solve.postprocessors(),
                         results);

  results.set_count("unknowns", cycle.unknowns);
  results.set_flag("converged", is_converged());
  results.table("cycles").rows = cycle.history;
  if (!is_converged())
    results.refuse(fmt::format("Not converged {} or Solver/Tolerance. The estimated relative error "
                               "of {} is {:.1e}, and the tolerance is {:g}.",
                               data_->limit.value_or("yet. Go on refining"), cycle.error.key,
                               cycle.error.relative_error, tolerance()));
  return results;
}

} // namespace weldtip
