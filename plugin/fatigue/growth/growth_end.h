#pragma once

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
  /// Along the path of the tip that grows most, in mm.
  double length = std::numeric_limits<double>::infinity();
  /// Of a ligament's reference stress under the peak load, in MPa.
  double flow_stress = std::numeric_limits<double>::infinity();
  /// Of K_I under the peak load, in MPa mm^0.5.
  double toughness = std::numeric_limits<double>::infinity();
};

} // namespace weldtip
