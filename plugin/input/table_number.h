#pragma once

#include <optional>
#include <string>

namespace weldtip {

/// A number in a table, written in any of the usual ways: 2.5, 2,5, 2.0E+06, 1 000, 1,234,567.
struct TableNumber {
  /// Empty if the cell holds no number.
  static std::optional<TableNumber> parse(const std::string &cell);

  double value = 0;
  /// What `value` takes as its decimal mark, or zero.
  char mark = 0;
  /// Whether the mark may as well part thousands, as in 1,000.
  bool is_ambiguous = false;
};

/// What some cells show of how they mark decimals.
class DecimalMarks {
public:
  void note(const TableNumber &number) {
    if (number.mark != 0 && !number.is_ambiguous)
      (number.mark == ',' ? has_comma_ : has_point_) = true;
  }

  /// Whether an ambiguous mark is a decimal one. Where commas part the cells, a point parts no
  /// thousands.
  bool is_decimal(char mark, char separator) const {
    return mark == ',' ? has_comma_ && !has_point_
                       : has_point_ || (separator == ',' && !has_comma_);
  }

private:
  bool has_comma_ = false;
  bool has_point_ = false;
};

/// The cause and the cure.
std::string ambiguity_message(const std::string &cell, char mark);

} // namespace weldtip
