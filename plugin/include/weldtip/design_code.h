#pragma once

#include <weldtip/design_curve.h>
#include <weldtip/material.h>
#include <weldtip/parameters.h>

#include <map>
#include <set>

namespace weldtip {

/// The curves and factors of a design code, with the constants that the user overrides.
/// doc/design_codes.md lists them with their sources.
class DesignCode {
public:
  enum class Name { iiw, eurocode, dnv };

  /// "Code", "Metal", "Residual stress", the partial factors, and the subsection "Constants".
  static void declare_parameters(const Declarations &section);
  /// The material's modulus tells steel from aluminium, unless "Metal" does.
  DesignCode(const Parameters &section, const Material &material);

  Name name() const { return name_; }
  /// As the user writes it: "IIW", "Eurocode 3" or "DNV".
  const std::string &title() const { return title_; }
  bool is_aluminium() const { return is_aluminium_; }
  /// The percentage of joints that the code says will outlive its curves.
  double survival_probability() const;
  /// The code as a bibliography cites it.
  std::string citation() const;

  /// The curve of a detail class: a number such as "80" or "FAT 80", or for DNV a name such as
  /// "F1". It is empty if the text is neither. The parent metal's curve bounds it.
  std::optional<SNCurve> curve(const std::string &detail_class) const;
  /// The curve with the code's slopes and knee through a strength at 2e6 cycles.
  SNCurve curve(double strength) const;
  /// The curve of a notch stress class. Eurocode 3 has none, and gets IIW's whole curve.
  SNCurve notch_curve(double strength) const;
  /// The curve of the plain, unwelded plate.
  SNCurve parent_metal_curve() const;

  /// The factors on the strength. That of the thickness is for a toe, by nominal or hot-spot
  /// stress.
  DesignFactor thickness_factor(const SNCurve &curve, double thickness, bool is_butt_weld) const;
  /// A cycle that is compressive throughout has a ratio above 1, or of minus infinity.
  DesignFactor mean_stress_factor(double stress_ratio) const;
  /// The value of that factor for a cycle between two signed stresses.
  double mean_stress_factor_between(double lower, double upper) const;
  /// Whether that factor differs from one stress ratio to another.
  bool depends_on_stress_ratio() const;

  /// The partial factors, which only a design life has. The second divides the strength.
  DesignFactor load_factor() const {
    return {"partial factor on the load", load_factor_, "Load factor"};
  }
  DesignFactor strength_factor() const {
    return {"partial factor on the strength", strength_factor_, "Strength factor"};
  }
  /// Miner's sum that a design life may reach, where ranges vary or do not.
  DesignFactor damage_sum(bool is_variable) const;

  /// The parameters that the functions above have consulted since the last call of this one, such
  /// as "Constants/Slope". An analysis warns of a parameter that was set and never consulted.
  std::set<std::string> take_consulted_settings() const;

private:
  /// The value that the user gave one of "Constants", if any.
  std::optional<double> constant(const std::string &name) const;
  /// The curve with the user's Constants in the place of its own.
  SNCurve overridden(SNCurve curve) const;
  /// The code's own curve of that class, without the parent metal's bound.
  std::optional<SNCurve> published_curve(const std::string &detail_class) const;

  std::string title_;
  Name name_;
  bool is_aluminium_;
  std::string residual_stress_;
  double load_factor_;
  double strength_factor_;
  /// Those of "Constants" that are set, by name.
  std::map<std::string, double> constants_;
  mutable std::set<std::string> consulted_;
};

} // namespace weldtip
