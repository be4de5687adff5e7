#include "fatigue/growth/growth_end.h"

namespace weldtip {

void GrowthLimits::declare_parameters(const Declarations &section) {
  section.number(
      "Growth limit", {}, "mm", Range::closed(1e-6, 1e6),
      "Life ends once a tip has grown so far along its path. If blank, it goes on to another end.");
  section.number("Flow stress", {}, "MPa", Range::positive(),
                 "Life ends once a ligament's reference stress reaches it under the peak load. BS "
                 "7910 takes the mean of the yield and the tensile strength. If blank, it is twice "
                 "the yield strength, where a cycle from zero yields both ways.");
}

GrowthLimits GrowthLimits::read(const Parameters &section, double toughness,
                                double yield_strength) {
  // At twice the yield strength, a cycle from zero yields both ways.
  constexpr double reversed_yield = 2;
  const double length = section.optional_number("Growth limit").value_or(none);
  const double flow_stress = section.number_or("Flow stress", reversed_yield * yield_strength);
  return section.optional_number("Flow stress")
             ? GrowthLimits{length, flow_stress, toughness}
             : GrowthLimits{length, none, toughness, reversed_yield};
}

} // namespace weldtip
