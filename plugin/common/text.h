#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weldtip {

/// Without white space at its ends.
std::string trim(std::string_view text);

/// The form in which names are compared: lower case, with single spaces.
std::string fold(std::string_view text);

/// The trimmed pieces between separators. A blank text has none.
std::vector<std::string> split(std::string_view text, char separator);

std::string join(const std::vector<std::string> &pieces, std::string_view separator);

/// Empty unless the whole text is one finite number. It does not depend on the locale.
std::optional<double> parse_number(std::string_view text);

/// Whether a list may be misread: "2,5" may be two numbers or one, but "2.5,3" and "2, 5" are
/// plain.
bool has_decimal_comma(const std::string &list);

/// The candidate that `text` is most likely a misspelling of, if any is near.
std::optional<std::string> nearest(std::string_view text,
                                   const std::vector<std::string> &candidates);

} // namespace weldtip
