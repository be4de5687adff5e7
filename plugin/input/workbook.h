#pragma once

#include "input/text_file.h"

#include <vector>

namespace weldtip {

/// One sheet of an .xlsx or .ods workbook.
struct Sheet {
  std::string name;
  /// A line for each row, with tabs between the cells. A formula is its stored value, a date is
  /// written as in ISO 8601, a percentage has its sign, and an error is its mark.
  std::string text = {};
  std::size_t columns = 0;
  /// What the user should know of how it was read.
  std::vector<std::string> notes = {};
  /// The cause and the cure, if it is past a limit.
  std::string fault = {};
};

/// What stands in the place of a formula whose value was never stored.
inline constexpr const char *uncalculated_mark = "#UNCALCULATED!";

/// The sheets, if the reader's file is a workbook. They are read in a process of their own, with
/// bounds on its time and memory. Throws an InputError for a damaged workbook or another kind.
std::optional<std::vector<Sheet>> read_workbook(const std::filesystem::path &file,
                                                FileReader &reader);

} // namespace weldtip
