#include "fatigue/toe/initiation.h"

#include "common/numerics.h"

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

/// Of the longest life, in reversals.
const double last_logarithm = std::log(2e30);

/// The root of a falling function of the reversals' logarithm, or the end that it lies beyond.
double root_of_falling(const RealFunction &function, double from, double to) {
  const double first = function(from);
  const double last = function(to);
  return first <= 0 ? from : last >= 0 ? to : find_root(function, from, to, first, last, 1e-13);
}

double reversals(const CyclicProperties &properties, const NotchCycle &cycle, bool is_by_strain,
                 double mean_stress) {
  const double strength = std::max(0.0, properties.strength_coefficient - mean_stress);
  const auto excess = [&](double logarithm) {
    const double stress = strength * std::exp(properties.strength_exponent * logarithm);
    if (!is_by_strain)
      return stress / cycle.stress_amplitude - 1;
    const double plastic =
        properties.ductility_coefficient * std::exp(properties.ductility_exponent * logarithm);
    return (stress / properties.modulus + plastic) / cycle.strain_amplitude - 1;
  };
  return std::exp(root_of_falling(excess, 0, last_logarithm));
}

} // namespace

CyclicProperties CyclicProperties::from_tensile_strength(double tensile_strength, double modulus) {
  CyclicProperties properties;
  properties.modulus = modulus;
  properties.strength_coefficient = 1.5 * tensile_strength + 345;
  properties.strength_exponent = -std::log10(2 * (1 + 345 / (1.5 * tensile_strength))) / 6;
  properties.ductility_coefficient =
      0.59 * std::clamp(1.375 - 125 * tensile_strength / modulus, 0.01, 1.0);
  properties.ductility_exponent = -0.58;
  properties.match_hardening();
  return properties;
}

void CyclicProperties::match_hardening() {
  hardening_exponent = strength_exponent / ductility_exponent;
  hardening_coefficient =
      strength_coefficient / std::pow(ductility_coefficient, hardening_exponent);
}

double CyclicProperties::strain(double stress) const {
  return stress / modulus +
         std::copysign(std::pow(std::abs(stress) / hardening_coefficient, 1 / hardening_exponent),
                       stress);
}

double CyclicProperties::neuber_stress(double elastic_stress) const {
  if (elastic_stress == 0)
    return 0;
  const auto excess = [&](double share) {
    return share * strain(share * elastic_stress) * modulus / elastic_stress - 1;
  };
  const double plastic = excess(1);
  return elastic_stress * (plastic <= 0 ? 1 : find_root(excess, 0, 1, -1, plastic, 1e-14));
}

double peterson_length(double tensile_strength) {
  return 0.0254 * std::pow(2070 / tensile_strength, 1.8);
}

double peterson_factor(double kt, double radius, double length) {
  return 1 + (kt - 1) / (1 + length / radius);
}

double worst_notch_factor(double kt, double radius, double length, double exponent) {
  const double worst = length * (1 - exponent) / exponent;
  return peterson_factor(1 + (kt - 1) * std::pow(radius / worst, exponent), worst, length);
}

NotchCycle set_up_cycle(const CyclicProperties &properties, double peak, double range,
                        double residual_stress) {
  // On the doubled curve, half the range follows the cyclic curve itself.
  const double amplitude = properties.neuber_stress(range / 2);
  // The loop hangs from whichever end of the first cycle goes further.
  const double upper = peak + residual_stress;
  const double mean = upper >= range / 2 ? properties.neuber_stress(upper) - amplitude
                                         : properties.neuber_stress(upper - range) + amplitude;
  return {amplitude, properties.strain(amplitude), mean};
}

double initiation_life(const CyclicProperties &properties, const NotchCycle &cycle,
                       bool is_by_strain, double relaxation) {
  if (relaxation == 0)
    return reversals(properties, cycle, is_by_strain, cycle.mean_stress) / 2;

  // Miner's sum over the reversals. The first has the whole mean stress.
  const auto damage = [&](double from, double to) {
    double sum = 0;
    for (const QuadraturePoint &point : gauss_rule(8)) {
      const double logarithm = from + (to - from) * point.position;
      sum += (to - from) * point.weight * std::exp(logarithm) /
             reversals(properties, cycle, is_by_strain,
                       cycle.mean_stress * std::exp(relaxation * logarithm));
    }
    return sum;
  };
  double left = 1 - 1 / reversals(properties, cycle, is_by_strain, cycle.mean_stress);
  for (int step = 0; step < last_logarithm; ++step) {
    const double used = damage(step, step + 1);
    if (used >= left)
      return std::exp(root_of_falling([&](double to) { return left - damage(step, to); }, step,
                                      step + 1)) /
             2;
    left -= used;
  }
  return std::exp(last_logarithm) / 2;
}

} // namespace weldtip
