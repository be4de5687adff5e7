#include "common/text.h"
#include "input/table_unit.h"
#include "load/history_order.h"
#include "load/load_column.h"
#include "load/load_tables.h"
#include "load/table_checks.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace weldtip {
namespace {

const ColumnNames history_names{"load", "stress", "nominal stress", "force", "sqrt J", "sqrt(J)"};

ColumnNames all_load_names() {
  ColumnNames names;
  for (const LoadName &load : load_names)
    names.emplace_back(load.parameter);
  return names;
}

/// The load whose name is a column's heading, whatever role the user has given that column.
std::optional<LoadName> load_named_by(const TableHeading &heading) {
  for (const LoadName &load : load_names)
    if (fold_loosely(heading.name) == fold_loosely(load.parameter))
      return load;
  return {};
}

TableReader open_history(const Parameters &loading) {
  TableSettings settings = TableSettings::read(loading);
  if (!loading.text("Column").empty())
    settings.roles.push_back({"load", loading.text("Column")});
  return {loading.path("History"), {history_names}, {largest_history_file, true, false, settings}};
}

/// The column that the user chose, else the only one with the name, the meaning or the unit of a
/// load, else the only one beside the time in a table without a header.
std::size_t find_history_column(const TableReader &table, const std::string &unit, double scale) {
  const std::vector<TableHeading> &headings = table.headings();
  const auto is_in_run_unit = [&](const TableHeading &heading) {
    return unit_factor(heading.unit, unit) && !unit_factor(heading.unit, "");
  };
  using Test = std::function<bool(const TableHeading &)>;
  const std::vector<Test> tests{
      [](const TableHeading &heading) {
        return !heading.role.empty() && heading.is_named(history_names);
      },
      [](const TableHeading &heading) { return heading.is_named(history_names); },
      [](const TableHeading &heading) {
        return heading.meaning == "load" && heading.name.size() > 1;
      },
      [&](const TableHeading &heading) {
        // Much else is in per cent.
        return heading.meaning.empty() &&
               (is_in_run_unit(heading) || (is_strain(heading) && heading.unit != "%"));
      },
      [](const TableHeading &heading) { return heading.meaning == "strain"; },
      [](const TableHeading &heading) { return heading.is_named(all_load_names()); }};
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

/// One column of a history, and what is known of its numbers so far.
struct HistoryColumn {
  std::size_t number;
  std::string unit;
  /// This turns the column's numbers into loads in `unit`.
  double factor = 1;
  double peak = 0;
};

/// Reads the cells of a history's columns as loads.
class HistoryCells {
public:
  HistoryCells(TableReader &table, std::string gaps) : table_(table), gaps_(std::move(gaps)) {}

  bool is_gap(const std::string &cell) const {
    return !starts_like_number(cell) && gaps_ != "refuse" &&
           (cell.empty() || is_gap_mark(cell) || (gaps_ != "skip" && is_error_mark(cell)));
  }

  double load(const TableReader::Row &row, HistoryColumn &column) {
    const TableNumber number = table_.number(row, column.number, row.cell(column.number));
    marks_.note(number);
    if (number.is_ambiguous)
      doubts_.try_emplace(number.mark, row.line, row.cell(column.number));
    // The other columns of the first rows may show which mark is the decimal one.
    if (++cells_read_ <= 100 && !doubts_.empty())
      for (const std::string &other : row.cells)
        marks_.note(TableNumber::parse(other).value_or(TableNumber()));
    const double value = column.factor * number.value;
    if (std::abs(value) > largest_load)
      table_.fail(row.line, out_of_range);
    if (number.value == -9999 || number.value == -99999 || number.value == -7999)
      table_.count("a value such as -9999, which loggers write for a gap, is counted as a load",
                   row.line);
    column.peak = std::max(column.peak, std::abs(value));
    return value;
  }

  /// Fails if no cell has shown whether a mark is a decimal one or one of thousands.
  void finish() const {
    for (const auto &[mark, cell] : doubts_)
      if (!marks_.is_decimal(mark, table_.separator()))
        table_.fail(cell.first, ambiguity_message(cell.second, mark));
  }

private:
  TableReader &table_;
  std::string gaps_;
  DecimalMarks marks_;
  /// The line and the text of the first ambiguous cell with each mark.
  std::map<char, std::pair<unsigned, std::string>> doubts_;
  std::size_t cells_read_ = 0;
};

/// Names each column that looks like one more load and is not read, unless the user has chosen the
/// columns.
void warn_of_unread_loads(const TableReader &table, const std::vector<HistoryColumn> &columns) {
  const std::vector<TableHeading> &headings = table.headings();
  if (columns.size() == 1 && !headings[columns.front().number].role.empty())
    return;
  for (std::size_t other = 0; other < headings.size(); ++other) {
    const TableHeading &heading = headings[other];
    const auto has_word = [&](const char *word) {
      return fold(heading.name).find(word) != std::string::npos;
    };
    const auto is_read = [&](const HistoryColumn &column) { return column.number == other; };
    const std::array words{"stress",  "nominal", "membrane",   "axial",   "tension",
                           "bending", "moment",  "transverse", "pressure"};
    const bool is_stress = unit_factor(heading.unit, "MPa") && !unit_factor(heading.unit, "");
    if (std::none_of(columns.begin(), columns.end(), is_read) && !is_strain(heading) &&
        (is_stress || std::any_of(words.begin(), words.end(), has_word)))
      table.note(fmt::format(
          "the column {} is not read, so the lives lack any load that it holds. To read it, head "
          "each load's column by that load's name, such as 'Nominal stress' and 'Bending stress'.",
          table.describe(other)));
  }
}

void read_columns(const Parameters &loading, TableReader &table, std::vector<HistoryColumn> columns,
                  const PointReceiver &receive) {
  const double scale = loading.number("Scale");
  const std::string back = loading.text("Time running back");
  HistoryOrder order(table, columns.front().number,
                     back == "refuse" ? HistoryOrder::StepBack::refuse
                     : back == "skip" ? HistoryOrder::StepBack::skip
                                      : HistoryOrder::StepBack::count);
  std::vector<std::optional<std::size_t>> used{order.time_column(), order.gauge_column()};
  for (HistoryColumn &column : columns) {
    used.emplace_back(column.number);
    const TableHeading heading = table.load_heading(column.number, scale == 1 ? column.unit : "");
    column.factor = load_factor(table, column.number, heading.unit, column.unit, scale);
  }
  table.check_roles(used, "`load`, `time` or `gauge`");
  warn_of_unread_loads(table, columns);

  HistoryCells cells(table, loading.text("Gaps"));
  std::vector<double> loads(columns.size());
  const std::size_t most_points =
      columns.size() > 1 ? most_multichannel_points : most_history_points;
  std::size_t points = 0;
  for (TableReader::Row row; table.next(row);) {
    if (!order.admits(row))
      continue;
    const auto is_gap = [&](const HistoryColumn &column) {
      return cells.is_gap(row.cell(column.number));
    };
    if (std::any_of(columns.begin(), columns.end(), is_gap)) {
      if (!std::all_of(columns.begin(), columns.end(), is_gap) && !loading.is_written("Gaps"))
        table.fail(row.line,
                   "This row has a load in one channel and a gap in another, and skipping it may "
                   "lose a peak. Fill the gap, or set Gaps = skip.");
      table.count("gaps, which are rows without a load, are skipped", row.line);
      continue;
    }
    for (std::size_t i = 0; i < columns.size(); ++i)
      loads[i] = cells.load(row, columns[i]);
    if (++points > most_points)
      table.fail(row.line,
                 fmt::format("The history has more than {} points. Split it.", most_points));
    receive(loads);
  }
  if (points == 0 && !loading.text("Only rows").empty())
    table.fail(table.header_line(), "Only rows leaves no rows. Check its values.");
  cells.finish();
  order.finish();
  // One of several channels may well be small, so only the largest must look like a load.
  const HistoryColumn &largest = *std::max_element(
      columns.begin(), columns.end(), [](const auto &a, const auto &b) { return a.peak < b.peak; });
  check_size(table, largest.number, largest.unit, scale, largest.peak);
  // A test machine's record has a column of cycles too, but far more rows than a spectrum has
  // blocks.
  if (points < 100 && !order.time_column() && table.column({"cycles", "count"}))
    table.note("its rows are counted as points in time, and their cycles are not read. If they are "
               "blocks, name the file as Spectrum");
  table.warn(loading, "History");
}

} // namespace

std::vector<LoadName> loads_in_history(const Parameters &loading) {
  if (loading.is_default("History") || !loading.is_default("Column"))
    return {};
  return blaming_parameter(loading, "History", [&] {
    const TableReader table = open_history(loading);
    const std::vector<TableHeading> &headings = table.headings();
    const auto count_named = [&](const char *name) {
      return std::count_if(headings.begin(), headings.end(),
                           [&](const TableHeading &heading) { return heading.is_named({name}); });
    };
    std::vector<LoadName> found;
    // The role `load` chooses one column, as the parameter Column does.
    if (std::any_of(headings.begin(), headings.end(), [](const TableHeading &heading) {
          return !heading.role.empty() && heading.is_named({"load"});
        }))
      return found;
    for (const LoadName &load : load_names)
      if (count_named(load.parameter) > 0)
        found.push_back(load);
    return found;
  });
}

std::optional<LoadName> load_of_history_column(const Parameters &loading, const std::string &unit) {
  return blaming_parameter(loading, "History", [&] {
    const TableReader table = open_history(loading);
    return load_named_by(
        table.headings()[find_history_column(table, unit, loading.number("Scale"))]);
  });
}

void read_history(const Parameters &loading, const std::string &unit,
                  const PointReceiver &receive) {
  blaming_parameter(loading, "History", [&] {
    TableReader table = open_history(loading);
    const std::size_t column = find_history_column(table, unit, loading.number("Scale"));
    read_columns(loading, table, {{column, unit}}, receive);
  });
}

void read_history(const Parameters &loading, const std::vector<LoadName> &channels,
                  const PointReceiver &receive) {
  blaming_parameter(loading, "History", [&] {
    TableReader table = open_history(loading);
    std::vector<HistoryColumn> columns;
    columns.reserve(channels.size());
    for (const LoadName &channel : channels)
      columns.push_back({table.column({channel.parameter}).value(), channel.unit});
    read_columns(loading, table, std::move(columns), receive);
  });
}

} // namespace weldtip
