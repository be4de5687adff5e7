#include "analysis/life_text.h"

#include "common/records.h"
#include "common/text.h"
#include "output/count_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <tuple>

namespace weldtip {

std::string life_text(double cycles) { return two_digit_text(cycles); }

std::string load_text(const Quantity &load) {
  const double size = std::abs(load.value.value_or(0));
  // A load that the user gave keeps its digits.
  const bool is_short = std::abs(100 * size - std::round(100 * size)) < 1e-7;
  return trim((is_short       ? fmt::format("{:g}", size)
               : size >= 99.5 ? fmt::format("{:.0f}", size)
                              : fmt::format("{:.3g}", size)) +
              " " + load.unit);
}

std::string loads_text(const std::vector<NominalLoad> &loads) {
  std::string text;
  for (const NominalLoad &load : loads) {
    if (!text.empty())
      text += &load == &loads.back() ? " and " : ", ";
    text += (load.value < 0 ? "-" : "") + load_text(Quantity::given(load.value, load.unit)) +
            (loads.size() > 1 ? " " + load.name : "");
  }
  return text;
}

std::vector<NominalLoad> load_ranges(const Model &model, double factor) {
  std::vector<NominalLoad> ranges =
      model.load_parts.size() > 1 ? model.load_parts : std::vector{model.load};
  const double sense = std::copysign(factor, ranges.front().value);
  for (NominalLoad &range : ranges)
    range.value *= sense;
  return ranges;
}

void name_loads(const Model &model, double factor, Record &result) {
  if (model.load_parts.size() > 1)
    result.set_text("loads", loads_text(load_ranges(model, factor)));
}

std::string loads_text(const Record &result, const std::string &key) {
  return result.text("loads").empty() ? load_text(quantity_of(result, key)) : result.text("loads");
}

std::string survival_text(double percent) { return fmt::format("{:g} % survival", percent); }

std::string numerical_error_text(const Quantity &life) {
  if (!(life.value > 0) || !life.error)
    return "";
  return " The life's numerical error is " +
         replace_all(share_text(*life.error / *life.value), "<", "below") +
         "; the scatter of fatigue tests is far larger.";
}

void add_factor(Answer &answer, const std::string &step, const std::string &value,
                const std::string &source) {
  Table &table = answer.tables.table("factors");
  table.title = "From the load to the life";
  table.layout = Table::Layout::lines;
  Record &row = table.rows.emplace_back();
  row.set_text("step", step);
  row.set_text("value", value);
  row.set_text("source", source);
}

std::string limits_of(const Record &row, const std::string &lower, const std::string &upper,
                      bool is_life) {
  const auto text = [&](const std::string &key) {
    return is_life ? life_text(*row.number(key)) : fmt::format("{:.4g}", *row.number(key));
  };
  if (row.number(lower) && row.number(upper))
    return " (confidence limits " + text(lower) + " to " + text(upper) + ")";
  if (row.number(lower))
    return " (lower confidence limit " + text(lower) + ", and no upper one)";
  if (row.number(upper))
    return " (upper confidence limit " + text(upper) + ", and no lower one)";
  return "";
}

const Record &shortest_life(const std::vector<Record> &rows) {
  // Among run-outs, the one that comes nearest to a life.
  const auto life_of = [](const Record &row) {
    const double endless = std::numeric_limits<double>::infinity();
    return std::tuple(row.number("cycles").value_or(endless),
                      row.number("cycles_extended").value_or(endless),
                      -row.number("stress_range").value_or(0));
  };
  return *std::min_element(rows.begin(), rows.end(), [&](const Record &a, const Record &b) {
    return life_of(a) < life_of(b);
  });
}

bool is_in_range(const Record &row) {
  return row.find("in_range") == nullptr || row.flag("in_range");
}

const Record &leading_life(const std::vector<Record> &rows) {
  std::vector<Record> within;
  std::vector<const Record *> originals;
  for (const Record &row : rows)
    if (is_in_range(row)) {
      within.push_back(row);
      originals.push_back(&row);
    }
  return within.empty() ? shortest_life(rows) : *originals[&shortest_life(within) - within.data()];
}

std::string left_out_text(const std::vector<Record> &rows, const std::string &noun) {
  const auto within =
      static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), is_in_range));
  if (rows.size() == 1)
    return "";
  if (within == rows.size() || within == 0)
    return fmt::format(" It is the shortest life of {} {}.", rows.size(), noun);
  return fmt::format(
      " Of the {} {}, {} outside the method's range and left out here{}.", rows.size(), noun,
      rows.size() - within == 1 ? "one is" : fmt::format("{} are", rows.size() - within),
      is_in_range(shortest_life(rows)) ? "" : ", though the table has a shorter life among them");
}

Answer life_answer(const Record &results, const Record &row, const std::string &life) {
  if (!is_in_range(row))
    return {"No life within the method's range",
            "Outside its range, for the reason in the warnings, the method gives " + life + "."};
  return {(results.find("not_assessed") == nullptr
               ? "Governing life: "
               : "Life of the " + results.text("assessed") + " alone: ") +
              life,
          ""};
}

Record copy_of(const Record &results, const std::string &key) {
  Record copy;
  copy.entries().push_back(*results.find(key));
  return copy;
}

void add_life_symbols(Presentation &shown) {
  shown.symbols.insert(
      shown.symbols.end(),
      {{"cycles", "life",
        "The number of load cycles until failure, to two digits. Its numerical error is that of "
        "the computation alone."},
       {"status", "status", "A run-out is a level so low that the method gives it no finite life."},
       {"survival_probability", "survival probability",
        "The share of joints that outlive the curve. At 50 % it is the mean curve, with no margin "
        "of safety."},
       {"cycles_lower", "lower confidence limit"},
       {"cycles_upper", "upper confidence limit"},
       {"stress_range", "Δσ", "The range of the nominal stress: its peak less its least value."},
       {"sqrt_J", "√J",
        "The square root of J. In a linear model it is in proportion to the load, and serves as a "
        "stress range does."}});
}

} // namespace weldtip
