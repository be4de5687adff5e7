#pragma once

#include <weldtip/fatigue.h>

namespace weldtip {

/// The subsection "Fatigue/Initiation", and the life that follows from it.
class InitiationSettings {
public:
  static void declare_parameters(const Declarations &fatigue);
  explicit InitiationSettings(const Parameters &fatigue);

  /// Sets "Kf" and "initiation_cycles", and returns those cycles.
  double add_life(const ToeResponse &toe, double peak, double range, Record &life) const;

private:
  double tensile_strength_;
  bool is_worst_case_;
  double notch_exponent_;
  std::optional<double> peterson_length_;
  std::optional<double> residual_stress_;
  bool is_by_strain_;
  double relaxation_;
  /// Those that replace the estimates, in the order of their declaration.
  std::vector<std::optional<double>> properties_;
};

} // namespace weldtip
