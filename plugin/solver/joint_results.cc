#include "solver/joint_results.h"

#include "common/text.h"
#include "model/outline_table.h"
#include "postprocess/elastic_estimates.h"
#include "postprocess/joint_sketch.h"
#include "postprocess/large_rotations.h"
#include "postprocess/shown_tip.h"
#include "postprocess/unassessed_notches.h"
#include "solver/joint_figure.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr const char *linear_physics = "linear elasticity";

void report_physics(const Physics &physics, Record &results) {
  std::vector<std::string> parts;
  if (physics.has_plasticity)
    parts.emplace_back("deformation plasticity");
  if (physics.contact_gap)
    parts.push_back(
        *physics.contact_gap > 0
            ? fmt::format("frictionless contact across a gap of {:g} mm", *physics.contact_gap)
            : "frictionless contact");
  if (physics.has_large_rotation)
    parts.emplace_back("large rotation");
  results.set_text("physics", parts.empty() ? linear_physics : join(parts, " and "));
  if (!parts.empty())
    results.note("The joint is solved with " + results.text("physics") +
                 ". Its results hold for this load alone, and must not be scaled to another.");
  if (has_elastic_estimates(results))
    results.note("These are elastic estimates, from the same joint and load with Hooke's law: " +
                 results.text("elastic_estimates") + ".");
}

/// What follows the name of the worst tip in the answer.
std::string tip_details(const Record &tip) {
  const auto listed = [&](const std::vector<std::pair<std::string, std::string>> &names) {
    std::vector<std::string> parts;
    for (const auto &[key, name] : names)
      if (tip.number(key))
        parts.push_back(name + " = " + with_error(quantity_of(tip, key)));
    return join(parts, ", ");
  };
  const std::string elastic = listed({{"J_elastic", "J"},
                                      {"K_I", "K_I"},
                                      {"K_II", "K_II"},
                                      {"T", "T"},
                                      {"r_y", "r_y"},
                                      {"F1", "F1"}});
  if (tip.find("J_elastic") == nullptr)
    return ", with " + elastic;
  const std::string plastic = listed({{"J_ratio", "J / elastic J"}, {"delta_J", "cyclic J"}});
  return (plastic.empty() ? "" : ", with " + plastic) + ". The elastic estimates are " + elastic;
}

Answer joint_answer(const Record &results) {
  const std::string physics = results.text("physics");
  const std::string no_life = (physics == linear_physics ? "" : ". It is solved with " + physics) +
                              ". This analysis computes no life.";
  if (const Record *const tip = shown_tip(results))
    return {"J = " + with_error(quantity_of(*tip, "J")),
            "At the worst open tip, '" + tip->text("name") + "'" + tip_details(*tip) + no_life};
  const bool has_cracks = !rows_of(results, "tips").empty();
  if (const std::vector<Record> &toes = rows_of(results, "toes"); !toes.empty()) {
    const Record &toe = toes[worst_row(toes)];
    return {toe.number("Kt") && toe.find("peak_stress_elastic") == nullptr
                ? "Kt = " + with_error(quantity_of(toe, "Kt"))
                : "Peak stress = " + with_error(quantity_of(toe, "peak_stress")),
            "At the worst toe, '" + toe.text("name") + "'" +
                (has_cracks ? ". Every crack is closed" : "") + no_life};
  }
  if (has_cracks)
    return {"Every crack is closed",
            "The load opens no tip, so none has a driving force" + no_life};
  return {"Done", "The tables have the results."};
}

Figure convergence_figure(const Record &results) {
  Figure figure{"convergence",
                "Convergence",
                "Of the quantity with the largest relative error, in each cycle of refinement.",
                {"unknowns", "", true},
                {"relative error estimate", "", true}};
  // One cycle is no history, and each result shows its own estimate.
  if (const std::vector<Record> &cycles = rows_of(results, "cycles"); cycles.size() > 1) {
    Figure::Series &series = figure.add(results.title, Figure::Style::line_and_points, 0);
    for (const Record &cycle : cycles)
      if (const auto *const unknowns = find_in<long>(cycle, "unknowns"))
        series.add(static_cast<double>(*unknowns), cycle.number("largest_relative_error"));
  }
  return figure;
}

/// A curve in sqrt(J) is proven for stake welds alone. A model without details leaves that open.
void mark_stake_welds(const Model &model, const WholeBody &body, Table &tips) {
  for (std::size_t i = 0; i < tips.rows.size() && !model.details.empty(); ++i) {
    std::size_t own = i;
    while (own >= model.tips.size())
      own = body.original(own);
    const CrackTip &tip = model.tips[own];
    const auto weld =
        std::find_if(model.details.begin(), model.details.end(), [&](const WeldDetail &detail) {
          return detail.type == WeldDetail::Type::stake_root &&
                 (detail.name == tip.name || norm(detail.position - tip.position) < 1e-9);
        });
    tips.rows[i].set_flag("stake_weld", weld != model.details.end());
    // A force is easier to judge as a stress.
    if (weld != model.details.end() && model.load.unit != "MPa")
      tips.rows[i].set("throat_stress",
                       Quantity::given(weld->membrane_stress + weld->bending_stress, "MPa"));
  }
}

} // namespace

void complete_joint_results(const Model &model, const WholeBody &body, const Solution &solution,
                            const PostprocessorManager &postprocessors, Record &results) {
  report_unassessed_notches(model, solution.elastic ? *solution.elastic : solution, results);
  if (results.find("solution") != nullptr)
    results.table("outline") = outline_table(model, body);
  results.set("load", Quantity::given(model.load.value, model.load.unit));
  if (model.load_parts.size() > 1)
    results.set_flag("has_other_loads", true);
  report_physics(solution.physics, results);
  report_large_rotations(model, solution, results);
  mark_stake_welds(model, body, results.table("tips"));

  results.presenter = [postprocessors, drawn = std::make_shared<const Model>(model)](
                          const Record &joint, Presentation &shown) {
    shown.answer = joint_answer(joint);
    postprocessors.present(joint, shown);
    if (!shown.wants_figures)
      return;
    if (const std::vector<Record> &outline = rows_of(joint, "outline"); !outline.empty())
      shown.figures.insert(shown.figures.begin(), joint_figure(outline));
    shown.figures.insert(shown.figures.begin(), joint_sketch(*drawn, {}));
    shown.figures.push_back(convergence_figure(joint));
  };
}

} // namespace weldtip
