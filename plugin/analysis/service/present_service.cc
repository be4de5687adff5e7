#include "analysis/service/present_service.h"

#include "analysis/comparison/present_comparison.h"
#include "analysis/curve/present_curve.h"
#include "analysis/life_text.h"
#include "analysis/service/service_figures.h"
#include "common/records.h"
#include "common/sources.h"
#include "common/text.h"
#include "postprocess/shown_tip.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

/// From the largest range of the load to its sqrt(J).
void add_level_factors(const Record &results, const Quantity &range, Answer &answer) {
  if (const auto *const joint = find_in<Record>(results, "joint"))
    if (const Record *const tip = shown_tip(*joint))
      add_factor(answer, "√J at that range, and in proportion at the others",
                 fmt::format("{:.4g} kJ^0.5/m", *tip->number("sqrt_J") * *range.value /
                                                    std::abs(*joint->number("load"))),
                 "Finite elements, at the tip '" + tip->text("name") + "'; Rice 1968");
  if (const std::vector<Record> &levels = rows_of(results, "derived_curve"); !levels.empty())
    for (const auto &[step, key, source] :
         {std::tuple{"√J of the reference at that level", "sqrt_J", "Joint comparison; Gallo 2018"},
          {"F_R there", "F_R", "Gallo 2018, Eq. 8"},
          {"Effective √J there, which is √J F_R", "sqrt_J_eff",
           "Gallo 2018, Eq. 11. Each range has its own."}})
      if (const Quantity value = quantity_of(levels.back(), key); value.value)
        add_factor(answer, step, trim(fmt::format("{:.4g} {}", *value.value, value.unit)), source);
}

Answer of_service(const Record &results) {
  const Record &service = *find_in<Record>(results, "service");
  const Quantity range = quantity_of(service, "largest_range");
  const std::optional<double> repeats = service.number("repeats");
  const std::string rule = service.text("below_the_knee");
  Answer answer =
      life_answer(results, service,
                  fmt::format("{} with ranges up to {}, {}",
                              repeats ? life_text(*repeats) + " repeats of the load" : "run-out",
                              loads_text(service, "largest_range"), survival_of(results)));
  answer.detail +=
      repeats ? fmt::format(" That is {} cycles, by Miner's sum with the rule '{}' below the knee.",
                            life_text(*service.number("cycles")), rule)
              : " No cycle of the service load does any damage. For the life on the extended "
                "curve, set Below the knee = same slope.";

  add_factor(answer, "Cycles in one repeat",
             fmt::format("{:.10g}", service.number("cycles_per_repeat").value_or(0)),
             service.find("points") != nullptr ? "Rainflow counting of the history; ASTM E1049"
                                               : "Input: the spectrum");
  add_factor(answer, "Largest range", load_text(range), "Input");
  add_level_factors(results, range, answer);
  add_curve_factors(results, answer);
  add_factor(answer, "Below the knee, which is at the endurance limit",
             rule == "Haibach" ? "the slope 2m − 1" : rule,
             rule == "Haibach" ? "Haibach 1970" : "Input");
  if (repeats) {
    const double damage = service.number("damage_per_repeat").value();
    add_factor(answer, "Damage of one repeat", fmt::format("{:.3g}", damage), "Miner 1945");
    add_factor(answer, "Damage sum at failure", fmt::format("{:.3g}", damage * *repeats), "Input");
    add_factor(answer, "Life", life_text(*repeats) + " repeats",
               "The damage sum over the damage of one repeat");
  }
  answer.detail = trim(answer.detail + numerical_error_text(quantity_of(service, "repeats")));
  return answer;
}

} // namespace

void present_service_life(const Record &results, Presentation &shown) {
  if (const auto *const service = find_in<Record>(results, "service")) {
    shown.answer = of_service(results);
    shown.sources.emplace_back(sources::miner_1945);
    // A longer table is of no use to a reader, and stands in its CSV file.
    const std::size_t most_shown_blocks = 100;
    if (rows_of(*service, "spectrum").size() <= most_shown_blocks) {
      Table &blocks = shown.calculation.table("blocks") = *find_in<Table>(*service, "spectrum");
      blocks.layout = Table::Layout::lines;
      blocks.title = "Miner's sum of one repeat, block by block";
    }
    if (service->text("below_the_knee") == "Haibach")
      shown.sources.emplace_back(sources::haibach_1970);
    if (service->find("points") != nullptr)
      shown.sources.emplace_back(sources::astm_e1049);
  }
  present_curves(results, shown);
  if (results.find("derived_curve") != nullptr)
    add_comparison_symbols(shown);
  add_service_figures(results, shown.figures);
  shown.symbols.insert(shown.symbols.end(),
                       {{"repeats", "repeats",
                         "How often the whole history or spectrum can be applied until failure."},
                        {"damage_per_repeat", "damage of one repeat",
                         "Miner's sum: each cycle adds the reciprocal of the life at its range."},
                        {"cycles_per_repeat", "cycles in one repeat"},
                        {"largest_range", "largest range"},
                        {"damage_below_knee", "damage below the knee"},
                        {"below_the_knee", "rule below the knee"}});
}

} // namespace weldtip
