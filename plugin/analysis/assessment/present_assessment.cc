#include "analysis/assessment/present_assessment.h"

#include "analysis/assessment/design_cases.h"
#include "analysis/life_text.h"
#include "common/records.h"
#include "postprocess/joint_sketch.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

std::string cycles_text(const Record &row, const std::string &key) {
  return row.number(key) ? life_text(*row.number(key)) + " cycles" : "unlimited";
}

Answer of_assessment(const Record &own) {
  const std::string load = load_text(quantity_of(own, "load"));
  const bool is_variable = own.find("repeats") != nullptr;
  Answer answer{fmt::format("Design life{}: {} {} {}, with 97.7 % survival",
                            own.find("not_assessed") == nullptr ? "" : " of the places assessed",
                            cycles_text(own, "cycles"),
                            is_variable ? "of ranges up to" : "at a range of", load),
                fmt::format("The {} governs, by {}. Its mean life is {}.",
                            place_text(own.text("place"), own.text("kind")), own.text("method"),
                            cycles_text(own, "cycles_mean")),
                copy_of(own, "places")};
  if (!is_in_range(own)) {
    answer.detail = "Outside its range, for the reason in the warnings, the method gives this. " +
                    answer.headline + ". " + answer.detail;
    answer.headline = "No design life within the method's range, at " + load;
  }
  if (own.number("repeats"))
    answer.detail += fmt::format(" The design life is {} repeats of the service load.",
                                 life_text(*own.number("repeats")));
  const double utilisation = own.number("utilisation").value();
  answer.detail += fmt::format(" For the required {}, the utilisation is {:.2f}, so the joint {}.",
                               cycles_text(own, "required_cycles"), utilisation,
                               utilisation <= 1 ? "passes" : "fails");
  if (const Quantity allowed = quantity_of(own, "allowed_range"); allowed.value)
    answer.detail +=
        fmt::format(" The {}range may be {}.", is_variable ? "largest " : "", load_text(allowed));
  answer.tables.table("places").title = "";
  return answer;
}

Figure curves_figure(const Record &own) {
  const Quantity load = quantity_of(own, "load");
  Figure figure{
      "fatigue_curves",
      "S-N curves of the " + place_text(own.text("place"), own.text("kind")),
      "In terms of the joint's load, with every factor. The solid lines are for 97.7 % survival.",
      {"life", "cycles", true},
      {own.find("repeats") == nullptr ? "range of the load" : "largest range of the load",
       load.unit, true}};
  figure.is_leading = true;
  std::string last;
  int colour = 0;
  for (const Record &row : rows_of(own, "curves")) {
    const bool is_mean = row.number("survival_probability") == 50.0;
    const bool governs = row.text("method") == own.text("method");
    const std::string label = row.text("method") + (is_mean   ? ", mean"
                                                    : governs ? ", governs"
                                                              : "");
    if (std::exchange(last, label) != label)
      figure.add(label, is_mean ? Figure::Style::dashed : Figure::Style::line,
                 governs ? Figure::black : colour++);
    figure.series.back().add(row.number("cycles"), row.number("load"));
  }
  if (own.number("cycles") < 1e9)
    figure.add("design life", Figure::Style::points, Figure::black)
        .add(own.number("cycles"), load.value);
  figure.add("required", Figure::Style::hollow_points, Figure::black)
      .add(own.number("required_cycles"), load.value);
  return figure;
}

} // namespace

void present_assessment(const Record &results, const Model &model, Presentation &shown) {
  const auto *const own = find_in<Record>(results, "assessment");
  if (own == nullptr)
    return;
  shown.answer = of_assessment(*own);
  add_life_symbols(shown);
  shown.symbols.insert(
      shown.symbols.end(),
      {{"cycles", "design life",
        "The number of cycles that 97.7 % of such joints outlive, with the partial factors."},
       {"cycles_mean", "mean life",
        "The number of cycles that half of them outlive, without partial factors."},
       {"utilisation", "utilisation",
        "The range of the load over the allowed range. Above 1, the joint fails."},
       {"allowed_range", "allowed range",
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
  for (const Record &place : rows_of(*own, "places"))
    labels.push_back({{place.number("x").value(), place.number("y").value()}, place.text("place")});
  Figure sketch = joint_sketch(model, labels);
  // The solved joint has a sketch too, but is an idealisation.
  shown.figures.erase(
      std::remove_if(shown.figures.begin(), shown.figures.end(),
                     [&](const Figure &figure) { return figure.name == sketch.name; }),
      shown.figures.end());
  shown.figures.insert(shown.figures.begin(), std::move(sketch));
  // A stress that is not in proportion to the load has no curve.
  const std::vector<Record> &curves = rows_of(*own, "curves");
  if (!curves.empty() && curves.back().text("method") == own->text("method"))
    shown.figures.insert(shown.figures.begin(), curves_figure(*own));
}

} // namespace weldtip
