#pragma once

#include "fatigue/growth/crack_drive.h"

#include <weldtip/parameters.h>

#include <algorithm>
#include <array>
#include <limits>
#include <string>

namespace weldtip {

/// Why cracks stop growing, or are followed no further.
enum class GrowthEnd {
  growth_limit,
  toughness,
  ligament_yield,
  surface,
  another_crack,
  another_material,
  arrest,
  unfinished
};

/// As the results have it.
inline std::string name_of(GrowthEnd end) {
  constexpr std::array names{"growth limit",  "toughness",        "ligament yield", "surface",
                             "another crack", "another material", "arrest",         "unfinished"};
  return names.at(static_cast<std::size_t>(end));
}

/// The ends that a user sets.
struct GrowthLimits {
  static constexpr double none = std::numeric_limits<double>::infinity();

  /// `Growth limit` and `Flow stress`. A blank flow stress follows from each ligament's yield
  /// strength, and the report shows it for `yield_strength`.
  static void declare_parameters(const Declarations &section);
  static GrowthLimits read(const Parameters &section, double toughness, double yield_strength);

  /// The growth of a crack along its path or in depth, in mm.
  double length = none;
  /// The limit on a ligament's reference stress under the peak load, in MPa.
  double flow_stress = none;
  /// The limit on K_I under the peak load, in MPa mm^0.5.
  double toughness = none;
  /// Another limit on the reference stress, as a multiple of the ligament's yield strength.
  double yield_multiple = none;

  double flow_stress_at(const CrackDrive &drive) const {
    return std::min(flow_stress, yield_multiple * drive.yield_strength);
  }
  /// The life ends when this reaches 1. It is in proportion to the load.
  double utilisation(const CrackDrive &drive) const {
    return std::max(drive.k_peak / toughness, drive.reference_stress / flow_stress_at(drive));
  }
  /// The end that governs the utilisation.
  GrowthEnd nearest_end(const CrackDrive &drive) const {
    return drive.k_peak / toughness < utilisation(drive) ? GrowthEnd::ligament_yield
                                                         : GrowthEnd::toughness;
  }
};

} // namespace weldtip
