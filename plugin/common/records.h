#pragma once

#include <weldtip/results.h>

// Ways to read a record that the public interface lacks.
namespace weldtip {

/// Null if there is no such key, or it holds something else.
template <class Value> const Value *find_in(const Record &record, const std::string &key) {
  const Entry *const entry = record.find(key);
  return entry == nullptr ? nullptr : std::get_if<Value>(&entry->value);
}

/// Without a value if there is no such quantity.
inline Quantity quantity_of(const Record &record, const std::string &key) {
  const auto *const quantity = find_in<Quantity>(record, key);
  return quantity == nullptr ? Quantity() : *quantity;
}

/// None if there is no such table.
inline const std::vector<Record> &rows_of(const Record &record, const std::string &key) {
  static const std::vector<Record> none;
  const auto *const table = find_in<Table>(record, key);
  return table == nullptr ? none : table->rows;
}

/// Whether a tip has K_I < 0. Across a gap it need not be closed for that. The margin is for pure
/// shear.
inline bool is_closing(const Record &tip) {
  return tip.number("K_I").value_or(0) < -1e-6 * std::abs(tip.number("K_II").value_or(0));
}

/// Of a joint's tips the open one with the largest J, or of its toes that with the largest stress.
inline std::size_t worst_row(const std::vector<Record> &rows) {
  const auto severity = [](const Record &row) {
    return row.flag("closed") || is_closing(row)
               ? 0
               : row.number("J").value_or(row.number("peak_stress").value_or(0));
  };
  std::size_t worst = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    // The margin keeps round-off from choosing between mirror images.
    if (severity(rows[i]) > severity(rows[worst]) + 1e-7 * std::abs(severity(rows[worst])))
      worst = i;
  return worst;
}

} // namespace weldtip
