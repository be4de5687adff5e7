#include "input/parameter_columns.h"
#include "load/load_column.h"
#include "load/load_tables.h"
#include "load/table_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace weldtip {
namespace {

/// A list of single cycles often numbers its rows under "Cycle" or "N". This gives each row of such
/// a list the count 1, and warns where the table is too short to tell.
void detect_row_numbers(const TableFile &table, std::size_t column, std::vector<double> &counts) {
  constexpr std::size_t fewest_doubtful_rows = 3;
  constexpr std::size_t fewest_certain_rows = 10;
  const TableHeading &heading = table.headings()[column];
  if (!heading.role.empty() || counts.size() < fewest_doubtful_rows)
    return;
  const auto all_steps_are = [&](const auto &is_fitting) {
    return std::adjacent_find(counts.begin(), counts.end(), [&](double before, double after) {
             return !is_fitting(after - before);
           }) == counts.end();
  };
  const bool is_consecutive = all_steps_are([](double step) { return step == 1; }) ||
                              all_steps_are([](double step) { return step == -1; });
  const std::string name = table.reader().describe(column);
  const std::string as_counts =
      fmt::format("set Column roles = cycles = {} to say that they are counts.", column + 1);
  if (is_consecutive && counts.size() >= fewest_certain_rows) {
    std::fill(counts.begin(), counts.end(), 1);
    table.reader().note("the column " + name + " only numbers the rows, so each row is counted " +
                        "as one cycle. If that is wrong, " + as_counts);
  } else if (is_consecutive ||
             (heading.is_named({"cycle"}) && all_steps_are([](double step) { return step > 0; })))
    table.reader().note("the column " + name + " is read as counts, but it may only number the " +
                        "rows. If it does, give each row the count 1. Otherwise " + as_counts);
}

SpectrumTable read_blocks(const Parameters &loading, const std::string &unit) {
  const double scale = loading.number("Scale");
  const ColumnNames count_names{"cycles", "count", "n"};
  const TableFile table(
      loading.path("Spectrum"), {CycleColumns::names("range"), count_names}, most_table_rows,
      {largest_table_file, false, false, ParameterColumns::read_settings(loading)});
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

  std::vector<double> counts;
  for (std::size_t row = 0; row < table.size(); ++row)
    counts.push_back(table.number(row, count, "cycles"));
  detect_row_numbers(table, count, counts);

  SpectrumTable spectrum;
  double peak = 0;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const CycleColumns::Cycle cycle = columns.read(table, row);
    spectrum.has_means = spectrum.has_means || cycle.lower;
    const double from = factor * cycle.lower.value_or(0);
    const double to = factor * (cycle.lower.value_or(0) + cycle.range);
    if (!(std::abs(factor * cycle.range) <= 2 * largest_load &&
          std::abs(from) <= 1e6 * largest_load))
      table.fail(row, out_of_range);
    if (cycle.range < 0 || counts[row] < 0 || counts[row] > 1e15)
      table.fail(row, "The range is negative, or the count out of range. Mend the row.");
    if (from == to || counts[row] < 1e-15)
      continue;
    spectrum.blocks.push_back({std::min(from, to), std::max(from, to), counts[row]});
    peak = std::max({peak, std::abs(from), std::abs(to)});
  }
  check_size(table.reader(), columns.main(), unit, scale, peak);
  table.reader().warn(loading, "Spectrum");
  return spectrum;
}

} // namespace

SpectrumTable read_spectrum(const Parameters &loading, const std::string &unit) {
  return blaming_parameter(loading, "Spectrum", [&] { return read_blocks(loading, unit); });
}

} // namespace weldtip
