#include <weldtip/sn_curve.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

/// The damage of one cycle on a curve's own two branches, without the parent metal's bound.
double unbounded_damage(const SNCurve &curve, double range, bool is_variable) {
  const double range_over_knee = range / curve.knee_range();
  if (range_over_knee >= 1)
    return std::pow(range_over_knee, curve.slope) / curve.knee_cycles;
  if (!is_variable)
    return curve.constant_slope_below
               ? std::pow(range_over_knee, *curve.constant_slope_below) / curve.knee_cycles
               : 0;
  const double damage = std::pow(range_over_knee, curve.variable_slope_below) / curve.knee_cycles;
  return curve.cut_off_cycles && damage * *curve.cut_off_cycles < 1 ? 0 : damage;
}

/// The damage of one cycle on the parent metal's curve, down to that curve's knee.
double parent_damage(const SNCurve &curve, double range) {
  if (!curve.parent_strength)
    return 0;
  const double damage =
      std::pow(range / *curve.parent_strength, curve.parent_slope) / SNCurve::reference_cycles;
  return damage * curve.knee_cycles >= 1 ? damage : 0;
}

} // namespace

SNCurve SNCurve::line(double slope, double strength, double strength_cycles) {
  SNCurve curve{"", strength, "", slope};
  curve.constant_slope_below = curve.variable_slope_below = slope;
  curve.strength_cycles = strength_cycles;
  return curve;
}

double SNCurve::cycles_on_line(double range) const {
  return strength_cycles * std::pow(strength / range, slope);
}

double SNCurve::range_on_line(double cycles) const {
  return strength * std::pow(strength_cycles / cycles, 1 / slope);
}

double SNCurve::damage(double range, bool is_variable) const {
  return std::max(unbounded_damage(*this, range, is_variable), parent_damage(*this, range));
}

bool SNCurve::is_bounded_by_parent_metal(double range) const {
  const double round_off = 1e-9;
  return parent_damage(*this, range) > (1 + round_off) * unbounded_damage(*this, range, true);
}

SNCurve SNCurve::scaled(double factor) const {
  SNCurve curve = *this;
  curve.strength *= factor;
  if (parent_strength)
    curve.parent_strength = factor * *parent_strength;
  return curve;
}

SNCurve SNCurve::mean() const {
  SNCurve curve = *this;
  curve.strength *= std::pow(10, 2 * standard_deviation / slope);
  if (parent_strength)
    curve.parent_strength = *parent_strength * std::pow(10, 2 * standard_deviation / parent_slope);
  return curve;
}

} // namespace weldtip
