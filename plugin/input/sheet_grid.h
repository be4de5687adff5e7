#pragma once

#include "input/workbook.h"

namespace weldtip {

/// Collects the cells of one sheet after another, within the limits of a table. Rows and columns
/// count from 0.
class SheetGrid {
public:
  /// Puts the text into so many rows and columns.
  void set(std::size_t row, std::size_t column, const std::string &text, std::size_t rows = 1,
           std::size_t columns = 1);
  /// A cell that is merged with those below it holds for each of their rows.
  void merge_down(std::size_t row, std::size_t column, std::size_t rows);
  void hide(std::size_t row, std::size_t rows = 1);

  /// Returns the sheet, and starts the next.
  Sheet finish(const std::string &name);

  /// A stored number as a cell's text, whose point no reader can take for a mark of thousands.
  static std::string number_text(std::string_view stored);
  /// A stored fraction as the percentage that its cell shows: 0.0005 is "0.05%".
  static std::string per_cent_text(std::string_view stored);
  /// The count in an attribute, or `otherwise`. It is cut off far above any limit.
  static std::size_t count_in(std::string_view text, std::size_t otherwise);

private:
  struct Span {
    std::size_t row;
    std::size_t column;
    std::size_t rows;
  };

  bool is_filled(std::size_t row) const { return row < rows_.size() && !rows_[row].empty(); }

  std::vector<std::vector<std::string>> rows_;
  std::vector<Span> merged_;
  std::vector<Span> hidden_;
  bool is_too_large_ = false;
  /// Of the whole workbook.
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

} // namespace weldtip
