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

/// The same for a table's headings, whose words may be joined in any way.
std::string fold_loosely(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// The trimmed pieces between separators. A blank text has none.
std::vector<std::string> split(std::string_view text, char separator);

std::string join(const std::vector<std::string> &pieces, std::string_view separator);

/// Empty unless the whole text is one finite number. It does not depend on the locale.
std::optional<double> parse_number(std::string_view text);

/// Whether a list may be misread: "2,5" may be two numbers or one, but "2.5,3" and "2, 5" are
/// plain.
bool has_decimal_comma(const std::string &list);

/// Valid UTF-8 without control characters. A byte that is not UTF-8 is taken as Latin-1.
std::string printable(std::string_view text);

/// Whether the names of `parts` are among those of `path` in the same order, and end it.
bool abbreviates(const std::vector<std::string> &parts, const std::vector<std::string> &path);

/// The candidate that `text` is most likely a misspelling of, if any is near.
std::optional<std::string> nearest(std::string_view text,
                                   const std::vector<std::string> &candidates);

} // namespace weldtip
