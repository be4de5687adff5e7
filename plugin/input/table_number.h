#pragma once

#include <cmath>
#include <optional>
#include <string>

namespace weldtip {

/// A number in a table, written in any of the usual ways: 2.5, 2,5, 2.0E+06, 1 000, 1,234,567,
/// 0.05%.
struct TableNumber {
  /// Empty if the cell holds no number.
  static std::optional<TableNumber> parse(const std::string &cell);

  double value = 0;
  /// What `value` takes as its decimal mark, or zero.
  char mark = 0;
  /// Whether the mark may as well part thousands, as in 1,000.
  bool is_ambiguous = false;
  /// The mark that parts thousands beyond doubt, as in 2,000,000, or zero.
  char group_mark = 0;
  /// True if a per cent sign follows the number. `value` is then the number before the sign.
  bool has_per_cent_sign = false;

  /// The value of an ambiguous number whose mark parts thousands.
  double as_thousands() const { return std::round(value * 1000); }
};

/// Whether the cell says that a value is missing, as loggers and data frames do: NaN, NA, null.
bool is_gap_mark(const std::string &cell);
/// Whether it is a spreadsheet's #N/A, #DIV/0! or #####.
bool is_error_mark(const std::string &cell);
/// Whether it is a date or a time of day.
bool is_time_stamp(const std::string &cell);
/// Whether it is a number or one of these, and so no heading, unit or label.
bool is_value(const std::string &cell);
/// Whether it starts like a number, as `57 MPa` and `>2e6` do.
bool starts_like_number(const std::string &cell);

/// What some cells show of how they mark decimals.
class DecimalMarks {
public:
  void note(const TableNumber &number) {
    if (number.mark != 0 && !number.is_ambiguous)
      (number.mark == ',' ? has_comma_ : has_point_) = true;
    if (number.group_mark == ',' || number.group_mark == '.')
      (number.group_mark == ',' ? groups_by_comma_ : groups_by_point_) = true;
  }

  /// Whether an ambiguous mark parts thousands.
  bool parts_thousands(char mark) const {
    return mark == ',' ? groups_by_comma_ && !has_comma_ : groups_by_point_ && !has_point_;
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
  bool groups_by_comma_ = false;
  bool groups_by_point_ = false;
};

/// The cause and the cure.
std::string ambiguity_message(const std::string &cell, char mark);

} // namespace weldtip
