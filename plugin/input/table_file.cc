#include "input/table_file.h"

#include "common/text.h"
#include "input/text_file.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <regex>
#include <sstream>

namespace weldtip {
namespace {

std::vector<std::string> split_cells(const std::string &line, char separator) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i)
    if (is_quoted && line.compare(i, 2, "\"\"") == 0)
      cells.back() += line[++i];
    else if (line[i] == '"')
      is_quoted = !is_quoted;
    else if (line[i] == separator && !is_quoted)
      cells.emplace_back();
    else
      cells.back() += line[i];
  std::transform(cells.begin(), cells.end(), cells.begin(), trim);
  while (!cells.empty() && cells.back().empty())
    cells.pop_back();
  return cells;
}

/// A heading's name, and the unit in brackets after it.
std::pair<std::string, std::string> split_heading(const std::string &heading) {
  const std::size_t open = heading.find_first_of("[(");
  if (open == std::string::npos)
    return {fold(heading), ""};
  return {fold(heading.substr(0, open)),
          trim(heading.substr(open + 1, heading.find_first_of("])", open) - open - 1))};
}

} // namespace

TableFile::TableFile(const std::filesystem::path &file, const std::vector<std::string> &required)
    : file_(file) {
  std::istringstream lines(read_text_file(file, ""));
  std::optional<char> separator;
  unsigned number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (trim(line).rfind('#', 0) == 0)
      continue;
    if (separator) {
      Row row{number, split_cells(line, *separator)};
      if (row.cells.size() > header_.cells.size())
        fail_at(number, "The row has more cells than the header. If it has decimal commas, "
                        "separate the cells by semicolons.");
      if (!row.cells.empty())
        rows_.push_back(std::move(row));
      continue;
    }
    for (const char candidate : {',', ';', '\t'}) {
      header_ = {number, split_cells(line, candidate)};
      if (std::all_of(required.begin(), required.end(),
                      [&](const std::string &heading) { return has_column(heading); })) {
        separator = candidate;
        break;
      }
    }
  }
  if (!separator)
    throw InputError(fmt::format("{}: No line has the headings '{}'. Put them above the columns.",
                                 file.string(), join(required, "', '")));
  if (rows_.empty())
    fail_at(header_.line, "There are no rows below the header. Add some.");
}

std::optional<std::size_t> TableFile::column(const std::string &heading) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < header_.cells.size(); ++i)
    if (split_heading(header_.cells[i]).first == fold(heading)) {
      if (found)
        fail_at(header_.line, fmt::format("Two columns are headed '{}'. Rename one.", heading));
      found = i;
    }
  return found;
}

std::string TableFile::text(std::size_t row, const std::string &heading) const {
  const std::size_t index = column(heading).value();
  return index < rows_[row].cells.size() ? rows_[row].cells[index] : "";
}

double TableFile::number(std::size_t row, const std::string &heading,
                         const std::string &unit) const {
  const std::string stated = split_heading(header_.cells[column(heading).value()]).second;
  if (!stated.empty() && fold(stated) != fold(unit))
    fail_at(header_.line,
            fmt::format("The column '{}' is in {}. Convert it to {}.", heading, stated, unit));

  std::string cell = text(row, heading);
  static const std::regex thousands("[+-]?[1-9][0-9]{0,2},[0-9]{3}");
  // Another cell of the column may show what the comma means.
  const auto has_decimal_commas = [&] {
    for (std::size_t other = 0; other < rows_.size(); ++other)
      if (const std::string value = text(other, heading).substr(0, 40);
          std::count(value.begin(), value.end(), ',') == 1 &&
          value.find('.') == std::string::npos && !std::regex_match(value, thousands))
        return true;
    return false;
  };
  if (cell.size() < 10 && std::regex_match(cell, thousands) && !has_decimal_commas())
    fail(row, fmt::format("'{}' is ambiguous: its comma may mark decimals or thousands. Write it "
                          "with a decimal point, or with no comma.",
                          cell));
  std::replace(cell.begin(), cell.end(), ',', '.');
  const std::optional<double> value = parse_number(cell);
  if (!value)
    fail(row, fmt::format("'{:.40}' under '{}' is not a number. Write a plain one.",
                          text(row, heading), heading));
  return *value;
}

void TableFile::fail(std::size_t row, const std::string &message) const {
  fail_at(rows_[row].line, message);
}

void TableFile::fail_at(unsigned line, const std::string &message) const {
  throw InputError(fmt::format("{}:{}: {}", file_.string(), line, message));
}

} // namespace weldtip
