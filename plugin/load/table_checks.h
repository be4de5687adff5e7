#pragma once

#include "load/load_column.h"

#include <weldtip/errors.h>
#include <weldtip/parameters.h>

#include <fmt/core.h>

#include <cmath>

// The checks that the readers of histories and of spectra share.
namespace weldtip {

inline constexpr double largest_load = 1e9;
inline constexpr const char *out_of_range = "The load is out of range. Check its unit.";

/// Runs a reader, and gives its faults the line of the parameter that names the table.
template <class Reader>
auto blaming_parameter(const Parameters &loading, const char *name, const Reader &read) {
  try {
    return read();
  } catch (const ParameterError &) {
    throw;
  } catch (const InputError &error) {
    loading.fail({name}, "The load cannot be used.", error.what());
  }
}

/// A strain that was taken for a stress is far too small for one.
inline void check_size(const TableReader &table, std::size_t column, const std::string &unit,
                       double scale, double peak) {
  if (peak < 0.1 && std::abs(scale) == 1 && is_strain(table.headings()[column]))
    table.fail(table.header_line(),
               fmt::format("The column {} is a strain, and the load is in {}. Set Scale to {}.",
                           table.describe(column), unit,
                           unit == "MPa" ? "Young's modulus, such as 206000 for steel"
                                         : "the load per unit of strain"));
  if (peak < 0.1 && unit == "MPa")
    table.note(
        fmt::format("the largest load is only {:.3g} MPa. The unit is MPa: for a strain, set "
                    "Scale to Young's modulus.",
                    peak));
}

} // namespace weldtip
