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
  if (cell.size() > 64)
    return {};

  // The minus sign, the narrow space and the apostrophe of typography.
  std::string text =
      replace_all(replace_all(replace_all(cell, "\u2212", "-"), "\u202F", " "), "\u2019", "'");
  TableNumber number;
  const std::size_t last = text.find_last_of(".,");
  const bool has_decimals = last != std::string::npos && text.find(text[last]) == last;
  if (has_decimals) {
    number.mark = text[last];
    number.is_ambiguous = may_be_thousands(text, number.mark);
  }
  std::string whole = text.substr(0, has_decimals ? last : std::string::npos);
  for (const char mark : {',', '.', ' ', '\''})
    if (is_grouped(whole, mark))
      whole.erase(std::remove(whole.begin(), whole.end(), mark), whole.end());
  const std::optional<double> value =
      parse_number(has_decimals ? whole + "." + text.substr(last + 1) : whole);
  if (!value)
    return {};
  number.value = *value;
  return number;
}

std::string ambiguity_message(const std::string &cell, char mark) {
  return fmt::format("'{}' is ambiguous: its {} may mark decimals or thousands. Write it with no "
                     "mark for thousands, or with more or fewer than three decimals.",
                     cell, mark == ',' ? "comma" : "point");
}

} // namespace weldtip
