#include "report/answer.h"

#include "common/records.h"
#include "output/warnings.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

namespace weldtip {
namespace {

constexpr const char *meaning_of_error =
    " The ± is the numerical error. The scatter of fatigue tests is far larger.";

/// "1.234 ± 0.002 mm".
std::string with_error(const Quantity &quantity) {
  if (!quantity.value)
    return "unknown";
  const Entry entry{"", quantity};
  // Down to the first digit of the error.
  const double decades = quantity.error > 0 && *quantity.value != 0
                             ? std::floor(std::log10(std::abs(*quantity.value))) -
                                   std::floor(std::log10(*quantity.error))
                             : 3;
  const bool is_count = *quantity.value >= 1e3 && *quantity.value < 1e7;
  return trim((is_count ? fmt::format("{:.0f}", *quantity.value)
                        : value_text(entry, static_cast<int>(std::clamp(decades + 1, 4.0, 7.0)))) +
              (quantity.error ? " ± " + error_text(entry) : "") + " " + quantity.unit);
}

/// Where a number has confidence limits, they say far more than its numerical error does.
std::string limits_of(const Record &row, const std::string &lower, const std::string &upper) {
  const auto text = [&](const std::string &key) {
    return with_error(Quantity::given(row.number(key), ""));
  };
  return row.find(lower) == nullptr
             ? ""
             : " (confidence limits " + text(lower) + " to " + text(upper) + ")";
}

double life_of(const Record &row) {
  return row.number("cycles").value_or(std::numeric_limits<double>::infinity());
}

const Record &shortest(const std::vector<Record> &rows) {
  return *std::min_element(rows.begin(), rows.end(), [](const Record &a, const Record &b) {
    return life_of(a) < life_of(b);
  });
}

std::string governing_life(const Record &row) {
  return "Governing life: " + (row.number("cycles")
                                   ? with_error(quantity_of(row, "cycles")) +
                                         limits_of(row, "cycles_lower", "cycles_upper")
                                   : "run-out");
}

Record copy_of(const Record &results, const std::string &key) {
  Record copy;
  copy.entries().push_back(*results.find(key));
  return copy;
}

/// A sentence on the reference curve's survival probability.
std::string survival_of(const Record &results) {
  const auto *const curve = find_in<Record>(results, "reference_curve");
  return curve != nullptr && curve->number("survival_probability")
             ? fmt::format(" The curve is fitted for {:g} % survival.",
                           *curve->number("survival_probability"))
             : " The survival probability is that of the given curve.";
}

Answer of_service(const Record &results) {
  const Record &service = *find_in<Record>(results, "service");
  if (!service.number("repeats"))
    return {"Governing life: run-out", "No cycle of the service load does any damage."};
  return {
      "Governing life: " + with_error(quantity_of(service, "repeats")),
      fmt::format("Of the service load, or {}, by Miner's sum with the rule '{}' below the knee.{}",
                  with_error(quantity_of(service, "cycles")), service.text("below_the_knee"),
                  survival_of(results) + meaning_of_error)};
}

Answer of_comparison(const Record &results) {
  const std::vector<Record> &levels = rows_of(results, "governing");
  const Record &row = shortest(levels);
  const Quantity load = quantity_of(row, "given_load");
  Answer answer{
      governing_life(row),
      fmt::format(
          "Of the target joint at {}, by '{}'{}.{}",
          load.value ? fmt::format("a load of {:g} {}", *load.value, load.unit)
                     : fmt::format("√J = {:.4g} kJ^0.5/m", row.number("sqrt_J").value_or(0)),
          row.text("direction"),
          levels.size() > 1 ? fmt::format(": the shortest of {} levels", levels.size()) : "",
          survival_of(results) + meaning_of_error),
      copy_of(results, "governing")};
  Table &table = answer.tables.table("governing");
  table.title = "";
  if (table.layout == Table::Layout::hidden)
    table.shown = {"level", "r_y", "sqrt_J", "F_R", "cycles", "cycles_error", "status"};
  table.layout = Table::Layout::lines;
  return answer;
}

Answer of_toe(const std::vector<Record> &lives) {
  std::map<double, std::vector<Record>> by_range;
  for (const Record &life : lives)
    by_range[life.number("stress_range").value_or(0)].push_back(life);
  const Record &row = shortest(lives);
  Answer answer{governing_life(row),
                fmt::format("At a stress range of {:g} MPa, by the model {}. The table has the "
                            "shortest of the models' lives at each range.{}",
                            row.number("stress_range").value_or(0), row.text("model"),
                            meaning_of_error)};
  Table &table = answer.tables.table("lives");
  table.layout = Table::Layout::lines;
  table.shown = {"stress_range", "model", "cycles", "cycles_error", "status"};
  for (const auto &[range, rows] : by_range)
    table.rows.push_back(shortest(rows));
  return answer;
}

/// The short end of a life or a strength, and the high end of anything else.
const Record &severest_percentile(const std::vector<Record> &all) {
  const Record &first = all.front();
  const std::string unit = first.text("unit");
  const bool is_life = unit == "cycles" || unit == "repeats";
  const double sign = is_life || first.text("result").rfind("strength", 0) == 0 ? 1 : -1;
  const auto order = [sign](const Record &row) {
    return std::pair(sign * row.number("percent").value(),
                     sign * row.number("value").value_or(1e300));
  };
  const auto key_of = [](const Record &row) { return split(row.text("result"), ' ').front(); };
  const Record *severest = &first;
  for (const Record &row : all)
    if ((key_of(row) == key_of(first) || (is_life && row.text("unit") == unit)) &&
        order(row) < order(*severest))
      severest = &row;
  return *severest;
}

Answer of_sweep(const Record &results) {
  const Record *const lead = &severest_percentile(rows_of(results, "percentiles"));
  const double percent = lead->number("percent").value();
  Quantity value = quantity_of(*lead, "value");
  value.unit = lead->text("unit");
  Answer answer{
      fmt::format("{}, {}: {}", lead->text("result"),
                  percent == 0     ? "least of all cases"
                  : percent == 100 ? "largest of all cases"
                                   : fmt::format("{:g} % percentile", percent),
                  value.value ? with_error(value) + limits_of(*lead, "lower_limit", "upper_limit")
                              : "run-out"),
      fmt::format("Of {} cases, of which {} failed. The ± is the numerical error alone. "
                  "sweep.csv has each case.",
                  *find_in<long>(results, "cases"), *find_in<long>(results, "failed_cases")),
      copy_of(results, "percentiles")};
  std::vector<Record> &rows = answer.tables.table("percentiles").rows;
  rows.erase(
      std::remove_if(rows.begin(), rows.end(),
                     [&](const Record &row) { return row.text("result") != lead->text("result"); }),
      rows.end());
  return answer;
}

Answer of_curve(const Record &curve) {
  Answer answer{fmt::format("Fatigue strength: {} at {:g} cycles",
                            with_error(quantity_of(curve, "strength")),
                            curve.number("at_cycles").value()),
                fmt::format("With the slope {:.4g}.", curve.number("slope").value())};
  if (curve.find("survival") == nullptr)
    answer.detail +=
        curve.number("mean_over_tested")
            ? fmt::format(" This given curve's lives are {:.3g} times the tested ones.",
                          *curve.number("mean_over_tested"))
            : " This curve is given, and there are no failures to compare it with.";
  else {
    answer.detail +=
        fmt::format(" For {:g} % survival. The ± is the numerical error, and the table "
                    "has the {:g} % confidence limits.",
                    *curve.number("survival_probability"), *curve.number("confidence"));
    answer.tables = copy_of(curve, "survival");
    for (const Record &row : rows_of(curve, "survival"))
      if (row.number("survival_probability") == curve.number("survival_probability"))
        answer.headline += limits_of(row, "strength_lower", "strength_upper");
  }
  return answer;
}

Answer of_study(const Record &results) {
  Answer answer{"Convergence study", ""};
  double least = std::numeric_limits<double>::infinity();
  for (const Record &study : rows_of(results, "studies"))
    if (const auto *const table = find_in<Table>(study, "convergence");
        table != nullptr && table->shown.size() > 3)
      if (const Quantity last = quantity_of(table->rows.back(), table->shown[3]);
          last.error.value_or(least) < least) {
        least = *last.error;
        answer = {table->shown[3] + " = " + with_error(last),
                  fmt::format("At '{}', by {}: the value with the least error estimate.",
                              results.text("place"), study.title)};
      }
  return answer;
}

Answer of_joint(const Record &results) {
  const std::string no_life = ". This analysis computes no life.";
  if (const std::vector<Record> &tips = rows_of(results, "tips"); !tips.empty()) {
    const Record &tip = tips[worst_row(tips)];
    std::vector<std::string> parts;
    for (const std::string key : {"K_I", "K_II", "T", "r_y", "F1"})
      if (tip.number(key))
        parts.push_back(key + " = " + with_error(quantity_of(tip, key)));
    return {"J = " + with_error(quantity_of(tip, "J")),
            "At the worst tip, '" + tip.text("name") + "', with " + join(parts, ", ") + no_life};
  }
  if (const std::vector<Record> &toes = rows_of(results, "toes"); !toes.empty()) {
    const Record &toe = toes[worst_row(toes)];
    return {"Kt = " + with_error(quantity_of(toe, "Kt")),
            "At the worst toe, '" + toe.text("name") + "'" + no_life};
  }
  return {"Done", "The tables below have the results."};
}

} // namespace

Answer find_answer(const Record &results) {
  if (has_refusal(results))
    return {"No trustworthy result", "The first warning says why. Do not use the numbers below."};
  const std::string analysis = results.text("analysis");
  if (analysis == "service life")
    return of_service(results);
  if (analysis == "test curve")
    return of_curve(*find_in<Record>(results, "curve"));
  if (analysis == "sweep" && !rows_of(results, "percentiles").empty())
    return of_sweep(results);
  if (!rows_of(results, "governing").empty())
    return of_comparison(results);
  if (!rows_of(results, "lives").empty())
    return of_toe(rows_of(results, "lives"));
  return rows_of(results, "studies").empty() ? of_joint(results) : of_study(results);
}

} // namespace weldtip
