#include "input/sheet_grid.h"

#include "common/text.h"
#include "input/table_number.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

void SheetGrid::set(std::size_t row, std::size_t column, const std::string &text, std::size_t rows,
                    std::size_t columns) {
  const std::string cell = trim(replace_all(printable(text), "\u00A0", " "));
  if (cell.empty() || is_too_large_)
    return;
  is_too_large_ = row + rows > most_sheet_rows || column + columns > most_table_columns;
  if (is_too_large_)
    return;
  cells_ += std::max(rows_.size(), row + rows) - rows_.size();
  rows_.resize(std::max(rows_.size(), row + rows));
  for (std::size_t i = row; i < row + rows; ++i) {
    const std::size_t width = std::max(rows_[i].size(), column + columns);
    cells_ += std::max(width - rows_[i].size(), columns);
    bytes_ += columns * cell.size();
    if (cells_ > most_table_cells + most_sheet_rows || bytes_ > largest_table_file)
      throw InputError(fmt::format("the workbook has more than {} cells or {} MiB of text. Save "
                                   "the sheet as CSV.",
                                   most_table_cells, largest_table_file >> 20));
    rows_[i].resize(width);
    std::fill_n(rows_[i].begin() + static_cast<long>(column), columns, cell);
  }
}

void SheetGrid::merge_down(std::size_t row, std::size_t column, std::size_t rows) {
  if (rows > 1)
    merged_.push_back({row, column, rows});
}

void SheetGrid::hide(std::size_t row, std::size_t rows) { hidden_.push_back({row, 0, rows}); }

Sheet SheetGrid::finish(const std::string &name) {
  Sheet sheet{printable(name)};
  std::size_t repeats = 0;
  for (const auto &[row, column, rows] : merged_)
    if (is_filled(row) && column < rows_[row].size())
      for (std::size_t i = row + 1; i < std::min(row + rows, rows_.size()); ++i)
        if (is_filled(i)) {
          set(i, column, rows_[row][column]);
          repeats += TableNumber::parse(rows_[row][column]) ? 1 : 0;
        }
  if (repeats > 0)
    sheet.notes.push_back(fmt::format(
        "a number in a merged cell counts in each of its rows, which fills {} cells.", repeats));
  std::size_t hidden = 0;
  for (const Span &span : hidden_)
    for (std::size_t i = span.row; i < std::min(span.row + span.rows, rows_.size()); ++i)
      hidden += is_filled(i) ? 1 : 0;
  if (hidden > 0)
    sheet.notes.push_back(
        fmt::format("hidden rows are read like the others, and there are {}.", hidden));

  if (is_too_large_) {
    sheet.fault = fmt::format("The sheet '{}' has more than {} rows or {} columns. Save it as CSV.",
                              sheet.name, most_sheet_rows, most_table_columns);
  }
  for (const std::vector<std::string> &row : rows_) {
    sheet.columns = std::max(sheet.columns, row.size());
    for (std::size_t i = 0; i < row.size(); ++i) {
      sheet.text += i > 0 ? "\t" : "";
      sheet.text += row[i].find('"') == std::string::npos
                        ? row[i]
                        : '"' + replace_all(row[i], "\"", "\"\"") + '"';
    }
    sheet.text += '\n';
  }
  rows_.clear();
  merged_.clear();
  hidden_.clear();
  is_too_large_ = false;
  return sheet;
}

std::string SheetGrid::number_text(std::string_view stored) {
  const std::optional<double> value = parse_number(trim(stored));
  if (!value)
    return "#NUM!";
  const std::string text = fmt::format("{}", *value);
  return TableNumber::parse(text).value_or(TableNumber()).is_ambiguous ? text + "0" : text;
}

std::string SheetGrid::per_cent_text(std::string_view stored) {
  const std::optional<double> value = parse_number(trim(stored));
  if (!value || !std::isfinite(100 * *value))
    return "#NUM!";
  return number_text(fmt::format("{:.15g}", 100 * *value)) + "%";
}

std::size_t SheetGrid::count_in(std::string_view text, std::size_t otherwise) {
  const double count = parse_number(text).value_or(-1);
  return count < 0 ? otherwise : static_cast<std::size_t>(std::min(count, 1e9));
}

} // namespace weldtip
