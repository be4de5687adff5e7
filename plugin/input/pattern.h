#pragma once

#include <weldtip/parameters.h>

#include <string>
#include <vector>

namespace weldtip {

/// The values that a parameter takes.
struct Pattern {
  enum class Type { number, optional_number, numbers, integer, choice, choices, text, path };

  Type type = Type::text;
  Range range = {};
  std::vector<std::string> choices = {};

  /// The value in its one stored spelling. Throws an InputError with the cause and the cure.
  std::string check(const std::string &value) const;

  /// For the parameter reference.
  std::string describe() const;
};

} // namespace weldtip
