#include "analysis/compared_joint.h"

#include "common/text.h"

#include <algorithm>

namespace weldtip {
namespace {

const Parameters &with_inherited_values(const Parameters &section) {
  section.inherit("Parameter file");
  return section;
}

const std::vector<Record> &tip_results(const JointSolver::State &state) {
  return std::get<Table>(state.results.find("tips")->value).rows;
}

} // namespace

void ComparedJoint::declare_parameters(const Declarations &section) {
  section.path("Parameter file", "The joint's own file. A joint's subsections may also stand here, "
                                 "or at the top level for both joints, to override it.");
  section.text("Tip", "", "The tip whose life counts. If blank, the open tip with the largest J.");
  JointSolver::declare_parameters(section);
}

ComparedJoint::ComparedJoint(const Parameters &section, std::string role)
    : role_(std::move(role)), solver_(with_inherited_values(section)),
      tip_(fold(section.text("Tip"))) {
  const std::vector<std::string> names = solver_.tip_names();
  if (names.empty())
    section.fail({"Geometry/Model"}, "This joint has no crack, and a comparison needs one.",
                 "Use a cracked geometry.");
  if (!tip_.empty() && std::none_of(names.begin(), names.end(),
                                    [&](const std::string &name) { return fold(name) == tip_; }))
    section.fail({"Tip"}, "The joint has no such tip.", "Use one of: " + join(names, ", ") + ".");
}

void ComparedJoint::converge(const Context &context) {
  context.log("Solving the " + role_ + " joint");
  solver_.converge(context);
}

std::size_t ComparedJoint::governing_tip() const {
  const std::vector<Record> &tips = tip_results(solver_.state());
  const auto severity = [](const Record &tip) {
    return tip.flag("closed") ? 0 : tip.number("J").value();
  };
  std::size_t governing = 0;
  for (std::size_t i = 0; i < tips.size(); ++i)
    // The margin keeps round-off from choosing between mirror images.
    if (tip_.empty() ? severity(tips[i]) > (1 + 1e-7) * severity(tips[governing])
                     : fold(tips[i].text("name")) == tip_)
      governing = i;
  return governing;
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

void ComparedJoint::report(Record &results) const {
  Record &own = results.record(role_) = solver_.results();
  own.title = role_ + " joint";
  own.set_text("governing_tip", response(false).tip);
  results.copy_warnings(own);
  Table &tips = own.table("tips");
  for (const Record &tip : tips.rows)
    if (tip.flag("closed"))
      results.copy_warnings(tip);

  tips.layout = Table::Layout::lines;
  tips.title = "Crack tips of the " + own.title + ", at the load of its own file";
  tips.shown = {"name", "J", "J_error", "K_I", "K_II", "T", "mpzr_angle", "r_y", "F1"};
}

} // namespace weldtip
