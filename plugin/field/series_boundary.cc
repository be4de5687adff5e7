#include "field/series_boundary.h"

#include "field/complex_product.h"

#include <algorithm>
#include <array>

namespace weldtip {
namespace {

/// The three components of v, or of one of its coefficients.
struct Deviator {
  double mean;
  double real;
  double imaginary;

  Deviator times_plus(double factor, const Deviator &added) const {
    return {factor * mean + added.mean, factor * real + added.real,
            factor * imaginary + added.imaginary};
  }
  double dot(const Deviator &other) const {
    return mean * other.mean + real * other.real + imaginary * other.imaginary;
  }
};

using RayCoefficients = std::array<Deviator, fitted_terms>;

/// A bound on |v'|^2 from zero to s.
double largest_square_slope(const RayCoefficients &coefficients, std::size_t count, double s) {
  Deviator bound{};
  for (std::size_t k = count - 1; k > 0; --k) {
    const auto power = static_cast<double>(k);
    const auto &[mean, real, imaginary] = coefficients[k];
    bound = bound.times_plus(
        s, {power * std::abs(mean), power * std::abs(real), power * std::abs(imaginary)});
  }
  return bound.dot(bound);
}

} // namespace

SeriesBoundary::SeriesBoundary(const Material &material, double radius, const Coefficients &phi,
                               double pressure, double valid_radius, Coefficients psi)
    : radius_(radius), largest_root_(std::sqrt(valid_radius / radius)) {
  const double k = 1 - material.stress(1, 1, 0).zz;
  if (psi.empty())
    psi = psi_of(phi);
  for (std::size_t n = 1; n < phi.size(); ++n) {
    // The term n of phi' is (n/2) phi[n] / radius times s^(n-2) e, and that of psi' likewise.
    const double exponent = 0.5 * static_cast<double>(n);
    const Vector of_phi = (exponent / radius) * Vector{phi[n].real(), phi[n].imag()};
    const Vector of_psi = (exponent / radius) * Vector{psi[n].real(), psi[n].imag()};
    terms_.push_back({k * (2 * of_phi - Vector{n == 2 ? pressure : 0, 0}),
                      (std::sqrt(3) * (exponent - 1)) * of_phi, std::sqrt(3) * of_psi});
  }
}

std::optional<double> SeriesBoundary::operator()(double angle, double limit,
                                                 Accuracy accuracy) const {
  // A term is left out once s^n is below exp(-decay). Newton's last step squares the error.
  const double decay = accuracy == Accuracy::full ? 33 : 14;
  const double last_step = accuracy == Accuracy::full ? 3e-8 : 3e-4;

  const Vector half = unit_vector(angle / 2);
  const Vector turn = times(times(half, half), times(half, half));
  Vector phase{half.x, -half.y};
  RayCoefficients coefficients; // Filled as far as `count`.
  std::size_t count = 0;
  const auto extend = [&](std::size_t wanted) {
    for (; count < std::min(wanted, terms_.size()); ++count, phase = times(phase, half)) {
      const Term &term = terms_[count];
      const Vector b = times(phase, term.of_phi + times(term.of_psi, turn));
      coefficients[count] = {times(phase, term.mean).x, b.x, b.y};
    }
  };

  // The singular term gives the start, and the first step takes a few more.
  extend(5);
  double s = std::sqrt(coefficients[0].dot(coefficients[0])) / limit;
  for (unsigned step = 0; step < 12 && s > 1e-10 && s < largest_root_; ++step) {
    if (step > 0)
      extend(3 + static_cast<std::size_t>(-decay / std::log(s)));
    Deviator value{};
    Deviator slope{};
    for (std::size_t k = count; k-- > 0;) {
      slope = slope.times_plus(s, value);
      value = value.times_plus(s, coefficients[k]);
    }
    const double length = std::sqrt(value.dot(value));
    const double change = (length - limit * s) * length / (limit * length - value.dot(slope));
    s += change;
    if (step > 0 && std::abs(change) < last_step * s) {
      // While |v'| is below the limit, |v| - limit s falls, and so has no earlier root.
      if (s < largest_root_ && largest_square_slope(coefficients, count, s) < limit * limit)
        return radius_ * s * s;
      break;
    }
  }
  return {};
}

} // namespace weldtip
