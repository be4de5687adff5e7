#include "load/load_column.h"

#include "common/text.h"
#include "input/table_unit.h"
#include "load/load_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

/// The unit that a heading's own name implies: that of sqrt(J), a stress or a force. Else blank.
std::string implied_unit(const TableHeading &heading) {
  const std::string name = fold_loosely(heading.name);
  if (heading.meaning == "sqrt J" || meaning_of(heading.name) == "sqrt J")
    return sqrt_j_unit;
  if (name.find("stress") != std::string::npos)
    return "MPa";
  return name.find("force") != std::string::npos && !meaning_of(name).empty() ? "N/mm" : "";
}

/// A scale may turn a force into a stress, but neither into sqrt(J).
void check_kind_of_load(const TableReader &table, std::size_t column, const std::string &unit,
                        bool is_scaled) {
  const std::string implied = implied_unit(table.headings()[column]);
  if (implied.empty() || implied == unit || (is_scaled && implied != sqrt_j_unit))
    return;
  if (implied == sqrt_j_unit || unit == sqrt_j_unit)
    table.fail(table.header_line(),
               fmt::format("The column {} is not the load that this run takes, which is in {}. "
                           "Mend the heading, or `Load given as`.",
                           table.describe(column), unit));
  table.fail(table.header_line(),
             fmt::format("The column {} is not this joint's load, which is {} in {}. Convert it, "
                         "and head it 'load'.",
                         table.describe(column), unit == "MPa" ? "a stress" : "a force", unit));
}

/// From below that of magnesium to above that of tungsten, in MPa.
bool is_like_modulus(double value) { return std::abs(value) > 3e4 && std::abs(value) < 5e5; }

bool is_one_of(const std::string &meaning, const ColumnNames &meanings) {
  return std::find(meanings.begin(), meanings.end(), meaning) != meanings.end();
}

} // namespace

bool is_strain(const TableHeading &heading) {
  if (const std::optional<TableUnit> unit = TableUnit::parse(heading.unit); unit && unit->is_load())
    return unit->kind == TableUnit::Kind::strain;
  return meaning_of(heading.name) == "strain" ||
         fold(heading.name).find("strain") != std::string::npos;
}

double load_factor(const TableReader &table, std::size_t column, const std::string &stated,
                   const std::string &unit, std::optional<double> scale) {
  const double given = scale.value_or(1);
  const std::string name = table.describe(column);
  check_kind_of_load(table, column, unit, given != 1);
  const std::optional<double> factor = unit_factor(stated, unit);
  const std::optional<TableUnit> own = TableUnit::parse(stated);
  // A power of ten alone above a strain, as in `Strain [1e-6]`, is its unit.
  const bool is_in_strain = own && (own->kind == TableUnit::Kind::strain ||
                                    (own->kind == TableUnit::Kind::plain && own->size < 1 &&
                                     is_strain(table.headings()[column])));

  if (factor && std::abs(given) == 1) {
    if (*factor != 1)
      table.note(conversion_note(name, stated, unit, *factor));
    else if (!(own && own->is_load()) && is_strain(table.headings()[column]))
      table.note(fmt::format("the column {} is named as a strain, but is read in {}.{}", name, unit,
                             scale ? " Set Scale to the load per unit of strain." : ""));
    return given * *factor;
  }
  if (is_in_strain && std::abs(given) == 1 && scale)
    table.fail(
        table.header_line(),
        fmt::format("The column {} is a strain in {}, and the load is in {}. Set Scale to {}.",
                    name, printable(stated), unit,
                    unit == "MPa" ? "Young's modulus, such as 206000 for steel"
                                  : "the load per unit of the column"));
  if (given == 1)
    table.fail(table.header_line(),
               fmt::format("The column {} is in {}. Convert it to {}{}.", name, printable(stated),
                           unit, scale ? ", or set Scale to the factor that does" : ""));

  if (is_in_strain && unit == "MPa" && own->size < 1 && is_like_modulus(given)) {
    table.note(fmt::format("the column {} is converted from {} to a plain strain, and Scale is "
                           "taken as Young's modulus.",
                           name, printable(stated)));
    return given * own->size;
  }
  if (is_in_strain && unit == "MPa" && stated != "%" && !is_like_modulus(given / own->size))
    table.note(fmt::format("the column {} is a strain in {}, and Scale amounts to a Young's "
                           "modulus of {:.6g} MPa. Check it.",
                           name, printable(stated), given / own->size));
  if (factor && *factor != 1 && std::abs(std::abs(given) / *factor - 1) > 0.03)
    table.note(fmt::format("the column {0} is in {1}, and Scale alone turns it into {2}. Check "
                           "that Scale holds the factor {3:.7g} from {1} to {2}.",
                           name, printable(stated), unit, *factor));
  return given;
}

ColumnNames CycleColumns::names(const std::string &first) {
  return {first, "load", "range", "stress range", "amplitude", "maximum", "sqrt J"};
}

CycleColumns::CycleColumns(const TableFile &table) {
  const std::vector<TableHeading> &headings = table.headings();
  const ColumnNames sizes{"load", "sqrt J", "range", "amplitude", "maximum"};
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < headings.size(); ++i)
    if (is_one_of(headings[i].meaning, sizes) ||
        is_one_of(headings[i].meaning, {"minimum", "mean"}))
      columns.push_back(i);
  spare_ = columns;
  // The user's choice comes first. A machine's force in kN is no load of a plane joint.
  const auto keep = [&](bool keeps_means, const auto &is_better) {
    if (std::any_of(columns.begin(), columns.end(), [&](std::size_t i) {
          return is_one_of(headings[i].meaning, sizes) && is_better(headings[i]);
        }))
      columns.erase(std::remove_if(columns.begin(), columns.end(),
                                   [&](std::size_t i) {
                                     return !is_better(headings[i]) &&
                                            (!keeps_means || is_one_of(headings[i].meaning, sizes));
                                   }),
                    columns.end());
  };
  keep(true, [](const TableHeading &heading) { return !heading.role.empty(); });
  keep(false, [](const TableHeading &heading) {
    return !TableUnit::is(heading.unit, TableUnit::Kind::force);
  });

  range_ = take(table, columns, {"range", "sqrt J"});
  amplitude_ = take(table, columns, {"amplitude"});
  maximum_ = take(table, columns, {"maximum"});
  minimum_ = take(table, columns, {"minimum"});
  mean_ = take(table, columns, {"mean"});
  if ((ratio_ = table.column({"R", "stress ratio"}, "R")))
    used_.push_back(*ratio_);
  // A plain `stress` is the range, unless other columns give that.
  const bool has_extremes = maximum_ && (minimum_ || mean_ || ratio_);
  if (range_ && headings[*range_].meaning == "sqrt J")
    take(table, columns, {"load", "sqrt J"});
  if (!range_ && !amplitude_ && !has_extremes)
    range_ = take(table, columns, {"load"});
  if (!range_ && !amplitude_ && !has_extremes)
    table.fail_header("The columns do not fix each cycle in one way. Give its `range` or its "
                      "`amplitude`, or its `maximum` with one of `minimum`, `mean` and `R`.");
  main_ = range_.value_or(amplitude_.value_or(maximum_.value_or(0)));
  unit_ = table.reader().load_heading(main_, "").unit;
  for (const std::size_t column : used_) {
    if (unit_.empty() && column != ratio_)
      unit_ = table.reader().load_heading(column, "").unit;
    spare_.erase(std::remove(spare_.begin(), spare_.end(), column), spare_.end());
  }
  explain(table);
}

std::optional<std::size_t> CycleColumns::take(const TableFile &table,
                                              const std::vector<std::size_t> &columns,
                                              const ColumnNames &meanings) {
  std::optional<std::size_t> found;
  for (const std::size_t column : columns)
    if (is_one_of(table.headings()[column].meaning, meanings)) {
      if (found)
        table.fail_header(fmt::format("Two columns are headed {} and {}. Choose one in Column "
                                      "roles, or list the other in Label columns.",
                                      table.reader().describe(*found),
                                      table.reader().describe(column)));
      found = column;
    }
  if (found)
    used_.push_back(*found);
  return found;
}

void CycleColumns::explain(const TableFile &table) const {
  const TableReader &reader = table.reader();
  const TableHeading &heading = table.headings()[main_];
  const std::string name = reader.describe(main_);
  if (main_ == amplitude_)
    reader.note(
        fmt::format("the column {} is an amplitude, and is doubled to give the range.", name));
  else if (main_ == maximum_ && !minimum_)
    reader.note(fmt::format("the column {} is a maximum, and is converted to a range with {}.",
                            name, reader.describe(mean_.value_or(ratio_.value_or(0)))));
  else if (heading.meaning == "load" && heading.role.empty() && reader.amplitude_line() != 0)
    reader.note(fmt::format("line {} speaks of amplitudes, but the column {} is read as the range. "
                            "Say in Column roles which it is.",
                            reader.amplitude_line(), name));
  else if (heading.meaning == "load" &&
           !heading.is_named({"load", "stress", "nominal stress", "force", "S"}))
    reader.note(fmt::format("the column {} is read as the range of the cycle. If it is the "
                            "amplitude or the maximum, say so in Column roles.",
                            name));
  for (const std::size_t column : spare_)
    reader.note(fmt::format("the load is taken from {}, and the column {} is not used.", name,
                            reader.describe(column)));
}

CycleColumns::Cycle CycleColumns::read(const TableFile &table, std::size_t row) const {
  // Only what gives the range must be there in every row.
  const bool is_from_extremes = main_ == maximum_;
  const auto load = [&](std::optional<std::size_t> column,
                        bool is_needed) -> std::optional<double> {
    if (!column || (!is_needed && table.text(row, *column).empty()))
      return {};
    return table.number(row, *column, column == ratio_ ? "" : unit_);
  };
  const auto range = load(range_, true);
  const auto amplitude = load(amplitude_, !range_);
  const auto maximum = load(maximum_, is_from_extremes);
  const auto minimum = load(minimum_, is_from_extremes);
  const auto mean = load(mean_, is_from_extremes && !minimum_);
  const auto ratio = load(ratio_, is_from_extremes && !minimum_ && !mean_);

  std::vector<double> ranges;
  if (range)
    ranges.push_back(*range);
  if (amplitude)
    ranges.push_back(2 * *amplitude);
  if (maximum && (minimum || mean || ratio))
    ranges.push_back(minimum ? *maximum - *minimum
                     : mean  ? 2 * (*maximum - *mean)
                             : *maximum * (1 - *ratio));
  Cycle cycle{ranges.at(0), minimum, ratio};
  // The margin allows for columns that were rounded.
  for (const double other : ranges)
    if (std::abs(other - cycle.range) > 0.05 * std::abs(cycle.range))
      table.fail(row, fmt::format("The columns give both {:g} and {:g} as the range of this cycle. "
                                  "Mend the row, or choose one column in Column roles.",
                                  cycle.range, other));
  if (ratio && std::abs(1 - *ratio) < 1e-6)
    table.fail(row, "R = 1 is a load that does not change. Remove the row.");
  if (!minimum && mean)
    cycle.lower = *mean - cycle.range / 2;
  else if (!minimum && maximum)
    cycle.lower = *maximum - cycle.range;
  else if (!minimum && ratio)
    cycle.lower = cycle.range * (*ratio / (1 - *ratio));
  // A cycle that ends at zero from below has R = minus infinity.
  if (!ratio && cycle.lower)
    cycle.ratio = std::clamp(*cycle.lower / (*cycle.lower + cycle.range), -1e9, 1e9);
  return cycle;
}

} // namespace weldtip
