#include <weldtip/plastic_zone.h>

#include "common/numerics.h"
#include "field/series_boundary.h"

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double scan_step = to_radians(5);
/// Beyond this angle, a minimum of the boundary belongs to the crack flanks.
constexpr int scan_steps = 27;
constexpr double parabola_step = 3e-4;

/// From the middle of three values that are that step apart, to the vertex of their parabola.
double to_vertex(double before, double middle, double after) {
  return parabola_step * (before - after) / (2 * (before - 2 * middle + after));
}

/// The first radius at which `stress` falls to `limit`. Zero if it is not above the limit at the
/// tip, and empty if it stays above it to the end of the ray.
std::optional<double> first_crossing(const RealFunction &stress, double limit,
                                     const TipField &field, double angle) {
  const double clearance = field.clearance();
  // Start where the singular term rules, so that no crossing lies nearer to the tip.
  double inner = 1e-4 * clearance;
  double inner_ratio = stress(inner) / limit;
  // The stress of a tip that yields need only be above the limit, and its cells do end.
  const auto *const solved = dynamic_cast<const SeriesTipField *>(&field);
  const bool is_singular = solved == nullptr || solved->has_series();
  while (is_singular ? inner_ratio < 10 : inner_ratio <= 1) {
    inner *= 1e-3;
    inner_ratio = stress(inner) / limit;
    if (inner < (is_singular ? 1e-40 : 1e-8) * clearance)
      return 0;
  }

  // Few rays yield beyond the clearance, and only they need the search for the ray's end.
  double end = (1 - 1e-9) * clearance;
  while (inner < end || inner < (end = (1 - 1e-9) * field.reach(angle))) {
    // The singular term alone would cross at the square of the ratio: go half of that way.
    const double outer = std::min(end, inner * std::clamp(inner_ratio, 1.15, 16.0));
    const double outer_ratio = stress(outer) / limit;
    if (outer_ratio <= 1) {
      // In terms of 1 / sqrt(r) the stress is nearly linear.
      const double root =
          find_root([&](double s) { return stress(1 / (s * s)) / limit - 1; }, 1 / std::sqrt(inner),
                    1 / std::sqrt(outer), inner_ratio - 1, outer_ratio - 1, 1e-14);
      return 1 / (root * root);
    }
    inner = outer;
    inner_ratio = outer_ratio;
  }
  return {};
}

using Accuracy = SeriesBoundary::Accuracy;

/// The radius of the elastic-plastic boundary against the angle.
class ZoneBoundary {
public:
  ZoneBoundary(const TipField &field, double yield_strength, double load_factor)
      : field_(field), series_(dynamic_cast<const SeriesTipField *>(&field)),
        yield_strength_(yield_strength), load_factor_(load_factor) {}

  std::optional<double> operator()(double angle, Accuracy accuracy = Accuracy::full) const {
    if (const std::optional<double> radius = in_series(angle, accuracy))
      return radius;
    return first_crossing(
        [&](double radius) { return (load_factor_ * field_.stress(radius, angle)).von_mises(); },
        yield_strength_, field_, angle);
  }

  /// The minimum within a step of the scan from `start`, by Newton's method. That needs a smooth
  /// boundary, so it is empty outside the series, as it is if the method strays.
  std::optional<double> smooth_minimum(double start) const {
    double angle = start;
    for (unsigned step = 0; step < 6 && std::abs(angle - start) < scan_step; ++step) {
      const std::optional<double> before = in_series(angle - parabola_step, Accuracy::full);
      const std::optional<double> middle = in_series(angle, Accuracy::full);
      const std::optional<double> after = in_series(angle + parabola_step, Accuracy::full);
      if (!before || !middle || !after || *before + *after <= 2 * *middle)
        break;
      const double shift = to_vertex(*before, *middle, *after);
      angle += shift;
      if (std::abs(shift) < 1e-5)
        return angle;
    }
    return {};
  }

private:
  std::optional<double> in_series(double angle, Accuracy accuracy) const {
    if (series_ == nullptr || load_factor_ == 0)
      return {};
    return series_->boundary_in_series(angle, yield_strength_ / std::abs(load_factor_), accuracy);
  }

  const TipField &field_;
  const SeriesTipField *series_;
  double yield_strength_;
  double load_factor_;
};

} // namespace

PlasticZone::PlasticZone(const TipField &field, const YieldRule &rule, double load_factor)
    : field_(&field), rule_(rule), load_factor_(load_factor) {}

std::optional<double> PlasticZone::boundary(double angle) const {
  return ZoneBoundary(*field_, rule_.yield_strength, load_factor_)(angle);
}

std::optional<PlasticZone::Direction> PlasticZone::minimum_radius() const {
  const ZoneBoundary zone(*field_, rule_.yield_strength, load_factor_);
  std::vector<double> radii;
  for (int i = -scan_steps; i <= scan_steps; ++i)
    radii.push_back(zone(i * scan_step, Accuracy::rough).value_or(infinity));

  std::optional<Direction> best;
  double best_stress = 0;
  for (std::size_t i = radii.size() - 2; i > 0; --i) {
    if (!(radii[i] <= radii[i - 1] && radii[i] < radii[i + 1]))
      continue;
    const std::optional<Direction> minimum =
        minimum_radius_near((static_cast<int>(i) - scan_steps) * scan_step);
    // Of two mirror images, the one at the positive angle is taken.
    if (minimum && hoop_stress(minimum->radius, minimum->angle) > 1.001 * best_stress) {
      best = minimum;
      best_stress = hoop_stress(minimum->radius, minimum->angle);
    }
  }
  return best;
}

std::optional<PlasticZone::Direction> PlasticZone::minimum_radius_near(double angle) const {
  const double far = 1e6 * field_->clearance();
  const ZoneBoundary zone(*field_, rule_.yield_strength, load_factor_);
  const auto radius_at = [&](double at) { return zone(at).value_or(far); };
  const auto roughly_at = [&](double at) { return zone(at, Accuracy::rough).value_or(far); };

  double middle = roughly_at(angle);
  for (const double step : {scan_step, -scan_step})
    for (double next = roughly_at(angle + step); next < middle; next = roughly_at(angle + step)) {
      angle += step;
      middle = next;
      if (std::abs(angle) > scan_steps * scan_step)
        return {};
    }

  if (const std::optional<double> minimum = zone.smooth_minimum(angle))
    angle = *minimum;
  else {
    angle = find_minimum(radius_at, angle - scan_step, angle + scan_step);
    // A search by values finds only half the digits of a minimum. A parabola finds the rest.
    const double before = radius_at(angle - parabola_step);
    const double after = radius_at(angle + parabola_step);
    if (before == far || after == far)
      return {};
    if (const double shift = to_vertex(before, radius_at(angle), after);
        std::abs(shift) < parabola_step)
      angle += shift;
  }

  // On a flank the zone is narrow because all stresses are small. Where a crack would grow, the
  // hoop stress is about the yield strength or more.
  const double radius = radius_at(angle);
  if (radius == 0 || radius == far || hoop_stress(radius, angle) < rule_.yield_strength / 2)
    return {};
  return Direction{angle, radius};
}

std::optional<double> PlasticZone::first_order_size(double angle) const {
  const std::optional<double> radius = first_crossing(
      [&](double at) { return hoop_stress(at, angle); }, rule_.limit_stress, *field_, angle);
  return radius == 0.0 ? std::nullopt : radius;
}

std::optional<double> PlasticZone::driving_force(double angle, double r_y) const {
  // With r = s^2 the integrand is smooth: near the tip, a polynomial in s.
  const double from = std::sqrt(rule_.inner_cut_off);
  const double width = std::sqrt(r_y) - from;
  const int panels = r_y < field_->clearance() / 2 ? 1 : 16;
  double integral = 0;
  for (int panel = 0; panel < panels; ++panel)
    for (const QuadraturePoint &point : gauss_rule(24)) {
      const double s = from + width * (panel + point.position) / panels;
      integral += point.weight * width / panels * 2 * s * hoop_stress(s * s, angle);
    }
  const double force = integral - rule_.limit_stress * r_y;
  return width > 0 && force > 0 ? std::optional(force) : std::nullopt;
}

PlasticZone::Extent PlasticZone::extent() const {
  Extent extent;
  const int steps = 72;
  for (int i = -steps; i <= steps; ++i) {
    const std::optional<double> radius = boundary(pi * i / steps);
    extent.reaches_surface = extent.reaches_surface || !radius;
    extent.largest_radius = std::max(extent.largest_radius, radius.value_or(0));
  }
  return extent;
}

std::optional<std::string> PlasticZone::large_scale_yielding(const Extent &extent,
                                                             std::optional<double> r_y) const {
  if (extent.reaches_surface)
    return "the plastic zone reaches a free surface, or another material";
  if (extent.largest_radius > field_->clearance())
    return "the plastic zone is larger than the distance to the nearest surface or tip";
  // At this size the zones r_p = 2 r_y of two facing tips meet.
  if (r_y && 2 * *r_y > field_->clearance() / 2)
    return "r_p is more than half the distance to the nearest surface or tip";
  return {};
}

double PlasticZone::hoop_stress(double radius, double angle) const {
  return load_factor_ * field_->stress(radius, angle).hoop(angle);
}

double singular_boundary(const Material &material, double k_i, double k_ii, double angle) {
  const double kappa = material.state == PlaneState::strain ? 1 - 2 * material.poissons_ratio : 1;
  const double square = kappa * kappa;
  const double cosine = std::pow(std::cos(angle / 2), 2);
  const double sine = 1 - cosine;
  return (k_i * k_i * cosine * (square + 3 * sine) +
          k_i * k_ii * std::sin(angle) * (3 * std::cos(angle) - square) +
          k_ii * k_ii * (3 + sine * (square - 9 * cosine))) /
         (2 * pi * material.yield_strength * material.yield_strength);
}

double maximum_hoop_stress_angle(double k_i, double k_ii) {
  // Erdogan and Sih's root, in the form that stays finite as K_II goes to zero.
  return 2 * std::atan2(-2 * k_ii, k_i + std::sqrt(k_i * k_i + 8 * k_ii * k_ii));
}

} // namespace weldtip
