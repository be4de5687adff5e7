#pragma once

#include <array>

namespace weldtip {

/// A table may give its load as sqrt(J), in this unit.
inline constexpr const char *sqrt_j_unit = "kJ^0.5/m";

/// One of the loads that a geometry can take from the subsection "Loading".
struct LoadName {
  /// The name of the parameter, which also heads the load's column in a history.
  const char *parameter;
  const char *unit;
  /// What a sentence says after the load's size, as in "10 MPa membrane".
  const char *words;
};

/// The load that a misalignment turns into bending.
inline constexpr LoadName membrane_load{"Nominal stress", "MPa", "membrane"};
inline constexpr LoadName bending_load{"Bending stress", "MPa", "bending"};

inline constexpr std::array<LoadName, 4> load_names{
    {membrane_load,
     bending_load,
     {"Transverse force", "N/mm", "transverse force"},
     {"Pressure", "MPa", "pressure"}}};

} // namespace weldtip
