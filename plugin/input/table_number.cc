#include "input/table_number.h"

#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Whether the text is a whole number with `mark` before each three digits.
bool is_grouped(std::string_view text, char mark) {
  if (!text.empty() && (text[0] == '-' || text[0] == '+'))
    text.remove_prefix(1);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0')
    return false;
  for (std::size_t i = 0; i < text.size(); ++i)
    if ((text.size() - i) % 4 == 0 ? text[i] != mark : text[i] < '0' || text[i] > '9')
      return false;
  return true;
}

bool may_be_thousands(std::string_view text, char mark) {
  return std::count(text.begin(), text.end(), mark) == 1 && is_grouped(text, mark);
}

} // namespace

std::optional<TableNumber> TableNumber::parse(const std::string &cell) {
  if (const std::optional<double> plain = parse_number(cell))
    return TableNumber{*plain, cell.find('.') == std::string::npos ? '\0' : '.',
                       may_be_thousands(cell, '.')};
  if (cell.size() > 64 || cell.find_first_of("0123456789") == std::string::npos)
    return {};

  if (cell.back() == '%') {
    const std::string digits = trim(
        replace_all(replace_all(cell.substr(0, cell.size() - 1), "\u00A0", " "), "\u202F", " "));
    std::optional<TableNumber> number = parse(digits);
    if (!number || number->has_per_cent_sign)
      return {};
    number->has_per_cent_sign = true;
    return number;
  }

  // The minus sign, the narrow space and the apostrophe of typography.
  std::string text =
      replace_all(replace_all(replace_all(cell, "\u2212", "-"), "\u202F", " "), "\u2019", "'");
  // Fortran writes 1.5D+02, and a report 1.5 x 10^2.
  if (text.find_first_of("D^") != std::string::npos)
    for (const auto &[from, to] :
         {std::pair{"D+", "e+"}, {"D-", "e-"}, {"\u00D7", "x"}, {" x 10^", "e"}, {"x10^", "e"}})
      text = replace_all(text, from, to);
  TableNumber number;
  const std::size_t last = text.find_last_of(".,");
  const bool has_decimals = last != std::string::npos && text.find(text[last]) == last;
  if (has_decimals) {
    number.mark = text[last];
    number.is_ambiguous = may_be_thousands(text, number.mark);
  }
  std::string whole = text.substr(0, has_decimals ? last : std::string::npos);
  for (const char mark : {',', '.', ' ', '\''})
    if (is_grouped(whole, mark)) {
      whole.erase(std::remove(whole.begin(), whole.end(), mark), whole.end());
      number.group_mark = mark;
    }
  const std::optional<double> value =
      parse_number(has_decimals ? whole + "." + text.substr(last + 1) : whole);
  if (!value)
    return {};
  number.value = *value;
  return number;
}

bool is_gap_mark(const std::string &cell) {
  const std::string word = fold(cell.substr(0, 12));
  const auto marks = {"nan", "-nan", "+nan", "-nan(ind)", "na",
                      "n/a", "<na>", "nat",  "null",      "none"};
  return std::find(marks.begin(), marks.end(), word) != marks.end();
}

bool is_error_mark(const std::string &cell) {
  return cell.size() > 1 && cell[0] == '#' && cell.find(' ') == std::string::npos &&
         (cell == "#N/A" || cell == "#NV" || cell.back() == '!' || cell.back() == '?' ||
          cell.find_first_not_of('#') == std::string::npos);
}

bool is_time_stamp(const std::string &cell) {
  const auto count = [&](char mark) { return std::count(cell.begin(), cell.end(), mark); };
  const auto letters = std::count_if(cell.begin(), cell.end(), [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
  });
  return cell.size() >= 5 && cell.size() <= 40 && cell[0] >= '0' && cell[0] <= '9' &&
         letters <= 5 && count(';') + count('\t') + count('|') == 0 && count(',') <= 1 &&
         count(' ') <= 2 &&
         (count(':') > 0 || (count(' ') + count(',') == 0 &&
                             (count('-') == 2 || count('/') == 2 || count('.') == 2)));
}

bool is_value(const std::string &cell) {
  return TableNumber::parse(cell) || is_gap_mark(cell) || is_time_stamp(cell) ||
         is_error_mark(cell);
}

bool starts_like_number(const std::string &cell) {
  const std::size_t first = cell.find_first_not_of("+-.<>=~ ");
  return first != std::string::npos && cell[first] >= '0' && cell[first] <= '9';
}

std::string ambiguity_message(const std::string &cell, char mark) {
  return fmt::format("'{}' is ambiguous: its {} may mark decimals or thousands. Write it with no "
                     "mark for thousands, or with more or fewer than three decimals. Or set "
                     "Decimal mark.",
                     cell, mark == ',' ? "comma" : "point");
}

} // namespace weldtip
