#pragma once

#include "common/text.h"
#include "output/warnings.h"

#include <set>

// Results as people read them, in the terminal or in the report.
namespace weldtip {

using Grid = std::vector<std::vector<std::string>>;

/// A title, a table, or both.
struct Block {
  std::string title;
  Grid grid = {};
  std::size_t heading_rows = 0;
  /// The others are aligned right.
  std::size_t left_columns = 0;
  /// Whether the results' keys stand in the first column, and not in the first row.
  bool has_keys_on_left = false;
  /// Further columns that are aligned left, because they hold text.
  std::set<std::size_t> text_columns = {};

  bool is_left(std::size_t column) const {
    return column < left_columns || text_columns.count(column) > 0;
  }
};

/// The tables and records that are to be shown. Rows are marked with the numbers of their warnings.
/// A life has two digits, and is withheld if the run was refused.
std::vector<Block> display_blocks(const Record &results,
                                  const std::vector<CollectedWarning> &warnings);

/// Whether a quantity with this unit is a life.
bool is_life_unit(const std::string &unit);

/// Empty for a table, a record or a plot.
std::string value_text(const Entry &entry, int digits);
/// Empty without an error estimate.
std::string error_text(const Entry &entry);

} // namespace weldtip
