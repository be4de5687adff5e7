#include "fatigue/driving_force/life_table.h"

#include "common/numerics.h"
#include "fatigue/driving_force/crossing.h"
#include "output/count_text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Eq. 11 to 14 of Gallo et al. 2018.
void add_life(const ComparisonSettings &settings, const RatioSource &source, Record &row) {
  const std::optional<double> ratio = row.number("F_R");
  const double sqrt_j = row.number("sqrt_J").value_or(0);
  const bool is_above_endurance = ratio && sqrt_j > settings.endurance;

  // So far the row has only the source's warnings, which are all about the method's range.
  bool is_in_range = row.warnings().empty();
  std::optional<double> effective;
  std::optional<double> life;
  if (ratio) {
    effective = sqrt_j * *ratio;
    if (is_above_endurance && *effective > settings.endurance)
      life = settings.reference.cycles_on_line(*effective);
    else
      row.warn(fmt::format("A run-out has no number of cycles: by the method its life is over {}. "
                           "Under a varying load or in corrosion there may be no endurance limit, "
                           "so mind the life on the extended curve.",
                           two_digit_text(settings.reference.cycles_on_line(settings.endurance))),
               Record::Warning::Kind::run_out);
    if (!is_above_endurance && *effective > settings.endurance)
      row.warn("The method calls this a run-out, as sqrt(J) is not above the endurance limit. But "
               "sqrt(J) F_R is above it, and on the reference curve that is a finite life.",
               Record::Warning::Kind::run_out);
    if (life && *life < settings.shortest_life) {
      row.warn(fmt::format("The life is below {:g} cycles, outside the range of the curve.",
                           settings.shortest_life));
      is_in_range = false;
    }
    row.set_text("status", life ? "finite" : "run-out");
  } else if (row.text("status").empty())
    row.set_text("status", "no result");

  const auto life_on = [&](const SNCurve &curve, double at) {
    return ratio && at > settings.endurance ? std::optional(curve.cycles_on_line(at))
                                            : std::nullopt;
  };
  row.set("sqrt_J_eff", source.derived(effective, sqrt_j_unit));
  row.set("cycles", source.derived(life, "cycles"));
  row.set("cycles_extended",
          source.derived(effective ? std::optional(settings.reference.cycles_on_line(*effective))
                                   : std::nullopt,
                         "cycles"));
  row.set_flag("in_range", is_in_range);
  row.set("cycles_reference", source.derived(life_on(settings.reference, sqrt_j), "cycles"));
  if (!settings.target)
    return;

  std::optional<double> factor;
  if (ratio)
    factor =
        is_above_endurance ? correction_factor(settings.reference, *settings.target, sqrt_j) : 1;
  // Under a given load, a test would be plotted at the target's own sqrt(J).
  const std::optional<double> measured =
      life_on(*settings.target, row.number("sqrt_J_at_given_load").value_or(sqrt_j));
  row.set("H", source.derived(factor, ""));
  row.set("cycles_measured", source.derived(measured, "cycles"));
  row.set("difference",
          source.derived(
              life && measured ? std::optional(100 * (*life / *measured - 1)) : std::nullopt, "%"));
}

std::optional<Line> fit(const Table &levels, const std::string &x_key, const std::string &y_key,
                        bool is_logarithmic) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Record &row : levels.rows) {
    const std::optional<double> x = row.number(x_key);
    const std::optional<double> y = row.number(y_key);
    if (x && y) {
      xs.push_back(is_logarithmic ? std::log(*x) : *x);
      ys.push_back(is_logarithmic ? std::log(*y) : *y);
    }
  }
  return fit_line(xs, ys);
}

/// A fit applies to two levels or more.
void add_fits(const RatioSource &source, const Table &levels, Record &comparison) {
  if (levels.rows.size() < 2)
    return;
  if (levels.rows.front().find("r_y") != nullptr) {
    const std::optional<Line> line = fit(levels, "r_y", "F_R", false);
    comparison.set("F_R_slope",
                   source.derived(line ? std::optional(line->slope) : std::nullopt, "1/mm"));
    comparison.set("F_R_intercept",
                   source.derived(line ? std::optional(line->intercept) : std::nullopt, ""));
    if (!line)
      comparison.note("There is no linear fit of F_R: it needs two different levels with an F_R.");
  }
  const std::optional<Line> curve = fit(levels, "sqrt_J", "cycles", true);
  comparison.set("curve_slope",
                 source.derived(curve ? std::optional(-curve->slope) : std::nullopt, ""));
  if (!curve)
    comparison.note("The derived curve has no slope: it needs two different finite lives.");
}

} // namespace

void show_columns(Table &table, const std::vector<std::string> &keys) {
  table.layout = Table::Layout::lines;
  table.shown = keys;
  const auto any_row = [&](const auto &holds) {
    return std::any_of(table.rows.begin(), table.rows.end(), holds);
  };
  if (any_row([](const Record &row) { return row.text("status") != "finite"; }))
    table.shown.emplace_back("status");
  if (any_row([](const Record &row) { return row.text("status") == "run-out"; }))
    table.shown.emplace_back("cycles_extended");
  // Levels that are the target's own loads need only one column.
  if (any_row([](const Record &row) { return row.find("sqrt_J_at_given_load") != nullptr; }))
    table.shown.erase(std::remove(table.shown.begin(), table.shown.end(), "given_load"),
                      table.shown.end());
}

void add_life_table(const ComparisonSettings &settings, const RatioSource &source,
                    Record &results) {
  Table &comparisons = results.table("comparisons");
  comparisons.layout = Table::Layout::sections;
  comparisons.title = "Life of the target joint";
  comparisons.labels = {"direction", "matching"};
  Record &comparison = comparisons.rows.emplace_back();
  source.describe(comparison);

  Table &levels = comparison.table("levels");
  double highest = settings.endurance;
  for (const double level : settings.levels) {
    Record &row = levels.rows.emplace_back();
    row.title = fmt::format("level {}", levels.rows.size());
    row.set_count("level", static_cast<long>(levels.rows.size()));
    source.evaluate(settings.kind, level, row);
    add_life(settings, source, row);
    if (row.number("F_R"))
      highest = std::max(highest, row.number("sqrt_J").value());
  }
  show_columns(levels,
               {"level", "given_load", "target_load", "r_y", "sqrt_J", "F1_reference", "F1_target",
                "F_R", "H", "sqrt_J_eff", "cycles", "cycles_error", "difference"});

  add_fits(source, levels, comparison);
  add_crossing(source, settings.endurance / 10, highest, comparison);
}

} // namespace weldtip
