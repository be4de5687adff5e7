// How a TableReader tells its rows of data from the other lines.

#include "common/text.h"
#include "input/table_reader.h"
#include "input/table_unit.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

constexpr const char *summaries_skipped =
    "rows of summaries, such as a mean or a total, are skipped";

/// The word, if the cell is such as `Mean`, `Std. dev.` or `Max stress [MPa]:`. Else blank.
std::string summary_word(const std::string &cell) {
  static const std::set<std::string> words = [] {
    const std::vector<std::string> list = split(
        "max maximum min minimum mean average avg median std stdev stddev sd standarddeviation "
        "variance var cov rms sum total totals grandtotal subtotal count range peaktopeak "
        "geomean geometricmean 25% 50% 75% mittelwert summe standardabweichung",
        ' ');
    return std::set(list.begin(), list.end());
  }();
  std::string word = replace_all(fold_loosely(cell.substr(0, cell.find_first_of(":=(["))), ".", "");
  for (const char *noun : {"value", "stress", "load", "cycles", "life"})
    word = replace_all(word, noun, "");
  return words.count(word) > 0 ? word : "";
}

bool holds_data(const std::string &cell) { return starts_like_number(cell) || is_value(cell); }

bool is_same_cell(const std::string &cell, const std::string &wanted) {
  if (cell == wanted)
    return true;
  const std::optional<double> value = parse_number(wanted);
  const std::optional<TableNumber> own = value ? TableNumber::parse(cell) : std::nullopt;
  return own ? own->value == value : fold(cell) == fold(wanted);
}

} // namespace

const std::string &TableReader::Row::cell(std::size_t column) const {
  static const std::string blank;
  return column < cells.size() ? cells[column] : blank;
}

void TableReader::survey_rows() {
  const std::vector<TableLines::Line> &head = lines_->head();
  // A spreadsheet pads the header to the width of remarks that have no heading.
  std::size_t padded = headings().size();
  if (layout_.header && separator() != ' ')
    padded = cells_of(head[*layout_.header].text + "x", separator()).size();
  padded = std::clamp(padded, headings().size(), std::max(headings().size(), most_table_columns));

  std::vector<std::size_t> filled(padded);
  std::vector<std::size_t> values(padded);
  std::vector<std::size_t> summaries(padded);
  std::vector<std::string> cells;
  std::size_t rows = 0;
  for (std::size_t line = layout_.first_row; line < head.size(); ++line) {
    layout_.split_row(head[line].text, cells);
    if (cells.empty() || layout_.is_comment(head[line].text, cells, false))
      continue;
    for (std::size_t i = 0; i < std::min(cells.size(), padded); ++i) {
      // What the first row holds tells most, as summaries may outnumber a few rows.
      const std::size_t weight = rows == 0 ? 4 : 1;
      filled[i] += cells[i].empty() ? 0 : weight;
      values[i] += is_value(cells[i]) ? weight : 0;
      summaries[i] += rows < 4 && !summary_word(cells[i]).empty() ? 1 : 0;
    }
    if (++rows == 100)
      break;
  }
  // With commas between the cells, a number there may as well come from a decimal comma.
  for (std::size_t i = headings().size(); i < padded && (separator() != ',' || values[i] == 0); ++i)
    layout_.headings.emplace_back();
  for (std::size_t i = 0; i < headings().size(); ++i) {
    holds_values_.push_back(2 * values[i] > filled[i]);
    holds_summary_words_.push_back(2 * summaries[i] > std::min<std::size_t>(rows, 4) ||
                                   (summaries[i] >= 2 && !holds_values_[i]));
    if (headings()[i].meaning == "unit" && !layout_.load_unit.empty())
      unit_column_ = i;
  }
}

bool TableReader::next(Row &row) {
  while (lines_->next(line_)) {
    row.line = line_.number;
    bool is_whole = layout_.split_row(line_.text, row.cells);
    if (layout_.is_comment(line_.text, row.cells, options_.has_commented_rows)) {
      layout_.read_footnote(line_);
      continue;
    }
    for (unsigned lines = 0; !is_whole; ++lines) {
      TableLines::Line more;
      if (lines == 50 || !lines_->next(more))
        fail(row.line, "A quoted cell never ends. Add its closing quote.");
      is_whole = layout_.split_row(line_.text += " " + more.text, row.cells);
    }
    // A data frame writes a gap in a lone column so.
    if (row.cells.empty() && line_.text == "\"\"")
      count("gaps, which are rows without a load, are skipped", row.line);
    if (row.cells.empty() || !is_data(row))
      continue;
    if (text_line_ != 0)
      fail(text_line_, "The line holds no number, and more rows follow it. If they are another "
                       "table, give that a file of its own. Else start the line with '#'.");
    check_shape(row);
    last_row_line_ = row.line;
    if (std::all_of(filters_.begin(), filters_.end(), [&](const auto &filter) {
          return is_same_cell(row.cell(filter.first), filter.second);
        })) {
      if (unit_column_ && unit_factor(row.cell(*unit_column_), layout_.load_unit) != 1)
        fail(row.line, "The unit changes in this row. Give all rows one unit, or set Only rows.");
      return true;
    }
    count("rows that Only rows leaves out are skipped", row.line);
  }
  return false;
}

bool TableReader::is_data(const Row &row) {
  // Most rows start with a number under a heading, and need no more thought.
  if (const std::string &first = row.cells[0]; starts_like_number(first) && first.back() != '%' &&
                                               (is_bare() || line_.text != header_texts_[0]))
    return true;
  if (std::find(header_texts_.begin(), header_texts_.end(), line_.text) != header_texts_.end()) {
    count("repeated lines of the header are skipped", row.line);
    return false;
  }
  if (is_summary(row)) {
    // Its number may stand in the next line.
    if (text_line_ == 0 && line_.text.find_first_of("0123456789") == std::string::npos &&
        headings().size() == 1)
      text_line_ = row.line;
    count(summaries_skipped, row.line);
    return false;
  }
  bool is_within_table = is_bare() || (row.cells.size() > headings().size() && separator() == ',');
  for (std::size_t i = 0; i < std::min(row.cells.size(), headings().size()); ++i)
    is_within_table =
        is_within_table ||
        (!row.cells[i].empty() && !(headings()[i].text.empty() && headings()[i].role.empty()));
  const std::size_t values = std::count_if(row.cells.begin(), row.cells.end(), holds_data);
  const bool is_sentence = separator() == ' ' && row.cells.size() > headings().size() + 2 &&
                           3 * values < row.cells.size();
  const bool has_data = headings().size() == 1 || (values > 0 && !is_sentence);
  if (is_within_table && has_data)
    return true;
  if (is_within_table && text_line_ == 0)
    text_line_ = row.line;
  layout_.read_footnote(line_);
  count("lines of text below or beside the table are skipped", row.line);
  return false;
}

bool TableReader::is_summary(const Row &row) {
  const auto first = std::find_if(row.cells.begin(), row.cells.end(),
                                  [](const std::string &cell) { return !cell.empty(); });
  const auto column = static_cast<std::size_t>(first - row.cells.begin());
  const bool is_set_off = last_row_line_ != 0 && row.line > last_row_line_ + 1;
  // Below a history, a row without a time may have its name anywhere, or none.
  for (std::size_t i = 0; i < headings().size(); ++i)
    if (headings()[i].meaning == "time" && holds_values_[i] && row.cell(i).empty() &&
        last_row_line_ != 0 &&
        (is_set_off || std::any_of(row.cells.begin(), row.cells.end(), [](const std::string &cell) {
           return !summary_word(cell).empty();
         })))
      return true;
  const std::string word = summary_word(*first);
  // The quartiles of a data frame's summary follow its other rows. Elsewhere 25% is a number.
  if (!word.empty() && word.back() == '%' && counts_.count(summaries_skipped) == 0)
    return false;
  if (word.empty() || column >= headings().size() || holds_summary_words_[column])
    return false;
  if (holds_values_[column] || is_set_off || !options_.may_name_rows_as_summaries ||
      word == "sum" || word.find("total") != std::string::npos)
    return true;
  count("rows whose names are like those of summaries are read as data", row.line);
  return false;
}

void TableReader::check_shape(const Row &row) const {
  const std::size_t width = headings().size();
  if (is_bare() && width == 1 &&
      (row.cells.size() > 1 ||
       (decimal_mark() != ',' && row.cells[0].find(',') != std::string::npos)))
    fail(row.line, "Without a header, a comma or a tab may part two columns. Add a header. Or "
                   "choose the column by its number, or set Decimal mark to comma.");
  if (separator() == ' ' && (row.cells.size() > width ||
                             std::count(holds_values_.begin() + static_cast<long>(row.cells.size()),
                                        holds_values_.end(), true) > 0))
    fail(row.line, fmt::format("Spaces part the columns, and this row has {} cells where the table "
                               "has {}. Write NaN for a gap, and put quotes around a text.",
                               row.cells.size(), width));
  if (row.cells.size() > width)
    fail(row.line, "The row has more cells than the header. If it has decimal commas, separate the "
                   "cells by semicolons.");
}

TableNumber TableReader::number(const Row &row, std::size_t column, const std::string &text,
                                const std::optional<std::string> &assumed_unit) const {
  std::optional<TableNumber> number = TableNumber::parse(text);
  if (!number) {
    const std::string &cell = row.cell(column);
    const char *cure = "Write a plain one.";
    if (cell == uncalculated_mark)
      cure = "The workbook holds a formula without its value. Save it again from a spreadsheet.";
    else if (is_time_stamp(cell))
      cure = "It is a date or a time, which a spreadsheet may have made of one. Write a plain one.";
    fail(row.line, fmt::format("'{}' under {} is not a number. {}", printable(cell.substr(0, 40)),
                               describe(column), cure));
  }
  if (number->is_ambiguous && decimal_mark() != 0) {
    number->is_ambiguous = false;
    if (number->mark != decimal_mark())
      *number = {number->as_thousands(), 0, false, 0, number->has_per_cent_sign};
  }
  if (number->has_per_cent_sign)
    apply_per_cent_sign(row, column, assumed_unit, *number);
  return *number;
}

void TableReader::apply_per_cent_sign(const Row &row, std::size_t column,
                                      const std::optional<std::string> &assumed_unit,
                                      TableNumber &number) const {
  const std::string unit = assumed_unit ? headings()[column].unit : load_heading(column, "").unit;
  const bool is_stated = unit_factor(unit, "") != 1;
  // The caller converts the column from its unit, which must not apply the per cent again.
  if (unit_factor("%", is_stated ? unit : assumed_unit.value_or("")) == 1)
    return;
  const std::string cell = printable(row.cell(column).substr(0, 40));
  if (is_stated && unit_factor(unit, "m/m") != 1)
    fail(row.line, fmt::format("'{}' is a percentage, but the column {} is in {}. Write plain "
                               "numbers, or put [%] in the heading.",
                               cell, describe(column), printable(unit)));
  if (number.is_ambiguous && number.mark == ',')
    fail(row.line, ambiguity_message(cell, number.mark));
  // Rounding to 15 digits makes 0.07 % exactly 0.0007.
  number.value = parse_number(fmt::format("{:.15g}", number.value / 100)).value_or(0);
  number.is_ambiguous = false;
  if (per_cent_columns_.insert(column).second)
    note(fmt::format("the column {} holds percentages, which are read as fractions: {} is {:g}.",
                     describe(column), cell, number.value));
}

} // namespace weldtip
