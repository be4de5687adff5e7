#include "analysis/assessment/idealised_joints.h"

#include "analysis/assessment/cycle_ends.h"
#include "fatigue/design/details.h"
#include "meshing/weld_places.h"
#include "model/scaled_load.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

std::string shape_text(const Idealisation &shape) {
  return shape.notch_radius > 0 ? fmt::format("with notches of {:g} mm", shape.notch_radius)
                                : "with sharp toes and roots";
}

} // namespace

IdealisedJoints::IdealisedJoints(const Parameters &file, const Model &model,
                                 const std::vector<DesignCase> &cases, std::vector<Check> &checks,
                                 const std::vector<double> &shares) {
  for (Check &check : checks) {
    const std::optional<Idealisation> shape =
        check.has_result() ? check.plugin->idealisation(*check.own) : std::nullopt;
    if (!shape) {
      unsolved_.push_back(&check);
      continue;
    }
    const auto known = std::find_if(joints_.begin(), joints_.end(), [&](const Joint &joint) {
      return joint.shape.notch_radius == shape->notch_radius &&
             joint.shape.is_u_shaped == shape->is_u_shaped;
    });
    (known == joints_.end() ? joints_.emplace_back(Joint{*shape, {}}) : *known)
        .checks.push_back(&check);
  }

  std::vector<WeldPlace> places;
  places.reserve(cases.size());
  for (const DesignCase &own : cases)
    if (type_of(own.place) != WeldDetail::Type::crack)
      places.push_back(own.place);
  for (Joint &joint : joints_) {
    const auto add_solvers = [&](const Model &shaped) {
      for (const double share : shares)
        joint.solvers.emplace_back(file, share == 1 ? shaped : with_load_times(shaped, share));
    };
    if (joint.shape.notch_radius == 0) {
      try {
        add_solvers(with_sharp_toes(model, places));
      } catch (const NoResultError &error) {
        for (Check *const check : joint.checks)
          check->objection = error.what();
      }
      continue;
    }
    if (const auto objection =
            objection_to_notches(places, file.integer("Solver/Maximum unknowns"))) {
      for (Check *const check : joint.checks)
        check->objection = *objection;
      continue;
    }
    NotchedModel notched =
        with_notches(model, places, joint.shape.notch_radius, joint.shape.is_u_shaped);
    for (Check *const check : joint.checks)
      if (const auto found = notched.left_out.find(check->own->place.name);
          found != notched.left_out.end())
        check->objection = found->second;
    for (const Toe &toe : std::vector<Toe>(notched.model.toes))
      notched.model.toes.push_back(
          {toe.name + reversed_mark, toe.boundary, -toe.nominal_stress, toe.through});
    if (std::any_of(joint.checks.begin(), joint.checks.end(), std::mem_fn(&Check::has_result)))
      add_solvers(notched.model);
  }
}

void IdealisedJoints::solve(const Context &context) {
  for (Check *const check : unsolved_)
    if (check->has_result()) {
      check->stress = check->plugin->stress(*check->own, nullptr, false);
      check->enriched_stress =
          check->stress.life ? check->plugin->stress(*check->own, nullptr, true) : check->stress;
      check->objection = check->stress.objection;
    }
  for (Joint &joint : joints_)
    if (!joint.solvers.empty())
      solve(joint, context);
}

void IdealisedJoints::solve(Joint &joint, const Context &context) {
  const JointSolver &solver = joint.solvers.front();
  context.log("Solving the joint " + shape_text(joint.shape) +
              (joint.solvers.size() > 1 ? ", at both ends of the cycle" : ""));
  while (true) {
    for (JointSolver &end : joint.solvers) {
      end.converge(context);
      if (!end.is_converged())
        throw NoResultError(end.results().warnings().back().text);
    }

    const CycleEnds ends(joint.solvers, false);
    const CycleEnds enriched(joint.solvers, true);
    // A place with little stress is judged against the worst one of its method.
    std::map<std::string, std::pair<double, double>> largest;
    for (Check *const check : joint.checks) {
      if (!check->has_result())
        continue;
      check->stress = ends.stress(*check);
      check->enriched_stress = enriched.stress(*check);
      check->error_factor = solver.error_factor();
      check->objection = check->stress.objection;
      if (!check->has_result())
        continue;
      auto &[value, change] = largest[check->method];
      value = std::max(value, std::abs(check->stress.value));
      change = std::max(
          change, std::abs(std::abs(check->stress.value) - std::abs(check->enriched_stress.value)));
    }
    const auto missed = std::find_if(largest.begin(), largest.end(), [&](const auto &named) {
      return solver.error_factor() * named.second.second > solver.tolerance() * named.second.first;
    });
    if (missed == largest.end())
      return;
    if (!std::all_of(joint.solvers.begin(), joint.solvers.end(),
                     [&](JointSolver &end) { return end.next_cycle(context); }))
      throw NoResultError(fmt::format(
          "Not converged within the solver's limits: the estimated relative error of the {} is "
          "{:.1e}. Raise Solver/Maximum unknowns or Solver/Tolerance.",
          missed->first, solver.error_factor() * missed->second.second / missed->second.first));
  }
}

std::optional<Record> IdealisedJoints::results_for(const Check &check) const {
  const Joint *shown = nullptr;
  for (const Joint &joint : joints_)
    if (!joint.solvers.empty() &&
        (shown == nullptr || std::count(joint.checks.begin(), joint.checks.end(), &check) > 0))
      shown = &joint;
  if (shown == nullptr)
    return {};
  const Record all = shown->solvers.front().results();

  // Its own tips, toes and corners are those of an idealisation, and their warnings would mislead.
  Record results;
  results.title = "joint " + shape_text(shown->shape);
  results.presenter = all.presenter;
  for (const Record::Warning &warning : all.warnings())
    if (warning.is_refusal)
      results.refuse(warning.text);
    else
      results.warn(warning.text, warning.kind);
  for (const Entry &entry : all.entries()) {
    const auto *const table = std::get_if<Table>(&entry.value);
    if (table == nullptr)
      results.entries().push_back(entry);
    if (table == nullptr || entry.key == "notches")
      continue;
    Table &own = results.table(entry.key);
    own.labels = table->labels;
    own.is_in_json = table->is_in_json;
    for (const Record &row : table->rows)
      if ((row.text("name") + row.text("place")).find(reversed_mark) == std::string::npos)
        own.rows.emplace_back().entries() = row.entries();
  }
  return results;
}

} // namespace weldtip
