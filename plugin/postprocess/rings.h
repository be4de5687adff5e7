#pragma once

#include <weldtip/results.h>
#include <weldtip/solution.h>

#include <algorithm>

namespace weldtip {

/// Adds a column to the tip's table of rings, with one value for each ring.
inline void report_rings(const Tip &tip, const std::string &key, const std::vector<double> &values,
                         const std::string &unit, Record &results) {
  Table &rings = results.table("rings");
  rings.rows.resize(tip.rings.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    rings.rows[i].set("radius", Quantity::given(tip.rings[i].radius, "mm"));
    rings.rows[i].set(key, Quantity::computed(values[i], unit));
  }
}

/// From the least to the largest of the rings' values.
inline double spread(const std::vector<double> &values) {
  const auto [least, largest] = std::minmax_element(values.begin(), values.end());
  return *largest - *least;
}

/// The largest ring's value. The exact field has no spread, so that starts the error estimate.
inline Quantity from_rings(const std::vector<double> &values, const std::string &unit,
                           double scale) {
  Quantity quantity = Quantity::controlled(values.front(), unit, scale);
  quantity.error = spread(values);
  return quantity;
}

} // namespace weldtip
