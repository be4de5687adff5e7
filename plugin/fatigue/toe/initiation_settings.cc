#include "fatigue/toe/initiation_settings.h"

#include "fatigue/toe/initiation.h"

#include <array>

namespace weldtip {
namespace {

struct Property {
  const char *name;
  double CyclicProperties::*member;
  const char *unit;
  Range range;
  const char *description;
};

const std::array<Property, 6> properties{
    {{"Fatigue strength coefficient",
      &CyclicProperties::strength_coefficient,
      "MPa",
      {10, 1e5},
      "sigma_f'. If blank, 1.5 Su + 345."},
     {"Fatigue strength exponent",
      &CyclicProperties::strength_exponent,
      "",
      {-0.5, -0.01},
      "b. If blank, -log10(2 + 460 / Su) / 6."},
     {"Fatigue ductility coefficient",
      &CyclicProperties::ductility_coefficient,
      "",
      {1e-3, 100},
      "epsilon_f'. If blank, 0.59, and less above Su = 0.003 E."},
     {"Fatigue ductility exponent",
      &CyclicProperties::ductility_exponent,
      "",
      {-2, -0.1},
      "c. If blank, -0.58."},
     {"Cyclic strength coefficient",
      &CyclicProperties::hardening_coefficient,
      "MPa",
      {10, 1e5},
      "K'. If blank, sigma_f' / epsilon_f'^(b / c)."},
     {"Cyclic hardening exponent",
      &CyclicProperties::hardening_exponent,
      "",
      {0.03, 0.9},
      "n'. If blank, b / c."}}};

} // namespace

void InitiationSettings::declare_parameters(const Declarations &fatigue) {
  const Declarations section =
      fatigue.subsection("Initiation", "The start of a crack at a weld toe. The estimates from the "
                                       "tensile strength Su are for steel.");
  section.choice("Notch", "worst case", {"worst case", "actual radius"},
                 "Whether Kf is the largest of any toe radius, or that of the toe as drawn.");
  section.number("Notch exponent", 0.5, "", Range::closed(0.1, 0.9),
                 "For the worst case: Kt - 1 goes as the radius to the power of minus this.");
  section.number("Peterson length", {}, "mm", Range::closed(1e-4, 100),
                 "If blank, 0.0254 (2070 / Su)^1.8.");
  section.number("Residual stress", {}, "MPa", Range::closed(-1e4, 1e4),
                 "At the toe. If blank, the yield strength, as welded. 0 is stress relieved.");
  section.choice("Life curve", "Basquin-Morrow", {"Basquin-Morrow", "strain-life"},
                 "Which gives the life of the notch's loop.");
  section.number("Relaxation exponent", 0, "", Range::closed(-2, 0),
                 "The mean stress goes as the reversals to this power. With 0 it stays.");
  for (const Property &property : properties)
    section.number(property.name, {}, property.unit, property.range, property.description);
}

InitiationSettings::InitiationSettings(const Parameters &fatigue)
    : tensile_strength_(fatigue.number("Weld toe/Tensile strength")),
      is_worst_case_(fatigue.text("Initiation/Notch") == "worst case"),
      notch_exponent_(fatigue.number("Initiation/Notch exponent")),
      peterson_length_(fatigue.optional_number("Initiation/Peterson length")),
      residual_stress_(fatigue.optional_number("Initiation/Residual stress")),
      is_by_strain_(fatigue.text("Initiation/Life curve") == "strain-life"),
      relaxation_(fatigue.number("Initiation/Relaxation exponent")) {
  for (const Property &property : properties)
    properties_.push_back(fatigue.subsection("Initiation").optional_number(property.name));
}

double InitiationSettings::add_life(const ToeResponse &toe, double peak, double range,
                                    Record &life) const {
  CyclicProperties material =
      CyclicProperties::from_tensile_strength(tensile_strength_, toe.material.youngs_modulus);
  const auto take_given = [&] {
    for (std::size_t i = 0; i < properties.size(); ++i)
      material.*properties[i].member = properties_[i].value_or(material.*properties[i].member);
  };
  take_given();
  material.match_hardening();
  take_given();

  const double length = peterson_length_.value_or(peterson_length(tensile_strength_));
  const double factor =
      is_worst_case_ ? worst_notch_factor(toe.kt, toe.radius.value(), length, notch_exponent_)
                     : peterson_factor(toe.kt, toe.radius.value(), length);
  const NotchCycle cycle = set_up_cycle(material, factor * peak, factor * range,
                                        residual_stress_.value_or(toe.material.yield_strength));
  const double cycles = initiation_life(material, cycle, is_by_strain_, relaxation_);
  if (!is_by_strain_ && cycle.strain_amplitude > 2 * cycle.stress_amplitude / material.modulus)
    life.warn("The notch's loop is more plastic than elastic, outside the range of Basquin's law. "
              "Use the strain-life curve.");
  life.set("Kf", Quantity::computed(factor, ""));
  life.set("initiation_cycles", Quantity::computed(cycles, "cycles"));
  return cycles;
}

} // namespace weldtip
