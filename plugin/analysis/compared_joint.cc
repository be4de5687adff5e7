#include "analysis/compared_joint.h"

#include "analysis/present_role.h"
#include "analysis/unassessed_places.h"
#include "common/records.h"
#include "common/text.h"
#include "model/material_input.h"
#include "model/scaled_load.h"
#include "solver/region_laws.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// A tip with at least this share of the largest J may still have the shortest life.
constexpr double rival_share = 0.7;

Parameters section_of(const Parameters &file, const JointPlace &place) {
  return place.section.empty() ? file : file.subsection(place.section);
}

const std::vector<Record> &tip_results(const JointSolver::State &state) {
  return rows_of(state.results, "tips");
}

void refuse_nonlinear(const Parameters &joint, const Physics &physics, bool may_have_plasticity) {
  const auto refuse = [&](const std::string &name, const std::string &what,
                          const std::string &linear) {
    joint.fail({name},
               "This analysis scales one solution to every load, and with " + what +
                   " a solution holds for its own load alone.",
               linear + ". To allow for " + what +
                   ", solve each load with Analysis = single joint or a sweep of it.");
  };
  if (physics.contact_gap)
    refuse("Contact/Crack faces", "contact", "Set it to free");
  if (physics.has_large_rotation)
    refuse("Solver/Large rotation", "large rotation", "Set it to false");
  if (!physics.has_plasticity || may_have_plasticity)
    return;
  if (!joint.is_default("Material/Law") || (joint.text("Geometry/Model") == "mesh file" &&
                                            joint.text("Geometry/Mesh file/Materials").empty()))
    refuse("Material/Law", "plasticity", "Set it to linear elastic");
  refuse(joint.text("Geometry/Model") == "mesh file" ? "Geometry/Mesh file/Materials"
                                                     : "Geometry/Model",
         "plasticity", "Give no region a plastic law");
}

} // namespace

JointPlace JointPlace::compared(const Parameters &file, const std::string &name) {
  const std::string path = "Joint comparison/" + name;
  const Parameters section = file.subsection(path);
  section.inherit("Parameter file");
  return {path, section.text("Tip")};
}

void ComparedJoint::declare_parameters(const Declarations &section) {
  section.path("Parameter file", "The joint's own file. A joint's subsections may also stand here, "
                                 "or at the top level for both joints, to override it.");
  section.text("Tip", "",
               "The tip whose life counts. If blank, the open tip with the largest J, or under a "
               "given target load that with the shortest life.");
  JointSolver::declare_parameters(section);
}

ComparedJoint::ComparedJoint(const Parameters &file, const JointPlace &place, std::string role)
    : role_(std::move(role)), section_(section_of(file, place)), solver_(section_),
      tip_(fold(place.tip)) {
  refuse_nonlinear(section_, solver_.physics(), place.may_have_plasticity);
  if (solver_.physics().has_plasticity) {
    const Model &model = plastic_model_.emplace(solver_.model());
    solver_ = JointSolver(
        section_,
        with_hookes_law(model, model.material ? *model.material
                                              : read_material(section_.subsection("Material"))));
  }
  const std::vector<std::string> names = solver_.tip_names();
  if (names.empty())
    section_.fail({"Geometry/Model"}, "This joint has no crack, and a life from sqrt(J) needs one.",
                  "Use a cracked geometry.");
  if (!tip_.empty() && std::none_of(names.begin(), names.end(),
                                    [&](const std::string &name) { return fold(name) == tip_; }))
    section_.fail({"Tip"}, "The joint has no such tip.", "Use one of: " + join(names, ", ") + ".");
}

void ComparedJoint::converge(const Context &context) {
  context.log("Solving the " + trim(role_ + " joint"));
  solver_.converge(context);
}

std::vector<std::size_t> ComparedJoint::candidates() const {
  const std::vector<Record> &tips = tip_results(solver_.state());
  for (std::size_t i = 0; i < tips.size(); ++i)
    if (fold(tips[i].text("name")) == tip_)
      return {i};
  const auto j = [&](std::size_t i) { return tips[i].number("J").value(); };
  std::vector<std::size_t> found{worst_row(tips)};
  for (std::size_t i = 0; i < tips.size(); ++i)
    if (!tips[i].flag("closed") && j(i) >= rival_share * j(found.front()) &&
        std::none_of(found.begin(), found.end(),
                     [&](std::size_t other) { return std::abs(j(i) / j(other) - 1) < 1e-6; }))
      found.push_back(i);
  return found;
}

JointResponse ComparedJoint::response(bool is_enriched) const {
  // The choices are those of the reported solution in both cases, so that the two compare.
  const std::size_t index = governing_tip();
  const Record &reported = tip_results(solver_.state())[index];
  const bool turns_clockwise =
      reported.number("K_II").value() > 1e-6 * std::abs(reported.number("K_I").value());

  const JointSolver::State &state = is_enriched ? solver_.enriched_state() : solver_.state();
  const Tip &tip = state.solution.tips[index];
  return {tip.name,
          tip.field,
          tip.material,
          tip.yield_rule,
          solver_.model().load,
          tip_results(state)[index].number("J").value(),
          turns_clockwise ? -1.0 : 1.0,
          reported.flag("closed")};
}

std::pair<double, double> ComparedJoint::unit_sqrt_j() const {
  if (!solver_.is_converged())
    throw NoResultError(solver_.results().warnings().back().text);
  const Record &tip = rows_of(solver_.cycle_results(), "tips")[governing_tip()];
  if (tip.flag("closed"))
    throw NoResultError(
        "The crack is closed (K_I <= 0), so there is no life. Check the load's sign.");
  const Quantity j = quantity_of(tip, "J");
  const double value = std::sqrt(j.value.value()) / std::abs(solver_.model().load.value);
  return {value, value * j.error.value() / (2 * *j.value)};
}

std::optional<std::string> ComparedJoint::large_scale_yielding(double load) const {
  const JointResponse joint = response(false);
  const PlasticZone zone(*joint.field, joint.yield_rule, load / std::abs(joint.load.value));
  return zone.large_scale_yielding(zone.extent(), {});
}

Record ComparedJoint::plastic_tip(double load, double tolerance, const Context &context) const {
  const Model &model = plastic_model_.value();
  JointSolver solver(
      section_.with({{"Postprocess/List", ""}, {"Solver/Tolerance", fmt::format("{}", tolerance)}}),
      with_load_times(model, load / std::abs(model.load.value)));
  solver.converge(context);
  Record tip;
  tip.entries() = rows_of(solver.cycle_results(), "tips")[governing_tip()].entries();
  for (const Record::Warning &warning :
       rows_of(solver.cycle_results(), "tips")[governing_tip()].warnings())
    if (warning.kind == Record::Warning::Kind::note)
      tip.note(warning.text);
  if (!solver.is_converged())
    tip.warn("The elastic-plastic solve of the " + trim(role_ + " joint") +
             " missed its tolerance within the limits of Solver. Mind its error estimates.");
  return tip;
}

void ComparedJoint::report(Record &results) const {
  Record &own = results.record(key()) = solver_.results();
  own.title = trim(role_ + " joint");
  own.set_text("governing_tip", response(false).tip);
  if (!role_.empty())
    present_in_role(role_, own);
  results.copy_warnings(own);
  Table &tips = own.table("tips");
  for (const Record &tip : tips.rows)
    if (tip.flag("closed"))
      results.copy_warnings(tip);

  tips.layout = Table::Layout::lines;
  tips.title = "Crack tips of the " + own.title + ", at the load of its own file";
  tips.shown = {"name", "J", "J_error", "K_I", "K_II", "T", "mpzr_angle", "r_y", "F1"};
}

void ComparedJoint::report_place(bool is_reversed, Record &results) const {
  const Record &own = results.record(key());
  const std::vector<Record> &tips = rows_of(own, "tips");
  const Record &governing = tips[governing_tip()];
  std::vector<std::string> others;
  for (const Record &toe : rows_of(own, "toes"))
    others.push_back("toe '" + toe.text("name") + "'");
  // Unless the user named a tip, every open one was weighed.
  for (const Record &tip : tips)
    if (tip.flag("closed") ? is_reversed
                           : !tip_.empty() && tip.number("J") > (1 + 2 * solver_.tolerance()) *
                                                                    governing.number("J").value())
      others.push_back("crack tip '" + tip.text("name") + "'");
  report_assessed_place("crack tip '" + governing.text("name") + "'", std::move(others), own,
                        results);
}

} // namespace weldtip
