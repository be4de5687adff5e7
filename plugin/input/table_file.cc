#include "input/table_file.h"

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
      if (const std::optional<TableNumber> number = TableNumber::parse(row.cells[i])) {
        marks_.note(*number);
        column_marks_[i].note(*number);
      }
    rows_.push_back(row);
  }
  if (rows_.empty())
    fail_header("There are no rows below the header. Add some.");
}

bool TableFile::is_blank(std::size_t column) const {
  return headings()[column].name.empty() &&
         std::all_of(rows_.begin(), rows_.end(),
                     [&](const TableReader::Row &row) { return row.cell(column).empty(); });
}

double TableFile::number(std::size_t row, std::size_t column, const std::string &unit) const {
  reader_.check_unit(column, unit);
  const TableNumber number = reader_.number(rows_[row], column);
  const char separator = reader_.separator();
  if (number.is_ambiguous && !marks_.is_decimal(number.mark, separator) &&
      !column_marks_[column].is_decimal(number.mark, separator))
    fail(row, ambiguity_message(text(row, column), number.mark));
  return number.value;
}

} // namespace weldtip
