#include "field/solved_tip_field.h"

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// As shares of the series' range: the fitted circle, and where the cells' stress starts to blend
/// in.
constexpr double fitted_radius = 0.7;
constexpr double blend_radius = 0.6;

/// Moves a ray along a crack face into the material on its side.
double off_the_faces(double angle) { return std::clamp(angle, -pi + 1e-7, pi - 1e-7); }

} // namespace

SolvedTipField::SolvedTipField(TipView view, const TipContact &contact)
    : view_(std::move(view)), range_(contact.uniform_radius()), series_(fit(contact.is_shut())),
      boundary_(view_.material(), fitted_radius * range_, series_.phi,
                view_.surroundings().pressure(), blend_radius * range_, series_.psi) {}

Potentials SolvedTipField::fit(bool is_shut) const {
  const double radius = fitted_radius * range_;
  const auto displacement = [&](double angle) {
    return view_.displacement(view_.value(radius, angle));
  };
  const TipFaces &faces = view_.surroundings().faces();
  if (faces.is_curved || is_shut)
    // The terms grow in number with the degree, so that the error estimate sees their error too.
    return fit_between_faces(view_.material(), faces, is_shut, radius,
                             std::min(20 + 3 * view_.field().degree(), fitted_terms), displacement);
  const Coefficients phi = fit_phi(view_.material(), displacement);
  return {phi, psi_of(phi)};
}

Stress SolvedTipField::stress(double radius, double angle) const {
  const double share = (radius / range_ - blend_radius) / (fitted_radius - blend_radius);
  if (share <= 0)
    return in_series(radius, angle);
  const Stress outer = view_.true_stress(view_.value(radius, angle));
  if (share >= 1)
    return outer;
  const double weight = share * share * (3 - 2 * share);
  return weight * outer + (1 - weight) * in_series(radius, angle);
}

double SolvedTipField::reach(double angle) const {
  return view_.surroundings().reach(off_the_faces(angle));
}

std::optional<double> SolvedTipField::boundary_in_series(double angle, double limit,
                                                         SeriesBoundary::Accuracy accuracy) const {
  const std::optional<double> radius = boundary_(angle, limit, accuracy);
  // The ray has crossed a curved crack by then, and left the sheet that it started on.
  if (radius && view_.surroundings().faces().continued_angle(*radius, angle) != angle)
    return {};
  return radius;
}

Stress SolvedTipField::in_series(double radius, double angle) const {
  // The series has no load on its faces. A uniform pressure throughout puts that back.
  const double pressure = view_.surroundings().pressure();
  return williams_stress(view_.material(), fitted_radius * range_, series_.phi, series_.psi, radius,
                         view_.surroundings().faces().continued_angle(radius, angle)) +
         view_.material().stress(-pressure, -pressure, 0);
}

double YieldingTipField::reach(double angle) const {
  return view_.surroundings().reach(off_the_faces(angle));
}

} // namespace weldtip
