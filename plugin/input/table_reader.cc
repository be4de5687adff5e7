#include "input/table_reader.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// A header must come within so many lines.
constexpr unsigned most_title_lines = 200;
constexpr std::size_t most_columns = 1000;

/// Returns false if the line ends within a quoted cell.
bool split_cells(const std::string &line, char separator, std::vector<std::string> &cells) {
  cells.assign(1, "");
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i)
    if (line[i] == separator && !is_quoted)
      cells.emplace_back();
    else if (line[i] != '"')
      cells.back() += line[i];
    else if (is_quoted && line[i + 1] == '"')
      cells.back() += line[++i];
    else if (is_quoted || cells.back().find_first_not_of(" \t") == std::string::npos)
      is_quoted = !is_quoted;
    else
      cells.back() += '"';
  std::transform(cells.begin(), cells.end(), cells.begin(), trim);
  while (!cells.empty() && cells.back().empty())
    cells.pop_back();
  return !is_quoted;
}

TableReader::Heading split_heading(const std::string &cell) {
  const std::size_t open = cell.find_last_of("[(");
  if (open != std::string::npos && (cell.back() == ']' || cell.back() == ')') &&
      fold(cell.substr(open)) != "(j)")
    return {trim(cell.substr(0, open)), trim(cell.substr(open + 1, cell.size() - open - 2))};
  const std::size_t gap = cell.find_last_of(" _");
  if (gap != std::string::npos)
    for (const char *unit :
         {"mm", "cm", "m", "in", "mpa", "gpa", "kpa", "pa", "ksi", "psi", "n", "kn", "n/mm", "deg"})
      if (fold(cell.substr(gap + 1)) == unit)
        return {trim(cell.substr(0, gap)), cell.substr(gap + 1)};
  return {cell, ""};
}

bool is_named(const TableReader::Heading &heading, const ColumnNames &names) {
  const std::string own = fold_loosely(heading.name.substr(heading.name.rfind('/') + 1));
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string &name) { return fold_loosely(name) == own; });
}

std::string plain_unit(const std::string &unit) {
  const std::string folded = fold(unit);
  if (folded == "n/mm2" || folded == "n/mm^2" || folded == "n/mm\u00B2")
    return "mpa";
  if (folded == "(n/mm)^0.5" || folded == "n^0.5/mm^0.5")
    return "kj^0.5/m";
  return folded == "-" || folded == "1" || folded == "cycles" ? "" : folded;
}

/// Names the first required column that no line had, and a heading that may have meant it.
std::string describe_missing(const std::vector<ColumnNames> &required,
                             const std::vector<std::string> &lines) {
  std::vector<TableReader::Heading> seen;
  std::vector<std::string> cells;
  for (const std::string &line : lines)
    for (const char separator : {',', ';', '\t'}) {
      split_cells(line.substr(0, 1000), separator, cells);
      for (const std::string &cell : cells)
        if (!cell.empty() && !parse_number(cell) && seen.size() < 200)
          seen.push_back(split_heading(cell));
    }
  std::vector<std::string> all;
  for (const ColumnNames &names : required) {
    all.push_back(names.front());
    if (std::any_of(seen.begin(), seen.end(),
                    [&](const TableReader::Heading &heading) { return is_named(heading, names); }))
      continue;
    for (const TableReader::Heading &heading : seen)
      if (const std::optional<std::string> guess = nearest(heading.name, names))
        return fmt::format("No line has the headings of this table. By '{}', did you mean '{}'?",
                           heading.name, *guess);
  }
  return fmt::format("No line has the headings '{}'{}. Put them above the columns.",
                     join(all, "', '"), required.front().size() > 1 ? " or the like" : "");
}

} // namespace

const std::string &TableReader::Row::cell(std::size_t column) const {
  static const std::string blank;
  return column < cells.size() ? cells[column] : blank;
}

TableReader::TableReader(const std::filesystem::path &file,
                         const std::vector<ColumnNames> &required, const Options &options)
    : file_(file), reader_(file, "", options.largest),
      has_commented_rows_(options.has_commented_rows) {
  std::vector<std::string> lines;
  while (lines.size() < most_title_lines && next_line(line_)) {
    if (trim(line_).empty())
      continue;
    header_line_ = line_number_;
    if (options.may_be_bare && lines.empty() && TableNumber::parse(trim(line_))) {
      headings_ = {{required.front().front(), ""}};
      separator_ = '\t';
      is_bare_ = is_line_held_ = true;
      return;
    }
    if (try_header(line_, required))
      return;
    lines.push_back(line_);
  }
  throw InputError(file.string() + ": " + describe_missing(required, lines));
}

bool TableReader::next(Row &row) {
  do {
    if (!std::exchange(is_line_held_, false) && !next_line(line_))
      return false;
    row.line = line_number_;
    for (unsigned lines = 0; !split_cells(line_, separator_, row.cells); ++lines) {
      std::string more;
      if (lines == 50 || !next_line(more))
        fail(row.line, "A quoted cell never ends. Add its closing quote.");
      line_ += " " + more;
    }
  } while (row.cells.empty());
  if (is_bare_ && (row.cells.size() > 1 || row.cells[0].find(',') != std::string::npos))
    fail(row.line, fmt::format("Without a header, a comma or a tab may part two columns. Add a "
                               "header, with '{}' above the load.",
                               headings_[0].name));
  if (row.cells.size() > headings_.size())
    fail(row.line, "The row has more cells than the header. If it has decimal commas, separate the "
                   "cells by semicolons.");
  return true;
}

std::optional<std::size_t> TableReader::column(const ColumnNames &names) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < headings_.size(); ++i)
    if (is_named(headings_[i], names)) {
      if (found)
        fail(header_line_, fmt::format("Two columns are headed '{}' and '{}'. Rename one.",
                                       headings_[*found].name, headings_[i].name));
      found = i;
    }
  return found;
}

void TableReader::check_unit(std::size_t column, const std::string &unit) const {
  const Heading &heading = headings_[column];
  if (!plain_unit(heading.unit).empty() && plain_unit(heading.unit) != plain_unit(unit))
    fail(header_line_, fmt::format("The column '{}' is in {}. Convert it to {}.", heading.name,
                                   heading.unit, unit.empty() ? "a plain number" : unit));
}

TableNumber TableReader::number(const Row &row, std::size_t column) const {
  const std::optional<TableNumber> number = TableNumber::parse(row.cell(column));
  if (!number)
    fail(row.line, fmt::format("'{}' under '{}' is not a number. Write a plain one.",
                               printable(row.cell(column).substr(0, 40)), headings_[column].name));
  return *number;
}

void TableReader::fail(unsigned line, const std::string &message) const {
  throw InputError(origin(line).describe() + ": " + message);
}

bool TableReader::next_line(std::string &line) {
  while (true) {
    std::size_t end = text_.find('\n', start_);
    while (end == std::string::npos && text_.size() - start_ <= longest_table_line) {
      text_.erase(0, std::exchange(start_, 0));
      if (!reader_.append_text(text_)) {
        if (text_.empty())
          return false;
        text_ += '\n';
      }
      end = text_.find('\n');
    }
    ++line_number_;
    if (end - start_ > longest_table_line)
      fail(line_number_, fmt::format("The line is longer than {} bytes. Put each row on its own.",
                                     longest_table_line));
    line.assign(text_, start_, end - start_);
    start_ = end + 1;
    if (!is_comment(line))
      return true;
  }
}

bool TableReader::is_comment(const std::string &line) const {
  const std::size_t first = line.find_first_not_of(" \t");
  if (first == std::string::npos || line[first] != '#')
    return false;
  if (headings_.empty())
    return true;
  std::vector<std::string> cells;
  split_cells(line.substr(first), separator_, cells);
  const std::string &start = cells.front();
  const bool has_numbers = std::any_of(cells.begin() + 1, cells.end(), [](const std::string &cell) {
    return TableNumber::parse(cell).has_value();
  });
  // A spreadsheet's #N/A, #DIV/0! or ##### stands where a number should.
  const bool is_error =
      start.find(' ') == std::string::npos &&
      (start == "#N/A" || start == "#NV" || start.back() == '!' || start.back() == '?' ||
       (start.size() > 1 && start.back() == '#' && (has_numbers || headings_.size() == 1)));
  return !is_error && (has_commented_rows_ || !has_numbers);
}

bool TableReader::try_header(const std::string &line, const std::vector<ColumnNames> &required) {
  // A lone column is parted by nothing, so its commas are decimal ones.
  for (const char separator : {'\t', ',', ';'}) {
    std::vector<std::string> cells;
    split_cells(line, separator, cells);
    if (cells.size() <= headings_.size() || cells.size() > most_columns)
      continue;
    std::vector<Heading> headings;
    headings.reserve(cells.size());
    for (const std::string &cell : cells)
      headings.push_back(split_heading(cell));
    if (std::all_of(required.begin(), required.end(), [&](const ColumnNames &names) {
          return std::any_of(headings.begin(), headings.end(),
                             [&](const Heading &heading) { return is_named(heading, names); });
        })) {
      headings_ = std::move(headings);
      separator_ = separator;
    }
  }
  return !headings_.empty();
}

} // namespace weldtip
