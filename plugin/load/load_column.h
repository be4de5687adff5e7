#pragma once

#include "input/table_file.h"

namespace weldtip {

/// Whether the heading's name or unit is that of a strain.
bool is_strain(const TableHeading &heading);

/// What turns the numbers of a column into the run's loads in `unit`, with the user's `scale` if
/// there is such a parameter. `stated` is the column's unit. It notes a conversion, and fails if
/// the column holds another kind of load.
///
/// A Scale other than 1 takes the place of the conversion, so that no load is converted twice.
double load_factor(const TableReader &table, std::size_t column, const std::string &stated,
                   const std::string &unit, std::optional<double> scale);

/// The columns that give the size of each row's cycle: its range, its amplitude, or its maximum
/// with its minimum, its mean or R.
class CycleColumns {
public:
  struct Cycle {
    double range = 0;
    /// Empty if the table does not say where the cycle lies.
    std::optional<double> lower;
    std::optional<double> ratio;
  };

  /// Headings of which a table needs one.
  static ColumnNames names(const std::string &first);

  explicit CycleColumns(const TableFile &table);

  /// The column that tells the kind of load.
  std::size_t main() const { return main_; }
  /// Those that it reads, and the other columns of loads.
  const std::vector<std::size_t> &used() const { return used_; }
  const std::vector<std::size_t> &spare() const { return spare_; }
  /// As the table states it, or blank. A cycle is in this unit.
  const std::string &unit() const { return unit_; }

  Cycle read(const TableFile &table, std::size_t row) const;

private:
  std::optional<std::size_t> take(const TableFile &table, const std::vector<std::size_t> &columns,
                                  const ColumnNames &meanings);
  void explain(const TableFile &table) const;

  std::optional<std::size_t> range_;
  std::optional<std::size_t> amplitude_;
  std::optional<std::size_t> maximum_;
  std::optional<std::size_t> minimum_;
  std::optional<std::size_t> mean_;
  std::optional<std::size_t> ratio_;
  std::size_t main_ = 0;
  std::vector<std::size_t> used_;
  std::vector<std::size_t> spare_;
  std::string unit_;
};

} // namespace weldtip
