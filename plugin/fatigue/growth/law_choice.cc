#include "fatigue/growth/law_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

constexpr const char *section_path = "Remaining life";
constexpr const char *one_stage = "BS 7910 one-stage";
constexpr const char *two_stage = "BS 7910 two-stage";
constexpr const char *own_paris = "Paris";
constexpr const char *own_two_stage = "two-stage";
constexpr const char *free_corrosion = "sea water";

/// BS 7910's laws for steel, in mm per cycle and MPa mm^0.5. The design ones lie two standard
/// deviations above the mean ones.
constexpr double one_stage_in_air = 5.21e-13;
constexpr double one_stage_in_sea_water = 2.3e-12;
constexpr double threshold_of_welds = 63;
/// The highest yield strengths for which it gives its laws, in MPa.
constexpr double strongest_steel = 600;
constexpr double strongest_steel_of_two_stages = 700;

/// Its stages A and B in air.
std::vector<GrowthLaw::Branch> stages_in_air(bool is_mean, bool is_high_ratio) {
  if (is_high_ratio)
    return {{is_mean ? 4.80e-18 : 2.10e-17, 5.10}, {is_mean ? 5.86e-13 : 1.29e-12, 2.88}};
  return {{is_mean ? 1.21e-26 : 4.37e-26, 8.16}, {is_mean ? 3.98e-13 : 6.77e-13, 2.88}};
}

std::string branches_text(const GrowthLaw &law) {
  std::string text;
  for (const GrowthLaw::Branch &branch : law.branches)
    text += fmt::format("{}{:.3g} dK^{:g}", text.empty() ? "" : " or the slower ", branch.constant,
                        branch.exponent);
  return text;
}

/// In MPa mm^0.5. Zero needs no unit.
std::optional<double> read_intensity(const Parameters &section, const std::string &name) {
  const std::optional<double> value = section.optional_number(name);
  if (value.value_or(0) == 0)
    return value;
  return LawReader(section, section_path, name + " has no unit, and those of K differ by 32 times.")
      .intensity(name);
}

} // namespace

void LawChoice::declare_parameters(const Declarations &section) {
  section.choice("Growth law", one_stage, {one_stage, two_stage, own_paris, own_two_stage},
                 "da/dN against the range of K. The last two are your own, with the constants "
                 "below.");
  section.choice("Environment", "air",
                 {"air", free_corrosion, "sea water with cathodic protection"},
                 "For BS 7910's one-stage law. Free corrosion has no threshold.");
  LawReader::declare_units(section, "Of da/dN and of K, in all of the following. They must be "
                                    "stated for any but a threshold of 0.");
  LawReader::declare_branch(section, "Paris", "your own law, da/dN = C dK^m.");
  LawReader::declare_branch(section, "Stage I",
                            "the steep branch of your own two-stage law. The slower branch holds.");
  section.number("Threshold", {}, "", Range::non_negative(),
                 "A cycle with at most this range of K does nothing. If blank, BS 7910's, which is "
                 "63 MPa mm^0.5 for a weld, or with your own law 0.");
  section.number("Toughness", {}, "", Range::positive(),
                 "Life ends if the applied peak K reaches it. That is no fracture assessment, as "
                 "it leaves out residual stress and the interaction with collapse.");
}

bool LawChoice::is_users_law(const Parameters &section) {
  const std::string name = section.text("Growth law");
  return name == own_paris || name == own_two_stage;
}

LawChoice::LawChoice(const Parameters &section, const Material &material, bool is_mean,
                     bool is_relieved) {
  const std::string name = section.text("Growth law");
  is_own = is_users_law(section);
  for (const char *constant :
       {"Paris constant", "Paris exponent", "Stage I constant", "Stage I exponent"})
    if (!section.is_default(constant) && name != own_two_stage &&
        (name != own_paris || constant[0] == 'S'))
      section.fail({constant, "Growth law"}, "This law would not use that constant.",
                   "Set Growth law = Paris or two-stage, or remove the constant.");
  if (is_own)
    read_own(section, name == own_two_stage);
  else {
    read_standard(section, name == two_stage, is_mean, is_relieved);
    scale_to_modulus(section, material.youngs_modulus);
    if (const double strongest =
            name == two_stage ? strongest_steel_of_two_stages : strongest_steel;
        material.yield_strength > strongest)
      range_warning =
          fmt::format("BS 7910 gives its growth law for yield strengths up to {:g} MPa, and the "
                      "cracked material has {:g} MPa. The life may be too long. Give the "
                      "material's own law.",
                      strongest, material.yield_strength);
  }
  if (const std::optional<double> given = read_intensity(section, "Threshold")) {
    high.threshold = *given;
    if (*given > 500)
      section.warn("Threshold", fmt::format("this is {:.4g} MPa mm^0.5, and a weld in steel has "
                                            "63. Check the Units.",
                                            *given));
  }
  toughness = read_intensity(section, "Toughness").value_or(toughness);
}

void LawChoice::read_own(const Parameters &section, bool has_two_stages) {
  if (!section.is_default("Environment"))
    section.fail({"Environment", "Growth law"}, "Your own law is not changed for an environment.",
                 "Remove Environment, and give the constants that hold in it.");
  LawReader reader(section, section_path,
                   "Paris constants differ by thousands of times between units.");
  high.branches.push_back(reader.branch("Paris", 20));
  if (has_two_stages)
    high.branches.push_back(reader.branch("Stage I", 5));
  low = high;
  text = "the user's own: " + reader.text();
}

void LawChoice::read_standard(const Parameters &section, bool has_two_stages, bool is_mean,
                              bool is_relieved) {
  const std::string environment = section.text("Environment");
  if (has_two_stages && environment != "air")
    section.fail({"Environment", "Growth law"},
                 "Weldtip has BS 7910's two-stage laws for air only.",
                 "Use the one-stage law, or give the constants as your own two-stage law.");
  if (has_two_stages) {
    high.branches = stages_in_air(is_mean, true);
    low.branches = stages_in_air(is_mean, !is_relieved);
  } else {
    // The standard has this law only as an upper bound. The mean one is taken to lie as far below
    // it as stage B's does at a high stress ratio.
    const double share =
        stages_in_air(is_mean, true).back().constant / stages_in_air(false, true).back().constant;
    low.branches = high.branches = {
        {share * (environment == "air" ? one_stage_in_air : one_stage_in_sea_water), 3}};
  }
  high.threshold = environment == free_corrosion ? 0 : threshold_of_welds;
  text = fmt::format("{}, {}, in {}: {}", has_two_stages ? two_stage : one_stage,
                     is_mean ? "mean" : "design", environment, branches_text(high));
  if (has_two_stages && is_relieved)
    text += " from R = 0.5, and below it " + branches_text(low) + ",";
  text += " in mm/cycle and MPa mm^0.5";
}

/// Metals grow about alike at one range of K over their modulus. IIW's law for aluminium, 1.41e-11
/// dK^3 above 21, is that of steel scaled in this way.
void LawChoice::scale_to_modulus(const Parameters &section, double modulus) {
  const double of_steel = 210000;
  if (modulus > 170e3 && modulus < 230e3)
    return;
  const double ratio = std::max(1.0, of_steel / modulus);
  for (GrowthLaw *const law : {&high, &low})
    for (GrowthLaw::Branch &branch : law->branches)
      branch.constant *= std::pow(ratio, branch.exponent);
  high.threshold /= ratio;
  if (ratio > 1)
    text += fmt::format(", with dK times {:.3g} for the modulus", ratio);
  section.warn("Growth law",
               fmt::format("this is a law of steel, and Young's modulus is {:g} MPa. {} Give the "
                           "material's own law.",
                           modulus,
                           ratio > 1 ? "It is scaled by the ratio of the moduli, which is a rough "
                                       "rule for metals and none for other materials."
                                     : "It is used as it is."));
}

} // namespace weldtip
