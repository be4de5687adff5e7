#pragma once

namespace weldtip {

/// The cyclic stress-strain curve and the strain-life curve of a steel, in MPa.
struct CyclicProperties {
  double modulus = 0;
  /// K' and n'.
  double hardening_coefficient = 0;
  double hardening_exponent = 0;
  /// sigma_f' and b.
  double strength_coefficient = 0;
  double strength_exponent = 0;
  /// epsilon_f' and c.
  double ductility_coefficient = 0;
  double ductility_exponent = 0;

  /// sigma_f' and b as in Hou, Chen and Lawrence, epsilon_f' and c by Baeumel and Seeger's uniform
  /// material law, and the cyclic curve to match.
  static CyclicProperties from_tensile_strength(double tensile_strength, double modulus);

  /// Sets K' and n' to those that the life curve implies. With a softer cyclic curve, Basquin's law
  /// would give lives far longer than the strain-life curve does.
  void match_hardening();

  double strain(double stress) const;
  /// The stress whose product with its strain is that of the elastic stress (Neuber's rule).
  double neuber_stress(double elastic_stress) const;
};

/// Peterson's material length, in mm.
double peterson_length(double tensile_strength);

double peterson_factor(double kt, double radius, double length);

/// The largest Kf of any radius, if Kt - 1 goes as the radius to the power of minus `exponent`.
double worst_notch_factor(double kt, double radius, double length, double exponent);

/// The stable hysteresis loop at the notch.
struct NotchCycle {
  double stress_amplitude = 0;
  double strain_amplitude = 0;
  double mean_stress = 0;
};

/// The arguments are elastic stresses at the notch, with Kf in them.
NotchCycle set_up_cycle(const CyclicProperties &properties, double peak, double range,
                        double residual_stress);

/// By Basquin and Morrow, or by strain-life. The mean stress relaxes as the number of reversals to
/// the power of `relaxation`. Lives are cut off at 1e30 cycles.
double initiation_life(const CyclicProperties &properties, const NotchCycle &cycle,
                       bool is_by_strain, double relaxation);

} // namespace weldtip
