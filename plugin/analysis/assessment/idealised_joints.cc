#include "analysis/assessment/idealised_joints.h"

#include "analysis/toe/elastic_joint.h"
#include "meshing/weld_places.h"
#include "model/scaled_load.h"

#include <weldtip/design_rules.h>
#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

std::string shape_text(const Idealisation &shape) {
  return shape.notch_radius > 0 ? fmt::format("with notches of {:g} mm", shape.notch_radius)
                                : "with sharp toes and roots";
}

bool has_any_result(const std::vector<Check *> &checks) {
  return std::any_of(checks.begin(), checks.end(), std::mem_fn(&Check::has_result));
}

/// The largest stress of one method, and its largest change from the solution to the better one. A
/// place with little stress is thus judged against the worst place of its method.
struct MethodError {
  double stress = 0;
  double change = 0;
};

} // namespace

IdealisedJoints::IdealisedJoints(const LoadedJoint &joint, const AssessedPlaces &places,
                                 std::vector<Check> &checks, const NonlinearRules &rules)
    : joint_(joint), rules_(rules) {
  const auto joint_with = [&](const Idealisation &shape) -> ShapedJoint & {
    for (ShapedJoint &known : shaped_joints_)
      if (known.shape.notch_radius == shape.notch_radius &&
          known.shape.is_u_shaped == shape.is_u_shaped)
        return known;
    return shaped_joints_.emplace_back(ShapedJoint{shape, {}});
  };
  std::vector<Check *> for_any_shape;
  for (Check &check : checks) {
    if (!check.has_result() || check.plugin == nullptr)
      continue;
    const std::optional<Idealisation> shape = check.plugin->idealisation(check.place->design_case);
    (!shape                     ? unsolved_
     : shape->accepts_any_shape ? for_any_shape
                                : joint_with(*shape).checks)
        .push_back(&check);
  }

  if (shaped_joints_.empty() && for_any_shape.empty())
    return;
  part_.emplace(joint, places, rules.is_linear());
  const Parameters settings = solver_settings(checks);
  const Model model = elastic_model(settings, part_->joint().model);
  for (ShapedJoint &shaped : shaped_joints_)
    mesh(shaped, settings, model);
  if (for_any_shape.empty())
    return;
  const auto meshed =
      std::find_if(shaped_joints_.begin(), shaped_joints_.end(),
                   [](const ShapedJoint &shaped) { return !shaped.solvers.empty(); });
  if (meshed != shaped_joints_.end())
    meshed->checks.insert(meshed->checks.end(), for_any_shape.begin(), for_any_shape.end());
  else
    mesh(shaped_joints_.emplace_back(ShapedJoint{{}, for_any_shape}), settings, model);
}

Parameters IdealisedJoints::solver_settings(const std::vector<Check> &checks) {
  Parameters file = joint_.file;
  // The default limit suits a single joint. A panel of many webs gets room for each of its roots,
  // up to what an ordinary computer's memory holds.
  constexpr long unknowns_per_place = 6000;
  const long room =
      std::min(unknowns_per_place * static_cast<long>(part_->places().size()), 2000000L);
  if (!file.is_written("Solver/Maximum unknowns") && room > file.integer("Solver/Maximum unknowns"))
    file = file.with({{"Solver/Maximum unknowns", std::to_string(room)}});
  if (file.is_written("Solver/Tolerance")) {
    tolerance_ = file.number("Solver/Tolerance");
    return file;
  }
  // A life of two digits needs no stress of four, so an assessment has a wider default.
  tolerance_ = 5e-3;
  // A solver also judges J, T and the peak of every notch. Unless a method reads the tips' fields,
  // those get a wider tolerance still, and solve() refines on until the methods' stresses are met.
  const bool reads_tips = std::any_of(checks.begin(), checks.end(), [](const Check &check) {
    return check.has_result() && check.method == method_names::sqrt_j;
  });
  const double widening = rules_.is_linear() && !reads_tips ? 4 : 1;
  return file.with({{"Solver/Tolerance", fmt::format("{}", widening * tolerance_)}});
}

void IdealisedJoints::mesh(ShapedJoint &shaped, const Parameters &settings,
                           const Model &model) const {
  const std::vector<WeldPlace> &places = part_->places();
  Model idealised;
  if (shaped.shape.notch_radius == 0)
    try {
      idealised = with_sharp_toes(model, places);
    } catch (const NoResultError &error) {
      for (Check *const check : shaped.checks)
        check->objection = error.what();
    }
  else if (const std::optional<std::string> objection =
               objection_to_notches(places, settings.integer("Solver/Maximum unknowns")))
    for (Check *const check : shaped.checks)
      check->objection = *objection;
  else {
    NotchedModel notched =
        with_notches(model, places, shaped.shape.notch_radius, shaped.shape.is_u_shaped);
    for (Check *const check : shaped.checks)
      if (const auto found = notched.left_out.find(part_->name_in_part(check->place->place().name));
          found != notched.left_out.end())
        check->objection = found->second;
    idealised = std::move(notched.model);
    // A weld feels a range in compression as it does one in tension.
    for (Toe &toe : idealised.toes)
      toe.has_peak_of_either_sign = true;
  }
  if (!has_any_result(shaped.checks))
    return;
  for (const double load_factor : rules_.load_factors()) {
    Model loaded = load_factor == 1 ? idealised : with_load_times(idealised, load_factor);
    if (shaped.solvers.empty())
      for (const Model &part : part_->joint().parts)
        loaded.load_cases.push_back(load_case_of(part));
    shaped.solvers.emplace_back(settings, std::move(loaded));
  }
}

PlaceResponse IdealisedJoints::response_of(const Check &check, const ShapedJoint &shaped,
                                           bool is_enriched) const {
  const std::vector<JointSolver::State> &states =
      is_enriched ? shaped.enriched_states : shaped.states;
  const auto state = [&](std::size_t end) { return end < states.size() ? &states[end] : nullptr; };
  return {*check.plugin,
          *check.place,
          joint_,
          {state(0), state(1), is_enriched},
          !rules_.solves_for_misalignment(check)};
}

void IdealisedJoints::solve(const Context &context) {
  for (ShapedJoint &shaped : shaped_joints_)
    if (!shaped.solvers.empty())
      solve(shaped, context);
}

void IdealisedJoints::solve(ShapedJoint &shaped, const Context &context) const {
  const JointSolver &solver = shaped.solvers.front();
  context.log("Solving the joint " + shape_text(shaped.shape) +
              (shaped.solvers.size() > 1 ? ", at both ends of the cycle" : ""));
  while (true) {
    shaped.states.clear();
    shaped.enriched_states.clear();
    for (JointSolver &end : shaped.solvers) {
      end.converge(context);
      if (!end.is_converged())
        throw NoResultError(end.results().warnings().back().text);
      shaped.states.push_back(part_->with_all_toes(end.state()));
      shaped.enriched_states.push_back(part_->with_all_toes(end.enriched_state()));
    }

    std::map<std::string, MethodError> errors;
    for (Check *const check : shaped.checks) {
      if (!check->has_result())
        continue;
      const PlaceResponse response = response_of(*check, shaped, false);
      check->objection = response.stress.objection;
      if (!check->has_result())
        continue;
      const double better = response_of(*check, shaped, true).size();
      MethodError &error = errors[check->method];
      error.stress = std::max(error.stress, response.size());
      error.change = std::max(error.change, std::abs(response.size() - better));
    }
    const auto missed = std::find_if(errors.begin(), errors.end(), [&](const auto &named) {
      return solver.error_factor() * named.second.change > tolerance_ * named.second.stress;
    });
    if (missed == errors.end())
      return;
    if (!std::all_of(shaped.solvers.begin(), shaped.solvers.end(),
                     [&](JointSolver &end) { return end.next_cycle(context); }))
      throw NoResultError(fmt::format(
          "Not converged within the solver's limits: the estimated relative error of the {} is "
          "{:.1e}. Raise Solver/Maximum unknowns or Solver/Tolerance.",
          missed->first, solver.error_factor() * missed->second.change / missed->second.stress));
  }
}

void IdealisedJoints::add_lives() {
  StressLives lives(joint_);
  const auto add_life = [&](Check &check, const ShapedJoint &shaped) {
    if (!check.has_result())
      return;
    const PlaceResponse response = response_of(check, shaped, false);
    const PlaceResponse enriched = response_of(check, shaped, true);
    check.objection = (response.points.empty() ? response : enriched).stress.objection;
    if (check.has_result())
      check.life =
          lives.life_of(check, response, enriched,
                        shaped.solvers.empty() ? 1 : shaped.solvers.front().error_factor());
  };
  for (Check *const check : unsolved_)
    add_life(*check, {});
  for (const ShapedJoint &shaped : shaped_joints_)
    for (Check *const check : shaped.checks)
      add_life(*check, shaped);
}

std::optional<Record> IdealisedJoints::results_for(const Check &check) const {
  // A check without a solution is best shown by the notches, which have the peak stresses.
  const auto rank = [&](const ShapedJoint &shaped) {
    return std::tuple(!shaped.solvers.empty(),
                      std::count(shaped.checks.begin(), shaped.checks.end(), &check),
                      shaped.shape.notch_radius);
  };
  const auto shown = std::max_element(
      shaped_joints_.begin(), shaped_joints_.end(),
      [&](const ShapedJoint &a, const ShapedJoint &b) { return rank(a) < rank(b); });
  if (shown == shaped_joints_.end() || shown->solvers.empty())
    return {};
  Record results = shown->solvers.front().results();
  results.title = "joint " + shape_text(shown->shape);
  results.entries().remove_if([](const Entry &entry) { return entry.key == "notches"; });
  // The solved tips, toes and corners are idealised, so their warnings would mislead.
  for (Entry &entry : results.entries())
    if (auto *const table = std::get_if<Table>(&entry.value)) {
      table->layout = Table::Layout::hidden;
      for (Record &row : table->rows) {
        Record bare;
        bare.entries() = std::move(row.entries());
        row = std::move(bare);
      }
    }
  const WeldPlace &place = check.place->place();
  results.set_text(
      "governing_place",
      part_->name_in_part(is_in_outline(place) ? place.name : check.place->opposite_toe));
  return results;
}

} // namespace weldtip
