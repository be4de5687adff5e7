#include "analysis/service/present_design.h"

#include "analysis/design_code_use.h"
#include "analysis/life_text.h"
#include "common/records.h"

#include <fmt/core.h>

#include <cctype>

namespace weldtip {
namespace {

void add_design_steps(const Record &results, const Record &service, const Record &curve,
                      Answer &answer) {
  add_factor(answer, "Cycles in one repeat",
             fmt::format("{:.10g}", service.number("cycles_per_repeat").value()),
             service.find("points") != nullptr ? "Rainflow counting of the history; ASTM E1049"
                                               : "Input: the spectrum");
  add_factor(answer, "Strength of the class at 2 million cycles",
             load_text(quantity_of(curve, "class_strength")),
             curve.text("source") + ", " + curve.text("name"));
  for (const Record &factor : rows_of(results, "factors")) {
    std::string step = factor.text("factor");
    step[0] = static_cast<char>(std::toupper(step[0]));
    add_factor(answer, step, fmt::format("{:.4g}", factor.number("value").value()),
               factor.text("source"));
  }
  add_factor(answer, "Design strength", load_text(quantity_of(curve, "design_strength")),
             "The class times the factors for thickness and mean stress, over its partial factor");
  add_factor(answer, "Curve",
             fmt::format("slope {:g} down to {}, then {}", curve.number("slope").value(),
                         load_text(quantity_of(curve, "knee_range")),
                         service.text("below_the_knee")),
             curve.text("source"));
  if (const std::optional<double> repeats = service.number("repeats")) {
    add_factor(answer, "Damage of one repeat",
               fmt::format("{:.3g}", service.number("damage_per_repeat").value()), "Miner 1945");
    add_factor(answer, "Design life", life_text(*repeats) + " repeats",
               "The allowed damage sum over the damage of one repeat");
  }
}

} // namespace

void present_design_life(const Record &results, Presentation &shown) {
  const Record &service = *find_in<Record>(results, "service");
  const Record &curve = *find_in<Record>(results, "design_curve");
  const std::optional<double> repeats = service.number("repeats");
  Answer answer{fmt::format("Design life: {} with ranges up to {}, {}",
                            repeats ? life_text(*repeats) + " repeats of the load" : "run-out",
                            load_text(quantity_of(service, "largest_range")),
                            survival_text(curve.number("survival_probability").value())),
                fmt::format("The load is the nominal stress on {} of {}. ", curve.text("name"),
                            curve.text("source"))};
  if (service.flag("parent_metal_governs"))
    answer.detail += "At the largest range the curve of the parent metal is lower, and governs. ";
  answer.detail += repeats ? "The life is " + life_text(*service.number("cycles")) + " cycles."
                           : "No cycle of the load does any damage.";
  if (const std::optional<double> mean = service.number("repeats_mean"))
    answer.detail += " The mean life, a best estimate with no margin of safety, is " +
                     life_text(*mean) + " repeats.";
  answer.detail += uncertified_text;
  if (!service.flag("in_range"))
    answer = {"No life within the curve's range",
              "The warnings say why. Extended, the curve gives this. " + answer.headline + ". " +
                  answer.detail};
  add_design_steps(results, service, curve, answer);
  shown.answer = std::move(answer);
  shown.symbols.insert(
      shown.symbols.end(),
      {{"repeats_mean", "mean life in repeats",
        "The life that half the joints reach: on the mean curve, without partial factors, and to a "
        "damage sum of 1."},
       {"cycles_mean", "mean life"},
       {"design_curve", "design curve"},
       {"class_strength", "strength of the class"},
       {"design_strength", "design strength",
        "The range at 2 million cycles, with all factors on the strength."},
       {"knee_cycles", "life at the knee"},
       {"knee_range", "range at the knee"}});
}

} // namespace weldtip
