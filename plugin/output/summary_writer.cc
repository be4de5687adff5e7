#include "output/display.h"
#include "output/writers.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr std::size_t line_width = 100;

/// Blank rows and columns are dropped.
std::string grid_text(const Block &block) {
  const Grid &grid = block.grid;
  std::vector<std::size_t> widths;
  for (const auto &row : grid) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto &row : grid) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      if (widths[i] > 0)
        line += block.is_left(i) ? fmt::format("  {:<{}}", row[i], widths[i])
                                 : fmt::format("  {:>{}}", row[i], widths[i]);
    if (const std::size_t last = line.find_last_not_of(' '); last != std::string::npos)
      text += line.substr(0, last + 1) + "\n";
  }
  return text;
}

std::string wrapped(std::string line, const std::string &message) {
  const std::string indent(line.size(), ' ');
  std::string text;
  for (const std::string &word : split(message, ' ')) {
    if (line.size() + 1 + word.size() > line_width) {
      text += line + "\n";
      line = indent;
    }
    line += " " + word;
  }
  return text + line + "\n";
}

} // namespace

std::string summary_text(const Record &results) {
  const std::vector<CollectedWarning> warnings = collect_warnings(results);
  std::string text;
  for (const Block &block : display_blocks(results, warnings))
    text += (block.title.empty() ? "" : "\n" + block.title + "\n") + grid_text(block);
  if (!warnings.empty())
    text += "\nWarnings\n";
  for (std::size_t i = 0; i < warnings.size(); ++i)
    text += wrapped(fmt::format("  [{}]", i + 1), warnings[i].message);
  const std::vector<CollectedWarning> notes = collect_notes(results);
  if (!notes.empty())
    text += "\nNotes\n";
  for (const CollectedWarning &note : notes)
    text += wrapped("  -", note.message);
  return text;
}

std::string answer_text(const Answer &answer) {
  // The terminal's other lines need no more than ASCII either.
  const auto plain = [](std::string text) {
    for (const auto &[sign, words] : {std::pair{"±", "+-"}, {"√J", "sqrt(J)"}, {"°", " deg"}})
      text = replace_all(text, sign, words);
    return text;
  };
  return plain(answer.headline) + "\n" +
         (answer.detail.empty() ? "" : wrapped(" ", plain(answer.detail)));
}

} // namespace weldtip
