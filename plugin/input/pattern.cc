#include "input/pattern.h"

#include "common/text.h"
#include "input/limits.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

std::string describe_range(const Range &range) {
  std::vector<std::string> bounds;
  if (std::isfinite(range.lower))
    bounds.push_back(
        fmt::format("{} {:g}", range.excludes_lower ? "above" : "at least", range.lower));
  if (std::isfinite(range.upper))
    bounds.push_back(
        fmt::format("{} {:g}", range.excludes_upper ? "below" : "at most", range.upper));
  return join(bounds, " and ");
}

double check_number(const std::string &text, const Range &range) {
  const std::optional<double> value = parse_number(text);
  if (!value)
    throw InputError(fmt::format("'{}' is not a number. {}", text,
                                 text.find(',') != std::string::npos
                                     ? "Write one number, with a decimal point and no comma."
                                     : "Write a plain number, without a unit."));
  if (*value < range.lower || (range.excludes_lower && *value == range.lower) ||
      *value > range.upper || (range.excludes_upper && *value == range.upper)) {
    const bool is_sign_wrong = *value <= 0 && range.lower > 0;
    throw InputError(fmt::format("{} is {}. Use a value that is {}.", text,
                                 is_sign_wrong ? "not positive" : "out of range",
                                 describe_range(range)));
  }
  return *value;
}

std::string check_choice(const std::string &text, const std::vector<std::string> &choices) {
  for (const std::string &choice : choices)
    if (fold(choice) == fold(text))
      return choice;
  const std::optional<std::string> guess = nearest(text, choices);
  throw InputError(fmt::format("'{}' is not a choice. {}Use one of: {}.", text,
                               guess ? "Did you mean '" + *guess + "'? " : "",
                               join(choices, ", ")));
}

} // namespace

std::string Pattern::check(const std::string &value) const {
  if (static_cast<std::size_t>(std::count(value.begin(), value.end(), ',')) >= longest_list ||
      value.size() > 32 * longest_list)
    throw InputError(fmt::format("The value is too long. A list may have {} items.", longest_list));
  std::vector<std::string> items;
  switch (type) {
  case Type::optional_number:
    if (value.empty())
      return value;
    [[fallthrough]];
  case Type::number:
    check_number(value, range);
    return value;
  case Type::integer: {
    const double number = check_number(value, range);
    if (number != std::floor(number))
      throw InputError(fmt::format("{} is not a whole number. Write one.", value));
    return fmt::format("{:.0f}", number);
  }
  case Type::numbers:
    if (has_decimal_comma(value))
      throw InputError(fmt::format("'{}' is ambiguous: a comma between digits may be a decimal "
                                   "comma. Use decimal points, and a space after each comma.",
                                   value));
    items = split(value, ',');
    for (const std::string &item : items)
      check_number(item, range);
    return join(items, ", ");
  case Type::choice:
    return check_choice(value, choices);
  case Type::choices:
    for (const std::string &item : split(value, ',')) {
      const std::string choice = check_choice(item, choices);
      if (std::find(items.begin(), items.end(), choice) == items.end())
        items.push_back(choice);
    }
    return join(items, ", ");
  case Type::text:
  case Type::path:
    break;
  }
  return value;
}

std::string Pattern::describe() const {
  const std::string bounds = describe_range(range);
  const std::string suffix = bounds.empty() ? "" : ", " + bounds;
  switch (type) {
  case Type::number:
  case Type::optional_number:
    return "number" + suffix;
  case Type::integer:
    return "whole number" + suffix;
  case Type::numbers:
    return "list of numbers" + suffix;
  case Type::choice:
    return "one of `" + join(choices, "`, `") + "`";
  case Type::choices:
    return "any of `" + join(choices, "`, `") + "`";
  case Type::path:
    return "path";
  case Type::text:
    break;
  }
  return "text";
}

} // namespace weldtip
