#include "common/text.h"

#include <boost/locale/utf.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace weldtip {
namespace {

constexpr std::string_view white_space = " \t\r\n\f\v";

std::size_t edit_distance(const std::string &a, const std::string &b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

} // namespace

std::string trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(white_space);
  if (first == std::string_view::npos)
    return {};
  return std::string(text.substr(first, text.find_last_not_of(white_space) - first + 1));
}

std::string fold(std::string_view text) {
  std::string folded;
  for (const char letter : trim(text)) {
    if (white_space.find(letter) == std::string_view::npos)
      folded += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    else if (folded.back() != ' ')
      folded += ' ';
  }
  return folded;
}

std::string fold_loosely(std::string_view text) {
  std::string folded = fold(text);
  folded.erase(
      std::remove_if(folded.begin(), folded.end(),
                     [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; }),
      folded.end());
  return folded;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string replaced;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    replaced.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return replaced.append(text);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  if (trim(text).empty())
    return pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.push_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::string join(const std::vector<std::string> &pieces, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    joined.append(i > 0 ? separator : "").append(pieces[i]);
  return joined;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    text.remove_prefix(1);
  double value = 0;
  const char *const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value))
    return {};
  return value;
}

bool has_decimal_comma(const std::string &list) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  for (std::size_t comma = 1; comma + 1 < list.size(); ++comma) {
    if (list[comma] != ',' || !is_digit(list[comma - 1]) || !is_digit(list[comma + 1]))
      continue;
    const std::size_t before = list.find_last_not_of("0123456789", comma - 1);
    const std::size_t after = list.find_first_not_of("0123456789", comma + 1);
    if ((before == std::string::npos || list[before] != '.') &&
        (after == std::string::npos || list[after] != '.'))
      return true;
  }
  return false;
}

std::string printable(std::string_view text) {
  namespace utf = boost::locale::utf;
  std::string clean;
  for (auto next = text.begin(); next != text.end();) {
    const auto start = next;
    utf::code_point letter = utf::utf_traits<char>::decode(next, text.end());
    if (letter == utf::illegal || letter == utf::incomplete) {
      letter = static_cast<unsigned char>(*start);
      next = start + 1;
    }
    const bool is_control =
        letter < 0x20 || (letter >= 0x7F && letter < 0xA0) || letter == 0xFFFE || letter == 0xFFFF;
    utf::utf_traits<char>::encode(is_control ? ' ' : letter, std::back_inserter(clean));
  }
  return clean;
}

bool abbreviates(const std::vector<std::string> &parts, const std::vector<std::string> &path) {
  if (parts.empty() || path.empty() || fold_loosely(parts.back()) != fold_loosely(path.back()))
    return false;
  std::size_t matched = 0;
  for (std::size_t i = 0; i + 1 < path.size() && matched + 1 < parts.size(); ++i)
    if (fold_loosely(path[i]) == fold_loosely(parts[matched]))
      ++matched;
  return matched + 1 == parts.size();
}

std::optional<std::string> nearest(std::string_view text,
                                   const std::vector<std::string> &candidates) {
  const std::string folded = fold(text);
  std::optional<std::string> best;
  std::size_t least = 2 + folded.size() / 3;
  for (const std::string &candidate : candidates) {
    if (folded.size() > candidate.size() + least)
      continue;
    const std::size_t distance = edit_distance(folded, fold(candidate));
    if (distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

} // namespace weldtip
