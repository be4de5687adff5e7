#include "model/hardening_curve.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

HardeningCurve checked_curve(const Parameters &material, const std::string &strength,
                             const std::string &exponent) {
  const HardeningCurve curve{material.optional_number(strength), material.number(exponent)};
  if (const std::string fault = curve.fault(); !fault.empty())
    material.fail({exponent}, "The plastic strain is (stress / K)^(1 / n).", fault);
  return curve;
}

} // namespace

std::string HardeningCurve::fault() const {
  if (exponent > 1)
    return fmt::format(
        "The exponent n is at most 1, and {:g} looks like its inverse: write {:.6g}.", exponent,
        1 / exponent);
  if (exponent < 0.005)
    return "The exponent n is at least 0.005, which is all but perfectly plastic.";
  return "";
}

void declare_hardening_curves(const Declarations &material) {
  material.number("Strength coefficient", {}, "MPa", Range::positive(),
                  "K of a plastic law. If blank, the 0.2 % proof stress is the yield strength.");
  material.number("Hardening exponent", {}, "", Range::non_negative(),
                  "n of a plastic law, from 0.005 to 1: about 0.13 for mild steel.");
  material.number("Cyclic strength coefficient", {}, "MPa", Range::positive(),
                  "K' of the stabilised cyclic curve, in amplitudes, for the cyclic J. If it and "
                  "n' are blank, the curve of K and n serves.");
  material.number("Cyclic hardening exponent", {}, "", Range::non_negative(), "n' of that curve.");
}

HardeningCurve read_hardening_curve(const Parameters &material) {
  if (!material.optional_number("Hardening exponent"))
    material.fail({"Law", "Hardening exponent"}, "This law needs the exponent n.",
                  "Set it from a tensile test: about 0.13 for mild steel.");
  return checked_curve(material, "Strength coefficient", "Hardening exponent");
}

std::optional<HardeningCurve> read_cyclic_curve(const Parameters &material) {
  const std::string strength = "Cyclic strength coefficient";
  const std::string exponent = "Cyclic hardening exponent";
  const bool is_given = material.optional_number(strength).has_value();
  if (is_given != material.optional_number(exponent).has_value())
    material.fail({strength, exponent}, "One of them alone is no curve.", "Set both, or neither.");
  return is_given ? std::optional(checked_curve(material, strength, exponent)) : std::nullopt;
}

void refuse_curves_without_law(const Parameters &material) {
  for (const char *name : {"Strength coefficient", "Hardening exponent",
                           "Cyclic strength coefficient", "Cyclic hardening exponent"})
    if (!material.is_default(name) && !material.is_written("Law"))
      material.fail({name, "Law"}, "A linear elastic material would ignore this curve.",
                    "Set Law = Ramberg-Osgood, or remove it.");
}

} // namespace weldtip
