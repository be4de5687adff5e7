#include "analysis/assessment/present_assessment.h"

#include "analysis/assessment/verdict_record.h"
#include "analysis/design_code_use.h"
#include "analysis/life_text.h"
#include "common/records.h"
#include "postprocess/joint_sketch.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// A smaller relative error cannot change the two digits of a life by more than one step.
constexpr double notable_error = 0.05;

std::string cycles_text(const Record &row, const std::string &key) {
  return row.number(key) ? life_text(*row.number(key)) + " cycles" : "unlimited";
}

/// The size of each part of the load, or of each part's allowable range, in words.
std::string parts_text(const Record &assessment, const char *key, const char *part_key) {
  std::vector<NominalLoad> parts;
  for (const Record &part : rows_of(assessment, "loads"))
    parts.push_back({part.number(part_key).value(), part.text("unit"), part.text("name")});
  return parts.empty() ? load_text(quantity_of(assessment, key)) : loads_text(parts);
}

/// It has two decimals, or as many more as it takes to tell it from 1.
std::string utilisation_text(double utilisation) {
  int decimals = 2;
  while (decimals < 6 && utilisation > 1 && utilisation < 1 + 0.5 * std::pow(10, -decimals))
    ++decimals;
  return fmt::format("{:.{}f}", utilisation, decimals);
}

std::string verdict_text(const Record &assessment) {
  const std::optional<double> repeats = assessment.number("required_repeats");
  const std::string cycles = cycles_text(assessment, "required_cycles");
  const double utilisation = assessment.number("utilisation").value();
  std::string text = " For the required ";
  if (repeats)
    text += fmt::format("{}, which is {}, Miner's sum is {:.3g} of the allowed {:.3g} and",
                        repeats == 1.0 ? "one repeat" : life_text(*repeats) + " repeats", cycles,
                        assessment.number("damage").value(),
                        assessment.number("allowed_damage").value());
  else
    text += cycles + ",";
  // Where two methods' curves cross, one may give the life and the other the utilisation.
  const std::string method = assessment.text("utilisation_method");
  text += " the utilisation is " + utilisation_text(utilisation) +
          (method == assessment.text("method") ? "" : " by " + method) + ", so " +
          (utilisation > 1                              ? "the joint fails."
           : assessment.find("not_assessed") != nullptr ? "the places that were assessed pass."
           : !is_in_range(assessment) ? "the joint would pass if the method held there."
                                      : "the joint passes.");
  if (assessment.number("allowed_range"))
    text += fmt::format(" The {}allowable range is {}.", repeats ? "largest " : "",
                        parts_text(assessment, "allowed_range", "part_allowed_range"));
  return text;
}

Answer of_assessment(const Record &assessment) {
  const std::string load = parts_text(assessment, "load", "part_range");
  const bool is_variable = assessment.find("repeats") != nullptr;
  Answer answer{
      fmt::format("Design life{}: {} {} {}, with {} by {}",
                  assessment.find("not_assessed") == nullptr ? "" : " of the places assessed",
                  cycles_text(assessment, "cycles"),
                  is_variable ? "of ranges up to" : "at a range of", load,
                  survival_text(assessment.number("survival_probability").value()),
                  assessment.text("code")),
      fmt::format("The {} governs, by {}.",
                  place_text(assessment.text("place"), assessment.text("kind")),
                  assessment.text("method")),
      copy_of(assessment, "verdicts")};
  if (!is_in_range(assessment)) {
    answer.detail = "Outside its range, for the reason in the warnings, the method gives this. " +
                    answer.headline + ". " + answer.detail;
    answer.headline = "No design life within the method's range, at " + load;
  }
  if (assessment.number("repeats"))
    answer.detail += fmt::format(" The design life is {} repeats of the service load.",
                                 life_text(*assessment.number("repeats")));
  answer.detail += verdict_text(assessment) +
                   fmt::format(" The mean life, a best estimate with no margin of safety, is {}.",
                               cycles_text(assessment, "cycles_mean"));
  if (const Quantity life = quantity_of(assessment, "cycles");
      life.value && life.error > notable_error * *life.value)
    answer.detail += numerical_error_text(life);
  answer.detail += uncertified_text;
  return answer;
}

/// Traces each method's worst check from the load to the life, with Miner's sum block by block.
Record calculation_of(const Record &assessment) {
  Record calculation;
  for (const Record &verdict : rows_of(assessment, "verdicts")) {
    const std::string method = verdict.text("method");
    for (const Record &check : rows_of(assessment, "checks")) {
      if (check.text("method") != method || check.text("place") != verdict.text("place"))
        continue;
      Table &steps = calculation.table(method) = *find_in<Table>(check, "factors");
      steps.layout = Table::Layout::lines;
      steps.title = steps_title(method, place_text(check.text("place"), check.text("kind")));
    }
    Table &blocks = calculation.table(method + " blocks");
    blocks.layout = Table::Layout::lines;
    blocks.title = "Miner's sum over the required service, by " + method;
    blocks.shown = {"range", "design_range", "count", "endurance", "damage"};
    for (const Record &block : rows_of(assessment, "blocks"))
      if (block.text("method") == method)
        blocks.rows.push_back(block);
    if (blocks.rows.empty())
      continue;
    double count = 0;
    double damage = 0;
    for (const Record &block : blocks.rows) {
      count += block.number("count").value();
      damage += block.number("damage").value();
    }
    Record &sum = blocks.rows.emplace_back();
    sum.set_text("range", "sum");
    sum.set("count", Quantity::given(count, "cycles"));
    sum.set("damage", Quantity::given(damage, ""));
  }
  return calculation;
}

Figure curves_figure(const Record &assessment) {
  const Quantity load = quantity_of(assessment, "load");
  const std::vector<Record> &parts = rows_of(assessment, "loads");
  Figure figure{
      "fatigue_curves",
      "S-N curves of the " + place_text(assessment.text("place"), assessment.text("kind")),
      "The curves are in terms of the joint's load, with every factor. The solid lines are the "
      "design curves, and the dashed one is the mean curve of the governing method.",
      {"life", "cycles", true},
      {std::string(assessment.find("repeats") == nullptr ? "" : "largest ") + "range of the " +
           (parts.empty() ? "" : parts.front().text("name") + " ") + "load",
       load.unit, true}};
  figure.is_leading = true;
  std::string last;
  int colour = 0;
  for (const Record &row : rows_of(assessment, "curves")) {
    const bool is_mean = row.number("survival_probability") == 50.0;
    const bool governs = row.text("method") == assessment.text("method");
    const std::string label = row.text("method") + (is_mean   ? ", mean"
                                                    : governs ? ", governs"
                                                              : "");
    if (std::exchange(last, label) != label)
      figure.add(label, is_mean ? Figure::Style::dashed : Figure::Style::line,
                 governs ? Figure::black : colour++);
    figure.series.back().add(row.number("cycles"), row.number("load"));
  }
  if (assessment.number("cycles").value_or(1e9) < 1e9)
    figure.add("design life", Figure::Style::points, Figure::black)
        .add(assessment.number("cycles"), load.value);
  figure.add("required", Figure::Style::hollow_points, Figure::black)
      .add(assessment.number("required_cycles"), load.value);
  return figure;
}

} // namespace

void present_assessment(const Record &results, const Model &model, Presentation &shown) {
  const auto *const assessment = find_in<Record>(results, "assessment");
  if (assessment == nullptr)
    return;
  shown.answer = of_assessment(*assessment);
  shown.calculation = calculation_of(*assessment);
  shown.is_for_signing = true;
  add_life_symbols(shown);
  shown.symbols.insert(
      shown.symbols.end(),
      {{"cycles", "design life",
        "The number of cycles that the code's percentage of such joints outlive, with the partial "
        "factors."},
       {"cycles_mean", "mean life",
        "A best estimate of the cycles that half of such joints outlive. It has no margin of "
        "safety, and may come from other methods than the design life does."},
       {"design_range", "design range",
        "The stress range with all factors on the load, and divided by any mean stress factor of "
        "its own cycle."},
       {"endurance", "endurance", "The design life if all cycles had this range."},
       {"damage", "damage",
        "The number of cycles over their endurance. Miner's sum adds these up."},
       {"utilisation", "utilisation",
        "The range of the load over the allowable range. Above 1, the joint fails."},
       {"allowed_range", "allowable range",
        "The range of the load at which the design life is the required one."},
       {"nominal stress", "nominal stress",
        "The stress of the plate at a toe, or of the throat at a root, by beam theory. The detail "
        "class holds the effect of the weld."},
       {"hot-spot stress", "hot-spot stress",
        "The stress of the plate's surface, extrapolated to the toe."},
       {"notch stress", "notch stress",
        "The peak stress once the toe or root is rounded to a reference radius."},
       {"strain energy density", "strain energy density",
        "Its mean within a small radius of the sharp toe or root."},
       {"crack growth", "crack growth",
        "The cycles in which a root, a crack that was found or an initial flaw at a toe grows "
        "until "
        "it ends the joint's life."},
       {"sqrt J", "√J",
        "The square root of the energy that a stake weld's root releases as it grows, compared "
        "with that of a tested joint."}});
  if (!shown.wants_figures)
    return;

  std::vector<Figure::Label> labels;
  for (const Record &place : rows_of(*assessment, "places"))
    labels.push_back({{place.number("x").value(), place.number("y").value()}, place.text("place")});
  Figure sketch = joint_sketch(model, labels);
  // The solved joint has a sketch too, but is an idealisation.
  shown.figures.erase(
      std::remove_if(shown.figures.begin(), shown.figures.end(),
                     [&](const Figure &figure) { return figure.name == sketch.name; }),
      shown.figures.end());
  shown.figures.insert(shown.figures.begin(), std::move(sketch));
  // A stress that is not in proportion to the load has no curve.
  const std::vector<Record> &curves = rows_of(*assessment, "curves");
  if (!curves.empty() && curves.back().text("method") == assessment->text("method"))
    shown.figures.insert(shown.figures.begin(), curves_figure(*assessment));
}

} // namespace weldtip
