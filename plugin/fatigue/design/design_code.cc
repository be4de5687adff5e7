#include <weldtip/design_code.h>

#include "common/sources.h"
#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace weldtip {
namespace {

/// A curve of DNV-RP-C203 (2016) in air: log N = intercept - slope log S down to 1e7 cycles.
struct DnvClass {
  const char *name;
  double intercept;
  double slope;
  double thickness_exponent;
};

constexpr std::array<DnvClass, 14> dnv_classes{{{"B1", 15.117, 4, 0},
                                                {"B2", 14.885, 4, 0},
                                                {"C", 12.592, 3, 0.05},
                                                {"C1", 12.449, 3, 0.10},
                                                {"C2", 12.301, 3, 0.15},
                                                {"D", 12.164, 3, 0.20},
                                                {"E", 12.010, 3, 0.20},
                                                {"F", 11.855, 3, 0.25},
                                                {"F1", 11.699, 3, 0.25},
                                                {"F3", 11.546, 3, 0.25},
                                                {"G", 11.398, 3, 0.25},
                                                {"W1", 11.261, 3, 0.25},
                                                {"W2", 11.107, 3, 0.25},
                                                {"W3", 10.970, 3, 0.25}}};

/// The strength of a DNV curve at 2e6 cycles, in MPa.
double strength_of(const DnvClass &dnv_class) {
  return std::pow(std::pow(10, dnv_class.intercept) / SNCurve::reference_cycles,
                  1 / dnv_class.slope);
}

struct Constant {
  const char *name;
  const char *unit;
  Range range;
  const char *description;
};

const std::array<Constant, 11> overridable{
    {{"Slope", "", Range::closed(1, 30), "Above the knee."},
     {"Knee", "cycles", Range::closed(1e5, 1e10), "The life at which the slope changes."},
     {"Slope below the knee", "", Range::closed(1, 100), "Under a constant range."},
     {"Variable slope below the knee", "", Range::closed(1, 100), "Under a spectrum or a history."},
     {"Cut-off", "cycles", Range::closed(1e6, 1e15),
      "A spectrum's ranges with a longer life do no damage."},
     {"Standard deviation", "", Range::closed(0.01, 1),
      "Of log N. The mean curve is two of them above the design curve."},
     {"Parent metal class", "MPa", Range::closed(1, 1e4),
      "The strength of the plain plate. No weld's curve may pass its curve."},
     {"Reference thickness", "mm", Range::closed(1, 1e3), "A thicker plate has a lower strength."},
     {"Thickness exponent", "", Range::closed(0, 1), "n in that factor, (reference / t)^n."},
     {"Mean stress factor", "", Range::closed(0.1, 3), "On the strength."},
     {"Damage sum", "", Range::closed(0.01, 10),
      "Miner's sum at the design life. For a design fatigue factor, set its reciprocal."}}};

bool read_metal(const Parameters &section, const Material &material) {
  const std::string metal = section.text("Metal");
  const double modulus = material.youngs_modulus;
  const bool looks_aluminium = modulus > 60e3 && modulus < 80e3;
  const bool looks_steel = modulus > 170e3 && modulus < 230e3;
  if (metal == "by its modulus" && !looks_aluminium && !looks_steel)
    section.fail(
        {"Metal"},
        fmt::format("The codes are for steel and aluminium, and Young's modulus is {:g} MPa.",
                    modulus),
        "Mend the modulus, whose unit is MPa, or say which of the two it is.");
  if (metal == "steel" ? looks_aluminium : metal == "aluminium" && looks_steel)
    section.warn("Metal", "Young's modulus is that of the other metal.");
  return metal == "aluminium" || (metal == "by its modulus" && looks_aluminium);
}

} // namespace

void DesignCode::declare_parameters(const Declarations &section) {
  section.choice("Code", "IIW", {"IIW", "Eurocode 3", "DNV"},
                 "Whose curves and factors are used. Those of DNV are for air.");
  section.choice("Metal", "by its modulus", {"by its modulus", "steel", "aluminium"},
                 "Only IIW has curves for aluminium.");
  section.choice("Residual stress", "high", {"high", "low", "relieved"},
                 "High as welded, when the stress ratio has no effect. Low in small, thin parts "
                 "with short welds.");
  section.number("Load factor", 1, "", Range::closed(0.5, 5), "The partial factor on the load.");
  section.number("Strength factor", 1, "", Range::closed(0.5, 5),
                 "The partial factor that divides the strength. Eurocode 3 recommends 1 to 1.35.");
  const Declarations constants =
      section.subsection("Constants", "Each one that is set replaces the code's.");
  for (const Constant &constant : overridable)
    constants.number(constant.name, {}, constant.unit, constant.range, constant.description);
}

DesignCode::DesignCode(const Parameters &section, const Material &material)
    : title_(section.text("Code")), name_(title_ == "IIW"   ? Name::iiw
                                          : title_ == "DNV" ? Name::dnv
                                                            : Name::eurocode),
      is_aluminium_(read_metal(section, material)),
      residual_stress_(section.text("Residual stress")),
      load_factor_(section.number("Load factor")),
      strength_factor_(section.number("Strength factor")) {
  if (is_aluminium_ && name_ != Name::iiw)
    section.fail({"Code", "Metal"}, "This code's curves are for steel.", "Set Code = IIW.");
  if (name_ == Name::dnv ? residual_stress_ != "high"
                         : name_ == Name::eurocode && residual_stress_ == "low")
    section.fail({"Residual stress", "Code"},
                 "Weldtip has no mean stress factor of this code for that.",
                 "Leave it high, and set Constants/Mean stress factor if you have one.");
  for (const char *name : {"Load factor", "Strength factor"})
    if (section.number(name) < 1)
      section.warn(name, "a partial factor below 1 lengthens the design life.");
  for (const Constant &constant : overridable)
    if (const std::optional<double> value =
            section.subsection("Constants").optional_number(constant.name))
      constants_[constant.name] = *value;
  if (const auto knee = constants_.find("Knee");
      knee != constants_.end() && knee->second < SNCurve::reference_cycles)
    section.warn("Constants/Knee",
                 "a class is the strength at 2e6 cycles, and this knee lies before that. A class "
                 "that is given as a number fixes the line above the knee, so the curve passes "
                 "above that class. A named DNV curve keeps its line below the knee, as DNV's "
                 "curves for cathodic protection do.");
}

// EN 1993-1-9:2005, 7.1, has 95 % at a confidence of 75 %. The other two codes' curves lie two
// standard deviations below the mean.
double DesignCode::survival_probability() const { return name_ == Name::eurocode ? 95 : 97.7; }

std::string DesignCode::citation() const {
  return name_ == Name::iiw   ? sources::iiw
         : name_ == Name::dnv ? sources::dnv_c203
                              : sources::eurocode_3;
}

std::optional<double> DesignCode::constant(const std::string &name) const {
  const auto found = constants_.find(name);
  if (found == constants_.end())
    return {};
  consulted_.insert("Constants/" + name);
  return found->second;
}

std::set<std::string> DesignCode::take_consulted_settings() const {
  return std::exchange(consulted_, {});
}

std::optional<SNCurve> DesignCode::published_curve(const std::string &detail_class) const {
  const std::string text = fold(trim(detail_class));
  const auto of_strength = [&](double strength) {
    SNCurve curve{fmt::format("{} {:.4g}", name_ == Name::eurocode ? "category" : "FAT", strength),
                  strength, title_};
    if (name_ == Name::eurocode) {
      curve.knee_cycles = 5e6;
      curve.constant_slope_below.reset();
      curve.cut_off_cycles = 1e8;
    } else if (name_ == Name::dnv)
      curve.constant_slope_below = 5;
    return curve;
  };
  if (const std::optional<double> strength =
          parse_number(trim(text.rfind("fat", 0) == 0 ? text.substr(3) : text)))
    return of_strength(*strength);
  for (const DnvClass &dnv_class : dnv_classes)
    if (name_ == Name::dnv && text == fold(dnv_class.name)) {
      SNCurve curve = of_strength(strength_of(dnv_class));
      curve.name = std::string("curve ") + dnv_class.name;
      curve.slope = dnv_class.slope;
      curve.thickness_exponent = dnv_class.thickness_exponent;
      return curve;
    }
  return {};
}

std::optional<SNCurve> DesignCode::curve(const std::string &detail_class) const {
  const std::optional<SNCurve> published = published_curve(detail_class);
  if (!published || published->strength < 1 || published->strength > 1e4)
    return {};
  SNCurve curve = overridden(*published);
  // Only a named DNV curve has an exponent of its own. An early knee moves along its lower line,
  // which gives DNV's curve for cathodic protection if the knee is at 1e6 cycles.
  if (curve.thickness_exponent && curve.knee_cycles < SNCurve::reference_cycles)
    curve.strength *=
        published->knee_range() / curve.knee_range() *
        std::pow(published->knee_cycles / curve.knee_cycles, 1 / published->variable_slope_below);
  // Eurocode 3 does not bound a weld's curve, unless the user asks for that.
  if (name_ != Name::eurocode || constants_.count("Parent metal class") > 0) {
    const SNCurve parent = parent_metal_curve();
    curve.parent_strength = parent.strength;
    curve.parent_slope = name_ == Name::dnv ? parent.slope : 5;
  }
  return curve;
}

SNCurve DesignCode::curve(double strength) const {
  return overridden(published_curve(fmt::format("{}", strength)).value());
}

SNCurve DesignCode::notch_curve(double strength) const {
  if (name_ != Name::eurocode)
    return curve(strength);
  return overridden({fmt::format("FAT {:.4g}", strength), strength, "IIW, as Eurocode 3 has none"});
}

SNCurve DesignCode::parent_metal_curve() const {
  SNCurve curve = published_curve(name_ == Name::dnv ? "B1" : is_aluminium_ ? "71" : "160").value();
  if (name_ == Name::iiw)
    curve.slope = 5;
  if (const std::optional<double> strength = constant("Parent metal class")) {
    curve.name = fmt::format("class {:g}", *strength);
    curve.strength = *strength;
    curve.source = "Constants/Parent metal class";
  }
  curve.name += " of the parent metal";
  curve.standard_deviation = constant("Standard deviation").value_or(curve.standard_deviation);
  return curve;
}

SNCurve DesignCode::overridden(SNCurve curve) const {
  const auto take = [&](const char *name, auto &member) {
    if (const std::optional<double> value = constant(name)) {
      member = *value;
      curve.source = title_ + ", with the user's Constants";
    }
  };
  take("Slope", curve.slope);
  take("Knee", curve.knee_cycles);
  take("Slope below the knee", curve.constant_slope_below);
  take("Variable slope below the knee", curve.variable_slope_below);
  take("Cut-off", curve.cut_off_cycles);
  take("Standard deviation", curve.standard_deviation);
  return curve;
}

DesignFactor DesignCode::thickness_factor(const SNCurve &curve, double thickness,
                                          bool is_butt_weld) const {
  // Eurocode 3 asks for its size factor at butt welds alone. DNV's is that of most of its curves.
  const double usual = name_ == Name::iiw   ? (is_butt_weld ? 0.2 : 0.3)
                       : name_ == Name::dnv ? 0.25
                       : is_butt_weld       ? 0.2
                                            : 0;
  const double exponent =
      constant("Thickness exponent").value_or(curve.thickness_exponent.value_or(usual));
  const double reference = constant("Reference thickness").value_or(25);
  return {"thickness", std::pow(reference / std::max(reference, thickness), exponent),
          fmt::format("{}: ({:g} mm / t)^{:g} above {:g} mm, with t = {:.4g} mm", title_, reference,
                      exponent, reference, thickness)};
}

bool DesignCode::depends_on_stress_ratio() const {
  return residual_stress_ != "high" && constants_.count("Mean stress factor") == 0;
}

double DesignCode::mean_stress_factor_between(double lower, double upper) const {
  if (!depends_on_stress_ratio())
    return constant("Mean stress factor").value_or(1);
  if (name_ == Name::eurocode) {
    // EN 1993-1-9:2005, 7.2.1, counts 60 % of the compressive part of a range.
    const double tensile_fraction = std::clamp(upper / (upper - lower), 0.0, 1.0);
    return 1 / (0.6 + 0.4 * tensile_fraction);
  }
  // IIW's factor falls by 0.4 R between R = -1 and the ratio at which it reaches 1.
  const double at_zero = residual_stress_ == "relieved" ? 1.2 : 0.9;
  const double ratio = upper > 0 ? std::max(lower / upper, -1.0) : -1;
  return std::max(1.0, at_zero - 0.4 * ratio);
}

DesignFactor DesignCode::mean_stress_factor(double stress_ratio) const {
  const char *const name = "mean stress";
  if (const std::optional<double> factor = constant("Mean stress factor"))
    return {name, *factor, "Constants/Mean stress factor"};
  consulted_.insert("Residual stress");
  if (residual_stress_ == "high")
    return {name, 1, title_ + ": the stress ratio has no effect under high residual stress"};
  const bool is_compressive = stress_ratio > 1 || std::isinf(stress_ratio);
  return {name,
          is_compressive ? mean_stress_factor_between(-1, 0)
                         : mean_stress_factor_between(stress_ratio, 1),
          fmt::format("{}, residual stress {}, {}", title_, residual_stress_,
                      is_compressive ? "for a cycle that is compressive throughout"
                                     : fmt::format("at R = {:.3g}", stress_ratio))};
}

DesignFactor DesignCode::damage_sum(bool is_variable) const {
  const char *const name = "allowed damage sum";
  if (const std::optional<double> sum = constant("Damage sum"))
    return {name, *sum, "Constants/Damage sum"};
  return {name, is_variable && name_ == Name::iiw ? 0.5 : 1, title_};
}

} // namespace weldtip
