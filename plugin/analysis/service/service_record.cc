#include "analysis/service/service_record.h"

#include <fmt/core.h>

#include <limits>

namespace weldtip {

void add_service_life(const MinerSum &sum, const Cycles &cycles, double largest_level,
                      const ServiceRules &rules, Record &service) {
  const Quantity damage = sum.damage();
  const Quantity repeats = life_from_damage(damage, rules.damage_sum, "repeats");
  const bool is_in_range = sum.curve().damage(largest_level, false) * rules.shortest_life <= 1;
  service.set("repeats", repeats);
  service.set("cycles", life_from_damage(damage, rules.damage_sum * cycles.count(), "cycles"));
  service.set_text("status", repeats.value ? "finite" : "run-out");
  service.set_flag("in_range", is_in_range);
  service.set("damage_per_repeat", damage);
  service.set("cycles_per_repeat", Quantity::given(cycles.count(), "cycles"));
  service.set("largest_range", Quantity::given(cycles.largest_range(), rules.unit));
  service.set("equivalent_range", sum.equivalent_range(rules.equivalent_cycles, rules.unit));
  service.set("equivalent_cycles", Quantity::given(rules.equivalent_cycles, "cycles"));
  service.set("damage_below_knee", Quantity::given(sum.percent_below_knee(), "%"));
  service.set_text("below_the_knee", rules.rule_below_knee);
  for (const MinerSum::Block &block : sum.blocks(std::numeric_limits<std::size_t>::max())) {
    Record &row = service.table("spectrum").rows.emplace_back();
    row.set("range", Quantity::given(block.range, rules.unit));
    if (block.mean)
      row.set("mean", Quantity::given(block.mean, rules.unit));
    row.set("count", Quantity::given(block.count, "cycles"));
    row.set("damage", block.damage);
  }

  if (!repeats.value)
    service.warn(damage.error > 0.0
                     ? "A run-out has no life, but a cycle is within its error of the knee."
                     : "No cycle is above the knee, so this is a run-out and has no life.");
  if (!is_in_range)
    service.warn(fmt::format("The largest range has a life below {:g} cycles, outside the range of "
                             "the curve.",
                             rules.shortest_life));
  if (repeats.value && *repeats.value < 1)
    service.warn("The joint fails within the first repeat, where the order of the cycles matters.");
}

} // namespace weldtip
