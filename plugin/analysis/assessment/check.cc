#include "analysis/assessment/check.h"

#include "common/numerics.h"

namespace weldtip {

std::optional<double> Life::allowed_load_factor(double required_repeats, Curve curve,
                                                bool is_enriched) const {
  constexpr double smallest_factor = 1e-9;
  constexpr double largest_factor = 1e9;
  // This is positive while the life is longer than required. A life without end is a large number.
  const auto reserve = [&](double load_factor) {
    const std::optional<double> life = repeats(load_factor, curve, is_enriched);
    return life ? std::log(std::max(*life / required_repeats, 1e-30)) : 100.0;
  };
  double factor = 1;
  double last_reserve = reserve(factor);
  const double step = last_reserve >= 0 ? 2 : 0.5;
  for (; factor > smallest_factor && factor < largest_factor; factor *= step) {
    const double next_reserve = reserve(step * factor);
    if ((next_reserve >= 0) != (last_reserve >= 0))
      // An integrated life is slow to compute, so its search stops sooner.
      return find_root(reserve, factor, step * factor, last_reserve, next_reserve,
                       knee_cycles ? 1e-10 : 1e-6);
    last_reserve = next_reserve;
  }
  return step > 1 ? std::nullopt : std::optional(smallest_factor);
}

void add_step(Table &steps, const std::string &step, std::optional<double> value,
              const std::string &unit, const std::string &source) {
  Record &line = steps.rows.emplace_back();
  line.set_text("step", step);
  line.set("value", Quantity::given(value, ""));
  line.set_text("unit", unit);
  line.set_text("source", source);
}

void add_load_steps(const LoadedJoint &joint, Table &steps) {
  const bool is_table = joint.history.is_table();
  const std::vector<NominalLoad> parts = joint.largest_ranges();
  for (const NominalLoad &part : parts)
    add_step(steps,
             std::string(is_table ? "largest " : "") + "range of the load" +
                 (parts.size() > 1 ? ": " + part.name : ""),
             part.value, part.unit, is_table ? "the spectrum or history" : "Loading");
}

Life integrated_life(const Life::UnderLoad &cycles, const std::vector<DesignFactor> &on_load,
                     const DesignCode &code, const LoadedJoint &joint) {
  Life life;
  life.cycles_per_repeat = joint.history.cycles().count();
  double factor = 1;
  for (const DesignFactor &each : on_load) {
    factor *= each.value;
    add_step(life.steps, "times: " + each.name, each.value, "", each.source);
  }
  const double partial_factors = code.load_factor().value * code.strength_factor().value;
  for (const DesignFactor &each : {code.load_factor(), code.strength_factor()})
    add_step(life.steps, "times: " + each.name, each.value, "", each.source);
  // An integration follows each cycle itself, so it has only the damage sum that the user sets.
  const DesignFactor sum = code.damage_sum(false);
  life.damage_sum = sum.value;
  if (sum.value != 1)
    add_step(life.steps, sum.name, sum.value, "", sum.source);

  life.repeats = [cycles, factor, partial_factors, sum,
                  per_repeat = life.cycles_per_repeat](double load_factor, Life::Curve curve,
                                                       bool is_enriched) -> std::optional<double> {
    const bool is_design = curve == Life::Curve::design;
    const std::optional<double> found =
        cycles(load_factor * factor * (is_design ? partial_factors : 1), curve, is_enriched);
    if (!found || *found >= Life::most_cycles)
      return {};
    return (is_design ? sum.value : 1) * *found / per_repeat;
  };
  return life;
}

} // namespace weldtip
