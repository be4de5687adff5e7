#include "common/text.h"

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

std::optional<std::string> nearest(std::string_view text,
                                   const std::vector<std::string> &candidates) {
  const std::string folded = fold(text);
  std::optional<std::string> best;
  std::size_t least = 2 + folded.size() / 3;
  for (const std::string &candidate : candidates) {
    const std::size_t distance = edit_distance(folded, fold(candidate));
    if (distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

} // namespace weldtip
