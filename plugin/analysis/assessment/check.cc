#include "analysis/assessment/check.h"

#include "analysis/assessment/design_cases.h"
#include "common/error_estimates.h"
#include "common/numerics.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

/// The design curves hold from here on.
constexpr double fewest_cycles = 1e4;

double product_of(const std::vector<DesignFactor> &factors) {
  double product = 1;
  for (const DesignFactor &factor : factors)
    product *= factor.value;
  return product;
}

/// A method's stress and curve with all their factors, for the design life or for the mean one. The
/// mean one has no partial factors, and Miner's sum of 1.
struct FactoredCurve {
  FactoredCurve(const Check &check, const DesignStress &found, const DesignLoad &load, bool is_mean)
      : load_(load) {
    const DesignCode &code = *check.own->code;
    const double on_strength =
        product_of(found.on_strength) / (is_mean ? 1 : code.strength_factor().value);
    const double on_load = is_mean ? 1 : code.load_factor().value;
    curve = (is_mean ? found.curve.mean() : found.curve).scaled(on_strength);
    // A growth law follows each cycle itself, so it has only the damage sum that the user sets.
    damage_sum = is_mean ? 1 : code.damage_sum(load.is_variable() && !found.life).value;
    stress = [&found, on_load, scales = check.scales,
              unit = std::abs(found.value) * product_of(found.on_stress)](double share) {
      return unit * on_load * share * found.nonlinearity(scales ? on_load * share : 1);
    };
    if (found.life)
      own_life_ = [&found, is_mean, factor = on_load * product_of(found.on_stress) / on_strength](
                      double scale) { return found.life(factor * scale, is_mean); };
  }

  /// With every range times `scale`. It is empty if it has no end.
  std::optional<double> life(double scale = 1) const {
    if (!own_life_)
      return load_.life(curve, stress, damage_sum, scale);
    const std::optional<double> cycles = own_life_(scale);
    return cycles && *cycles < DesignLoad::longest_life ? std::optional(damage_sum * *cycles)
                                                        : std::nullopt;
  }

  /// The largest scale at which the life is that many cycles. It is empty if any is allowed.
  std::optional<double> allowed_scale(double cycles) const {
    if (!own_life_)
      return load_.allowed_scale(curve, stress, damage_sum, cycles);
    // Each of these lives is an integration, so few are taken.
    const auto spare = [&](double scale) {
      return std::log((1 + life(scale).value_or(DesignLoad::longest_life)) / (1 + cycles));
    };
    const double step = spare(1) >= 0 ? 2 : 0.5;
    for (double scale = 1; scale > 1e-9 && scale < 1e9; scale *= step)
      if (const double low = std::min(scale, step * scale);
          (spare(step * scale) >= 0) != (step > 1))
        return find_root(spare, low, 2 * low, spare(low), spare(2 * low), 1e-6);
    return step > 1 ? std::nullopt : std::optional(1e-9);
  }

  DesignCurve curve;
  double damage_sum;
  DesignLoad::Stress stress;

private:
  const DesignLoad &load_;
  std::function<std::optional<double>(double)> own_life_;
};

Record lives_of(const Check &check, const DesignStress &found, const DesignLoad &load) {
  const FactoredCurve design(check, found, load, false);
  const std::optional<double> life = design.life();
  const std::optional<double> scale = design.allowed_scale(load.required_cycles());
  const Quantity range = load.largest_range();

  Record row;
  row.set_text("place", check.own->place.name);
  row.set_text("kind", kind_name(check.own->place));
  row.set_text("method", check.method);
  row.set("range", Quantity::computed(std::abs(found.value) * load.largest_share(), found.unit));
  row.set("design_range", Quantity::computed(design.stress(load.largest_share()), found.unit));
  row.set_text("curve", found.curve.name);
  row.set("design_strength",
          Quantity::given(found.life ? std::nullopt : std::optional(design.curve.strength),
                          found.unit));
  row.set("cycles", Quantity::computed(life, "cycles"));
  row.set("cycles_mean",
          Quantity::computed(FactoredCurve(check, found, load, true).life(), "cycles"));
  row.set_text("status", life ? "finite" : "run-out");
  row.set("utilisation", Quantity::computed(scale ? 1 / *scale : 0, ""));
  row.set("allowed_range",
          Quantity::computed(scale && check.scales ? std::optional(*scale * *range.value)
                                                   : std::nullopt,
                             range.unit));
  for (const Entry &entry : found.more.entries())
    if (row.find(entry.key) == nullptr)
      row.entries().push_back(entry);
  return row;
}

/// Every step from the load to the design life.
void add_factors(const Check &check, const DesignLoad &load, Record &row) {
  const DesignStress &found = check.stress;
  const DesignCode &code = *check.own->code;
  Table table;
  const auto add = [&](const std::string &step, std::optional<double> value,
                       const std::string &unit, const std::string &source) {
    Record &line = table.rows.emplace_back();
    line.set_text("step", step);
    line.set("value", Quantity::given(value, ""));
    line.set_text("unit", unit);
    line.set_text("source", source);
  };
  const auto multiply = [&](const DesignFactor &factor) {
    add("times: " + factor.name, factor.value, "", factor.source);
  };

  const Quantity range = load.largest_range();
  add(load.is_variable() ? "largest range of the load" : "range of the load", range.value,
      range.unit, load.cycles_per_repeat() ? "the spectrum or history" : "Loading");
  add("times: " + check.method + " over the load", *row.number("range") / *range.value, "",
      found.life ? "K_I of the crack as it starts, by the finite-element solution"
      : check.plugin->idealisation(*check.own) ? "the finite-element solution"
                                               : "the joint's dimensions");
  std::for_each(found.on_stress.begin(), found.on_stress.end(), multiply);
  if (!found.of_nonlinearity.name.empty())
    multiply({found.of_nonlinearity.name,
              found.nonlinearity(code.load_factor().value * load.largest_share()),
              found.of_nonlinearity.source});
  multiply(code.load_factor());
  add("design range", row.number("design_range"), found.unit, "");

  const DesignCurve &curve = found.curve;
  if (found.life) {
    add("times: " + code.strength_factor().name, code.strength_factor().value, "",
        code.strength_factor().source);
    add("cycles of growth", FactoredCurve(check, found, load, false).life(), "cycles", curve.name);
    if (const DesignFactor sum = code.damage_sum(false); sum.value != 1)
      add("which include: " + sum.name, sum.value, "", sum.source);
    row.table("factors") = std::move(table);
    return;
  }
  add("strength at 2e6 cycles: " + curve.name, curve.strength, found.unit, curve.source);
  std::for_each(found.on_strength.begin(), found.on_strength.end(), multiply);
  add("over: " + code.strength_factor().name, code.strength_factor().value, "",
      code.strength_factor().source);
  add("design strength", row.number("design_strength"), found.unit, "");
  const std::optional<double> below =
      load.is_variable() ? curve.variable_slope_below : curve.constant_slope_below;
  add("slope", curve.slope, "",
      fmt::format("down to {:.0f} million cycles, and then {}", curve.knee_cycles / 1e6,
                  below ? fmt::format("{:g}", *below) : "no damage"));
  if (const FactoredCurve design(check, found, load, false); curve.parent_strength) {
    DesignCurve unbounded = design.curve;
    unbounded.parent_strength.reset();
    if (const double top = *row.number("design_range");
        design.curve.damage(top, false) > unbounded.damage(top, false))
      add("bounded by the parent metal, of strength", design.curve.parent_strength, found.unit,
          "its curve of slope 5 is the lower one at this range");
  }
  const DesignFactor sum = code.damage_sum(load.is_variable());
  add(sum.name, sum.value, "", sum.source);
  add("standard deviation of log N", curve.standard_deviation, "",
      "the mean curve is two of them above");
  row.table("factors") = std::move(table);
}

} // namespace

Record Check::results(const DesignLoad &load) const {
  Record row = lives_of(*this, stress, load);
  add_error_estimates(row, lives_of(*this, enriched_stress, load), error_factor);
  add_factors(*this, load, row);
  row.copy_warnings(stress.more);
  const bool is_short =
      !stress.life && row.number("cycles").value_or(fewest_cycles) < fewest_cycles;
  if (is_short)
    row.warn("A design life is below 10,000 cycles, outside the range of its curve.");
  row.set_flag("in_range", !is_short && stress.is_in_range);
  if (!scales)
    row.note("This stress is not in proportion to the load, so it has no allowed range and no S-N "
             "curve in terms of the load. Its utilisation is that of the method's own stress. A "
             "sweep of the load gives the rest.");
  if (!row.number("cycles") || !row.number("cycles_mean"))
    row.note("A life has no number where the range is below the curve's fatigue limit, or the life "
             "is over 1e13 cycles.");
  return row;
}

void Check::add_curve(const DesignLoad &load, bool is_mean, Table &table) const {
  if (!scales)
    return;
  const FactoredCurve factored(*this, stress, load, is_mean);
  const Quantity range = load.largest_range();
  const auto add = [&](double cycles, double scale) {
    Record &row = table.rows.emplace_back();
    row.set_text("method", method);
    row.set("survival_probability", Quantity::given(is_mean ? 50 : 97.7, "%"));
    row.set("cycles", Quantity::given(cycles, "cycles"));
    row.set("load", Quantity::given(scale * *range.value, range.unit));
  };
  if (stress.life) {
    // Down from the shortest life, until the crack no longer grows.
    const std::optional<double> top = factored.allowed_scale(fewest_cycles);
    std::optional<double> cycles = fewest_cycles;
    for (double scale = top.value_or(0); scale > 0 && cycles && *cycles < 1e9;) {
      add(*cycles, scale);
      cycles = factored.life(scale /= 1.15);
      if (cycles)
        continue;
      const double limit = factored.allowed_scale(1e9).value_or(scale);
      add(std::min(1e9, factored.life(1.0001 * limit).value_or(1e9)), 1.0001 * limit);
      add(1e9, limit);
    }
    return;
  }
  std::set<double> lives{factored.curve.knee_cycles * factored.damage_sum};
  for (int step = 16; step <= 36; ++step)
    lives.insert(std::pow(10, step / 4.0));
  for (const double cycles : lives)
    if (const std::optional<double> scale = factored.allowed_scale(cycles))
      add(cycles, *scale);
}

} // namespace weldtip
