#include "solver/adaptive_solve.h"

#include "fem/general/crack_faces.h"
#include "field/make_solution.h"
#include "model/scaled_load.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace weldtip {
namespace {

/// Of all cycles together. They take some tens of megabytes then.
constexpr long most_kept_unknowns = 300000;

/// J, K and Kt always run: they keep the solve from stopping on a coarse mesh. So does "contact",
/// which does nothing without it.
std::vector<std::string> wanted_postprocessors(const Parameters &joint) {
  std::vector<std::string> names{"J-integral", "stress intensity", "toe stress", "contact"};
  for (const std::string &name : joint.texts("Postprocess/List"))
    if (name != "small-scale yielding")
      names.push_back(name);
  // No result goes out without the check of its range, which looks at those before it.
  names.emplace_back("small-scale yielding");
  return names;
}

class Stopwatch {
public:
  /// The seconds since the last call.
  double lap() {
    const auto now = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

} // namespace

AdaptiveSolve::AdaptiveSolve(const Parameters &joint, const JointSolver::Method *method,
                             std::optional<Model> model)
    : is_model_given_(model.has_value()),
      input_(joint, method != nullptr ? std::optional(method->degree) : std::nullopt,
             std::move(model)),
      starts_coarse_(method != nullptr),
      is_graded_((method != nullptr ? method->strategy : joint.text("Solver/Strategy")) == "tips"),
      strategy_(Registry<RefinementStrategy>::create(
          method != nullptr ? method->strategy : joint.text("Solver/Strategy"),
          joint.subsection("Solver"))),
      postprocessors_(wanted_postprocessors(joint), joint.subsection("Postprocess")) {
  const Physics &physics = input_.settings.physics;
  if (physics.contact_gap && !is_model_given_ && find_face_pairs(input_.model).empty())
    joint.warn(
        "Contact/Crack faces",
        "no two edges of this joint coincide, so nothing touches. Faces that are drawn apart "
        "pass through each other: draw them together, and set Contact/Gap.");
  if (!input_.model.load_cases.empty())
    tip_integrals_.emplace(std::vector<std::string>{"J-integral", "stress intensity"},
                           joint.subsection("Postprocess"));
  if (physics.has_plasticity) {
    elastic_.emplace(input_, elastic_material, 1);
    cyclic_.emplace(input_, cyclic_material, 0.5);
  }
}

AdaptiveSolve::Companion::Companion(const JointInput &input, Material (*change)(Material),
                                    double load)
    : model([&] {
        Model changed = with_load_times(input.model, load);
        for (auto &[region, material] : changed.materials)
          material = change(material);
        if (changed.material)
          changed.material = change(*changed.material);
        return changed;
      }()),
      body(model, change(input.material)), numbers(input.body.materials().materials.size()) {
  for (std::size_t cell = 0; cell < model.mesh.cells.size(); ++cell)
    numbers[input.body.materials().of_cells[cell]] = body.materials().of_cells[cell];
}

double AdaptiveSolve::error_factor() const {
  // Raising the degree gains least in the cells at a square-root singularity, whose error goes as
  // 1 / degree^2. The factor turns that gain into the whole error, and doubles it for safety.
  const double ratio = input_.settings.degree / (input_.settings.degree + 1.0);
  return 2 / (1 - ratio * ratio);
}

std::optional<std::string> AdaptiveSolve::advance(std::shared_ptr<Cycle> &cycle,
                                                  const Context &context) {
  if (!cycle->next && failure_)
    std::rethrow_exception(failure_);
  if (!cycle->next && !limit_)
    try {
      solve_next(cycle, context);
    } catch (...) {
      failure_ = std::current_exception();
      forget_start();
      throw;
    }
  if (!cycle->next)
    return limit_;
  cycle = std::shared_ptr<Cycle>(cycle->next);
  return {};
}

std::optional<std::string> AdaptiveSolve::next_mesh(const Cycle &last, const Context &context) {
  last_solution_ = &last.state.solution;
  if (!mesh_) {
    mesh_ = Discretization::create(
        input_.model, input_.body.materials(),
        [this]() -> const Solution & { return *last_solution_; }, input_.settings,
        context.communicator);
    if (input_.has_mesh_of_file && input_.model.mesh.cells.size() > 5000)
      context.log(
          fmt::format("  The mesh starts with {} cells. A coarser one would be faster, and as "
                      "accurate: set Geometry/Mesh file/Mesh again = true.",
                      input_.model.mesh.cells.size()));
    if (!starts_coarse_)
      strategy_->prepare(*mesh_);
  } else if (static_cast<long>(last.history.size()) >= input_.most_cycles)
    return fmt::format("within {} cycles. Raise Solver/Maximum cycles", input_.most_cycles);
  else {
    const long cells = mesh_->cells();
    // That strategy knows the singular points alone, and not where the material yields or the
    // faces bear.
    const Physics &physics = input_.settings.physics;
    if (is_graded_ && (physics.has_plasticity || physics.contact_gap))
      mesh_->refine_by_difference();
    strategy_->refine(*mesh_);
    if (mesh_->cells() == cells)
      return "on the finest mesh that the strategy can make. Raise Solver/Polynomial degree";
  }
  const long count = mesh_->count_unknowns();
  if (count > input_.settings.most_unknowns)
    return fmt::format("within {} unknowns: the next mesh has {}. Raise Solver/Maximum unknowns",
                       input_.settings.most_unknowns, count);
  unknowns_ = count;
  return {};
}

void AdaptiveSolve::solve_next(const std::shared_ptr<Cycle> &last, const Context &context) {
  Stopwatch watch;
  limit_ = next_mesh(*last, context);
  if (limit_)
    return;
  const double meshing = watch.lap();
  unknowns_of_all_cycles_ += unknowns_;
  if (unknowns_of_all_cycles_ > most_kept_unknowns)
    forget_start();

  // The last cycle's solutions make room first, and the tips' samples wait for the factors to go.
  if (last.use_count() == 1)
    last->state = last->enriched_state = {};
  GatheredSolution solved = mesh_->solve(context.log);
  GatheredSolution enriched = mesh_->solve_enriched(context.log);
  const double solving = watch.lap();

  const auto cycle = std::make_shared<Cycle>();
  cycle->state = postprocess(std::move(solved), context.communicator);
  cycle->enriched_state = postprocess(std::move(enriched), context.communicator);
  cycle->estimated = cycle->state.results;
  add_error_estimates(cycle->estimated, cycle->enriched_state.results, error_factor());
  cycle->error = largest_error(cycle->estimated);
  cycle->unknowns = unknowns_;
  cycle->history = last->history;
  last->next = cycle;

  Record &row = cycle->history.emplace_back();
  row.set_count("cycle", static_cast<long>(cycle->history.size()));
  row.set_count("cells", mesh_->cells());
  row.set_count("unknowns", unknowns_);
  row.set("largest_relative_error", Quantity::given(cycle->error.relative_error, ""));
  row.set_text("of_quantity", cycle->error.key);

  double largest_j = 0;
  for (const Record &tip : cycle->estimated.table("tips").rows)
    if (!tip.flag("closed"))
      largest_j = std::max(largest_j, tip.number("J").value_or(0));
  // A model with only sharp toes has nothing of its own to estimate.
  const LargestError &error = cycle->error;
  context.log(fmt::format("  cycle {:2}: {:6} cells, {:7} unknowns{}{}", cycle->history.size(),
                          mesh_->cells(), unknowns_,
                          largest_j > 0 ? fmt::format(", J = {:#.6g} N/mm", largest_j) : "",
                          error.key.empty() ? ""
                                            : fmt::format(", largest relative error {:.1e} ({})",
                                                          error.relative_error, error.key)));
  if (const double reading = watch.lap(); unknowns_ > 50000)
    context.log(fmt::format("            mesh {:.2f} s, solve {:.2f} s, tips and toes {:.2f} s",
                            meshing, solving, reading));
}

Solution AdaptiveSolve::whole_solution(GatheredSolution &gathered, const Model &model,
                                       const WholeBody &body, MPI_Comm communicator) const {
  Physics physics = input_.settings.physics;
  const std::vector<Material> &materials = body.materials().materials;
  physics.has_plasticity =
      physics.has_plasticity && std::any_of(materials.begin(), materials.end(),
                                            [](const Material &own) { return own.law != nullptr; });
  Solution solution = make_solution(model, body, input_.yield_rule, input_.settings.tolerance,
                                    std::move(gathered.nodes), std::move(gathered.cells),
                                    communicator, physics, std::move(gathered.contact));
  solution.deal_ii = std::move(gathered.deal_ii);
  return solution;
}

JointSolver::State AdaptiveSolve::postprocess(GatheredSolution gathered,
                                              MPI_Comm communicator) const {
  const auto companion = [&](const std::unique_ptr<GatheredSolution> &solved,
                             const std::optional<Companion> &joint) {
    if (!solved || !joint)
      return std::shared_ptr<Solution>();
    for (Field::Cell &cell : solved->cells)
      cell.material = joint->numbers[cell.material];
    return std::make_shared<Solution>(
        whole_solution(*solved, joint->model, joint->body, communicator));
  };
  JointSolver::State made{whole_solution(gathered, input_.model, input_.body, communicator), {}};
  made.solution.elastic = companion(gathered.elastic, elastic_);
  made.solution.cyclic = companion(gathered.cyclic, cyclic_);
  postprocessors_.run(Postprocessor::Stage::every_cycle, made.solution, made.results, communicator);
  for (std::size_t i = 0; i < gathered.load_cases.size(); ++i) {
    const Model loaded = with_load_case(input_.model, input_.model.load_cases[i]);
    GatheredSolution &solved = gathered.load_cases[i];
    JointSolver::State &state = made.load_cases.emplace_back();
    state.solution = make_solution(loaded, WholeBody(loaded, input_.material), input_.yield_rule,
                                   input_.settings.tolerance, std::move(solved.nodes),
                                   std::move(solved.cells), communicator, {}, {});
    tip_integrals_->run(Postprocessor::Stage::every_cycle, state.solution, state.results,
                        communicator);
  }
  return made;
}

} // namespace weldtip
