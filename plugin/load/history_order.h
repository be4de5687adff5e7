#pragma once

#include "input/table_reader.h"

namespace weldtip {

/// Checks that the rows of a history are one signal in the order of time.
class HistoryOrder {
public:
  /// What becomes of a row that is earlier than one above it.
  enum class StepBack { refuse, skip, count };

  HistoryOrder(TableReader &table, std::size_t load, StepBack rule);

  std::optional<std::size_t> time_column() const { return time_; }
  std::optional<std::size_t> gauge_column() const { return gauge_; }

  /// Whether the row is the signal's next point. It fails for one of a second gauge.
  bool admits(const TableReader::Row &row);
  /// After the last row.
  void finish() const;

private:
  struct Moment {
    /// As the file writes it, or blank.
    std::string date;
    /// The seconds of the day, or the cell's number.
    double time = 0;
    bool is_clock = false;
  };

  std::optional<Moment> read_moment(const TableReader::Row &row);
  /// Positive if it is later than the last, and negative if it is earlier.
  int compare(const Moment &moment) const;
  void check_gauge(const TableReader::Row &row, std::optional<int> step);
  [[noreturn]] void refuse_step(unsigned line) const;

  TableReader &table_;
  std::size_t load_;
  StepBack rule_;
  std::optional<std::size_t> time_;
  std::optional<std::size_t> date_;
  std::optional<std::size_t> gauge_;

  std::optional<Moment> last_;
  /// Of the first row with a word for its time.
  unsigned word_line_ = 0;
  bool has_thousands_ = false;
  bool has_decimals_ = false;
  /// A record may run backward as a whole. Zero until its first step.
  int direction_ = 0;
  unsigned first_step_line_ = 0;
  std::optional<TableReader::Row> first_;
  std::string last_gauge_;
};

} // namespace weldtip
