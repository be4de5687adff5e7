#include "fatigue/service/service_load.h"

#include "fatigue/curve/load_column.h"
#include "fatigue/service/history_order.h"
#include "fatigue/service/rainflow.h"
#include "input/parameter_columns.h"
#include "input/table_unit.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <set>

namespace weldtip {
namespace {

constexpr double largest_load = 1e9;
constexpr const char *out_of_range = "The load is out of range. Check its unit.";

const ColumnNames history_names{"load", "stress", "nominal stress", "force", "sqrt J", "sqrt(J)"};

/// The column that the user chose, else the only one with the name, the meaning or the unit of a
/// load, else the only one beside the time in a table without a header.
std::size_t find_history_column(const TableReader &table, const std::string &unit, double scale) {
  const std::vector<TableHeading> &headings = table.headings();
  const auto is_in_run_unit = [&](const TableHeading &own) {
    return unit_factor(own.unit, unit) && !unit_factor(own.unit, "");
  };
  using Test = std::function<bool(const TableHeading &)>;
  const std::vector<Test> tests{
      [](const TableHeading &own) { return !own.role.empty() && own.is_named(history_names); },
      [](const TableHeading &own) { return own.is_named(history_names); },
      [](const TableHeading &own) { return own.meaning == "load" && own.name.size() > 1; },
      [&](const TableHeading &own) {
        // Much else is in per cent.
        return own.meaning.empty() && (is_in_run_unit(own) || (is_strain(own) && own.unit != "%"));
      },
      [](const TableHeading &own) { return own.meaning == "strain"; }};
  for (std::size_t rank = 0; rank < tests.size(); ++rank) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < headings.size(); ++i)
      if (tests[rank](headings[i]))
        found.push_back(i);
    // Without a Scale, a machine's force in kN cannot be meant.
    const bool has_choice = found.size() > 1;
    for (std::size_t i = found.size(); i-- > 0 && found.size() > 1 && rank > 0 && scale == 1;)
      if (TableUnit::is(headings[found[i]].unit, TableUnit::Kind::force))
        found.erase(found.begin() + static_cast<long>(i));
    if (found.size() > 1)
      table.fail(table.header_line(),
                 fmt::format("Two columns may be the load, {} and {}. Set Column to one.",
                             table.describe(found[0]), table.describe(found[1])));
    if (found.empty())
      continue;
    if (has_choice || (rank > 2 && headings.size() > 2))
      table.note(fmt::format("the load is taken from the column {}.", table.describe(found[0])));
    return found[0];
  }
  // A data frame heads its index with nothing, and a series without a name with 0.
  const bool is_unnamed =
      table.is_bare() || (headings[0].text.empty() && headings.back().text == "0");
  if (!is_unnamed || headings.size() > 2)
    table.fail(table.header_line(), "No line has the headings 'load', 'stress' or the like. " +
                                        table.list_columns() +
                                        " Set Column to the heading or the number of the load.");
  if (headings.size() == 2)
    table.note("the columns have no names, so the first is taken as the time and the second as "
               "the load.");
  return headings.size() - 1;
}

/// A strain that was taken for a stress is far too small for one.
void check_size(const TableReader &table, std::size_t column, const std::string &unit, double scale,
                const Spectrum &spectrum) {
  const double peak = spectrum.peak();
  if (peak < 0.1 && std::abs(scale) == 1 && is_strain(table.headings()[column]))
    table.fail(table.header_line(),
               fmt::format("The column {} is a strain, and the load is in {}. Set Scale to {}.",
                           table.describe(column), unit,
                           unit == "MPa" ? "Young's modulus, such as 206000 for steel"
                                         : "the load per unit of strain"));
  if (peak < 0.1 && unit == "MPa")
    table.note(
        fmt::format("the largest load is only {:.3g} MPa. The unit is MPa: for a strain, set "
                    "Scale to Young's modulus.",
                    peak));
}

long count_history(const Parameters &section, const TableSettings &settings,
                   const std::string &unit, double scale, Spectrum &spectrum) {
  TableReader table(section.path("History"), {history_names},
                    {largest_history_file, true, false, settings});
  const std::size_t column = find_history_column(table, unit, scale);
  const double factor = load_factor(
      table, column, table.load_heading(column, scale == 1 ? unit : "").unit, unit, scale);
  const std::string back = section.text("Time running back");
  HistoryOrder order(table, column,
                     back == "refuse" ? HistoryOrder::StepBack::refuse
                     : back == "skip" ? HistoryOrder::StepBack::skip
                                      : HistoryOrder::StepBack::count);
  table.check_roles({column, order.time_column(), order.gauge_column()},
                    "`load`, `time` or `gauge`");
  const std::string gaps = section.text("Gaps");

  Rainflow rainflow(
      [&](double lower, double upper, double count) { spectrum.add(lower, upper, count); });
  DecimalMarks marks;
  // The first ambiguous cell with each mark. A later cell may show what it means.
  std::map<char, TableReader::Row> doubts;
  std::size_t points = 0;
  for (TableReader::Row row; table.next(row);) {
    if (!order.admits(row))
      continue;
    const std::string &cell = row.cell(column);
    if (!starts_like_number(cell) && gaps != "refuse" &&
        (cell.empty() || is_gap_mark(cell) || (gaps != "skip" && is_error_mark(cell)))) {
      table.count("gaps, which are rows without a load, are skipped", row.line);
      continue;
    }
    const TableNumber number = table.number(row, column, cell);
    marks.note(number);
    if (number.is_ambiguous)
      doubts.try_emplace(number.mark, row);
    if (!doubts.empty() && points < 100)
      for (const std::string &other : row.cells)
        marks.note(TableNumber::parse(other).value_or(TableNumber()));
    if (std::abs(factor * number.value) > largest_load)
      table.fail(row.line, out_of_range);
    if (number.value == -9999 || number.value == -99999 || number.value == -7999)
      table.count("a value such as -9999, which loggers write for a gap, is counted as a load",
                  row.line);
    if (++points > most_history_points)
      table.fail(row.line, fmt::format("The history has more than {} points. Split it.",
                                       most_history_points));
    rainflow.add(factor * number.value);
  }
  if (points == 0 && !settings.filters.empty())
    table.fail(table.header_line(), "Only rows leaves no rows. Check its values.");
  for (const auto &[mark, row] : doubts)
    if (!marks.is_decimal(mark, table.separator()))
      table.fail(row.line, ambiguity_message(row.cell(column), mark));
  rainflow.finish(section.text("Residue") == "repeated" ? Rainflow::Residue::repeated
                                                        : Rainflow::Residue::half_cycles);
  order.finish();
  check_size(table, column, unit, scale, spectrum);
  // A test machine's record has a column of cycles too, but far more rows than a spectrum has
  // blocks.
  if (points < 100 && !order.time_column() && table.column({"cycles", "count"}))
    table.note("its rows are counted as points in time, and their cycles are not read. If they are "
               "blocks, name the file as Spectrum");
  table.warn(section, "History");
  return static_cast<long>(points);
}

/// Returns whether any block says where its cycles lie.
bool count_blocks(const Parameters &section, const TableSettings &settings, const std::string &unit,
                  double scale, Spectrum &spectrum) {
  const ColumnNames count_names{"cycles", "count", "n"};
  const TableFile table(section.path("Spectrum"), {CycleColumns::names("range"), count_names},
                        most_table_rows, {largest_table_file, false, false, settings});
  const CycleColumns columns(table);
  const std::size_t count = table.column(count_names, "cycles").value();
  table.reader().load_heading(columns.main(), scale == 1 ? unit : "");
  const double factor = load_factor(table.reader(), columns.main(), columns.unit(), unit, scale);

  std::set<std::size_t> known{count};
  known.insert(columns.used().begin(), columns.used().end());
  known.insert(columns.spare().begin(), columns.spare().end());
  for (std::size_t column = 0; column < table.headings().size(); ++column)
    if (const TableHeading &heading = table.headings()[column];
        known.count(column) == 0 && !ParameterColumns::is_label(table, column) &&
        !(column == 0 && heading.name.empty() && heading.role.empty()))
      table.fail_header(fmt::format(
          "A spectrum has no column {}. Use `cycles`, `range`, `amplitude`, `mean`, `R`, `minimum` "
          "or `maximum`, in its heading or in Column roles. Or list it in Label columns.",
          table.reader().describe(column)));

  bool has_means = false;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const CycleColumns::Cycle cycle = columns.read(table, row);
    has_means = has_means || cycle.lower;
    const double from = factor * cycle.lower.value_or(0);
    const double to = factor * (cycle.lower.value_or(0) + cycle.range);
    if (!(std::abs(factor * cycle.range) <= 2 * largest_load &&
          std::abs(from) <= 1e6 * largest_load))
      table.fail(row, out_of_range);
    const double cycles = table.number(row, count, "cycles");
    if (cycle.range < 0 || cycles < 0 || cycles > 1e15)
      table.fail(row, "The range is negative, or the count out of range. Mend the row.");
    spectrum.add(std::min(from, to), std::max(from, to), cycles < 1e-15 ? 0 : cycles);
  }
  check_size(table.reader(), columns.main(), unit, scale, spectrum);
  table.reader().warn(section, "Spectrum");
  return has_means;
}

} // namespace

void ServiceLoad::declare_parameters(const Declarations &section) {
  section.path("History", "A table with the load at each point in time, for rainflow counting.");
  section.text("Column", "",
               "The heading or the number of the history's column. If blank, the only one with the "
               "name or the unit of a load.");
  section.choice("Gaps", "skip", {"skip", "skip errors too", "refuse"},
                 "For a history's rows whose load is blank or NaN. An error is a spreadsheet's "
                 "#N/A or the like. A warning counts what is skipped.");
  section.choice("Time running back", "refuse", {"refuse", "skip", "count"},
                 "For a history's rows that are earlier than one above them. Skip them where "
                 "downloads overlap, and count them where records follow each other.");
  section.choice(
      "Residue", "half cycles", {"half cycles", "repeated"},
      "The reversals that close no cycle count as halves, or close with the next repeat.");
  section.path("Spectrum", "Instead of a history, a table of blocks: `cycles`, and `range` or "
                           "`amplitude` with an optional "
                           "`mean` or `R`, or `minimum` and `maximum`.");
  ParameterColumns::declare_parameters(section);
  section.number("Scale", 1, "", Range::closed(-1e9, 1e9),
                 "Multiplies the file's loads. With any but 1 or -1, it takes the place of the "
                 "conversion of their unit. For a strain it is Young's modulus.");
}

ServiceLoad::ServiceLoad(const Parameters &section, const std::string &unit,
                         Spectrum::EffectiveRange effective, bool keeps_ends)
    : spectrum(std::move(effective), keeps_ends) {
  const bool is_history = !section.path("History").empty();
  if (is_history != section.path("Spectrum").empty())
    section.fail({"History", "Spectrum"}, "A service load is one or the other.",
                 "Set one of them.");
  const char *const name = is_history ? "History" : "Spectrum";
  const double scale = section.number("Scale");
  TableSettings settings =
      is_history ? TableSettings::read(section) : ParameterColumns::read_settings(section);
  if (is_history && !section.text("Column").empty())
    settings.roles.push_back({"load", section.text("Column")});
  try {
    if (is_history)
      points = count_history(section, settings, unit, scale, spectrum);
    else
      has_means = count_blocks(section, settings, unit, scale, spectrum);
  } catch (const InputError &error) {
    section.fail({name}, "The load cannot be used.", error.what());
  }
  if (spectrum.largest_range() < 1e-6)
    section.fail({name, "Scale"}, "The load has no cycles.", "Give one that changes.");
  if (unit == "MPa" && spectrum.peak() > 2e4)
    section.warn("Scale", "no metal bears the largest load. The unit is MPa, not Pa.");
}

} // namespace weldtip
