#include "input/table_file.h"

#include "common/text.h"
#include "input/table_unit.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

TableFile::TableFile(const std::filesystem::path &file, const std::vector<ColumnNames> &required,
                     std::size_t most_rows, const TableReader::Options &options)
    : reader_(file, required, options), column_marks_(headings().size()) {
  std::size_t cells = 0;
  for (TableReader::Row row; reader_.next(row);) {
    if (rows_.size() == most_rows || (cells += row.cells.size()) > most_table_cells)
      reader_.fail(row.line, fmt::format("The table has more than {} rows or {} cells. Split it.",
                                         most_rows, most_table_cells));
    for (std::size_t i = 0; i < row.cells.size(); ++i)
      // The cycles of a run-out, >2,000,000, may be all that shows a mark of thousands.
      if (const auto number = TableNumber::parse(
              row.cells[i][0] == '>' ? trim(row.cells[i].substr(1)) : row.cells[i])) {
        marks_.note(*number);
        column_marks_[i].note(*number);
      }
    rows_.push_back(row);
  }
  if (rows_.empty())
    fail_header(options.settings.filters.empty() ? "There are no rows below the header. Add some."
                                                 : "Only rows leaves no rows. Check its values.");
}

bool TableFile::is_blank(std::size_t column) const {
  return headings()[column].name.empty() &&
         std::all_of(rows_.begin(), rows_.end(),
                     [&](const TableReader::Row &row) { return row.cell(column).empty(); });
}

bool TableFile::has_numbers(std::size_t column) const {
  return std::any_of(rows_.begin(), rows_.end(), [&](const TableReader::Row &row) {
    const std::string &cell = row.cell(column);
    return TableNumber::parse(cell) || (starts_like_number(cell) && !is_time_stamp(cell));
  });
}

double TableFile::number(std::size_t row, std::size_t column, const std::string &unit,
                         const std::optional<std::string> &count) const {
  const double scale = factor(column, unit);
  const TableNumber number =
      reader_.number(rows_[row], column, count.value_or(text(row, column)), unit);
  double value = number.value;
  if (number.is_ambiguous) {
    const DecimalMarks &own = column_marks_[column];
    const bool is_decimal = marks_.is_decimal(number.mark, reader_.separator()) ||
                            own.is_decimal(number.mark, reader_.separator());
    if (own.parts_thousands(number.mark) || (!is_decimal && marks_.parts_thousands(number.mark)))
      value = number.as_thousands();
    else if (!is_decimal || (count && scale == 1))
      fail(row, ambiguity_message(text(row, column), number.mark));
  }
  if (scale == 1)
    return value;
  // So 0.0014 m is 1.4 mm to the last digit.
  const std::optional<double> converted = parse_number(fmt::format("{:.15g}", scale * value));
  if (!converted)
    fail(row,
         fmt::format("The number under {} is out of range. Check it.", reader_.describe(column)));
  return *converted;
}

double TableFile::factor(std::size_t column, const std::string &unit) const {
  if (const auto known = factors_.find({column, unit}); known != factors_.end())
    return known->second;
  const std::string &stated = headings()[column].unit;
  const std::optional<double> found = unit_factor(stated, unit);
  if (!found)
    fail_header(fmt::format("The column {} is in {}. Convert it to {}.", reader_.describe(column),
                            printable(stated), unit.empty() ? "a plain number" : unit));
  if (*found != 1)
    reader_.note(conversion_note(reader_.describe(column), stated, unit, *found));
  return factors_[{column, unit}] = *found;
}

} // namespace weldtip
