#include <weldtip/williams.h>

#include "common/numerics.h"
#include "field/potentials.h"

#include <algorithm>

namespace weldtip {
namespace {

using Complex = std::complex<double>;

/// On a circle at 0.7 of the radius of convergence, the next term is below 0.7^32 = 1e-5 of the
/// first, and it falls quickly inside.
constexpr unsigned fitted_terms = 64;
constexpr unsigned fitted_angles = 96;

/// The coefficient of psi that frees the crack faces from the traction of phi's term n.
Complex psi_coefficient(unsigned n, Complex phi) {
  return -0.5 * n * phi + (n % 2 == 0 ? -1.0 : 1.0) * std::conj(phi);
}

/// 2 mu (u + i v) of one term, from `power` = w^n and `turn` = exp(2 i angle).
Complex term_displacement(double kappa, unsigned n, Complex phi, Complex power, Complex turn) {
  return kappa * phi * power - 0.5 * n * turn * std::conj(phi * power) -
         std::conj(psi_coefficient(n, phi) * power);
}

} // namespace

WilliamsSeries::WilliamsSeries(const Material &material, double k_i, double k_ii, double t_stress,
                               double radius)
    : material_(material), radius_(radius) {
  set_coefficients({0, Complex(k_i, -k_ii) * std::sqrt(radius / (2 * pi)), t_stress * radius / 4});
}

WilliamsSeries WilliamsSeries::fit(const Material &material, double radius,
                                   const std::function<Vector(double)> &displacement) {
  // The real parts of the coefficients make the field that is symmetric about the crack, and the
  // imaginary parts the rest, so half the circle and two small problems do.
  constexpr std::size_t rows = std::size_t{2} * fitted_angles;
  std::vector<double> symmetric_terms(rows * fitted_terms);
  std::vector<double> skew_terms(rows * fitted_terms);
  std::vector<double> symmetric(rows);
  std::vector<double> skew(rows);
  const double mu = material.shear_modulus();
  const double kappa = material.kappa();

  for (std::size_t i = 0; i < fitted_angles; ++i) {
    const double angle = pi * (static_cast<double>(i) + 0.5) / fitted_angles;
    const Vector above = displacement(angle);
    const Vector below = displacement(-angle);
    symmetric[2 * i] = mu * (above.x + below.x);
    symmetric[2 * i + 1] = mu * (above.y - below.y);
    skew[2 * i] = mu * (above.x - below.x);
    skew[2 * i + 1] = mu * (above.y + below.y);

    const Complex w = std::polar(1.0, angle / 2);
    const Complex turn = std::polar(1.0, 2 * angle);
    Complex power = 1;
    for (unsigned n = 0; n < fitted_terms; ++n, power *= w) {
      const Complex of_real = term_displacement(kappa, n, {1, 0}, power, turn);
      const Complex of_imaginary = term_displacement(kappa, n, {0, 1}, power, turn);
      symmetric_terms[n * rows + 2 * i] = of_real.real();
      symmetric_terms[n * rows + 2 * i + 1] = of_real.imag();
      skew_terms[n * rows + 2 * i] = of_imaginary.real();
      skew_terms[n * rows + 2 * i + 1] = of_imaginary.imag();
    }
  }

  const std::vector<double> real = least_squares(symmetric_terms, symmetric);
  const std::vector<double> imaginary = least_squares(skew_terms, skew);
  std::vector<Complex> phi;
  for (unsigned n = 0; n < fitted_terms; ++n)
    phi.emplace_back(real[n], imaginary[n]);
  WilliamsSeries series(material, 0, 0, 0, radius);
  series.set_coefficients(phi);
  return series;
}

Stress WilliamsSeries::stress(double radius, double angle) const {
  const Complex unit_root = std::polar(1.0, angle / 2);
  const double root = std::sqrt(radius / radius_);
  const Complex w = root * unit_root;
  // Close to the tip, the later terms are below round-off.
  auto terms = static_cast<unsigned>(phi_.size());
  if (root < 0.6)
    terms = std::min(terms, 4 + static_cast<unsigned>(-33 / std::log(root)));

  Complex phi_1;
  Complex phi_2;
  Complex psi_1;
  for (unsigned n = terms - 1; n > 0; --n) {
    const double exponent = 0.5 * n;
    phi_1 = (phi_1 + exponent * phi_[n]) * w;
    phi_2 = (phi_2 + exponent * (exponent - 1) * phi_[n]) * w;
    psi_1 = (psi_1 + exponent * psi_[n]) * w;
  }
  const Complex z = radius * unit_root * unit_root;
  const Complex inverse = std::conj(z) / (radius * radius);
  return Potentials{z, phi_1 * inverse, phi_2 * inverse * inverse, psi_1 * inverse}.stress(
      material_);
}

double WilliamsSeries::reach(double /*angle*/) const {
  return phi_.size() == fitted_terms ? radius_ : 1e12 * radius_;
}

Vector WilliamsSeries::displacement(double radius, double angle) const {
  const Complex w = std::polar(std::sqrt(radius / radius_), angle / 2);
  const Complex turn = std::polar(1.0, 2 * angle);
  Complex sum;
  Complex power = 1;
  for (unsigned n = 0; n < phi_.size(); ++n, power *= w)
    sum += term_displacement(material_.kappa(), n, phi_[n], power, turn);
  return (0.5 / material_.shear_modulus()) * Vector{sum.real(), sum.imag()};
}

void WilliamsSeries::set_coefficients(std::vector<Complex> phi) {
  phi_ = std::move(phi);
  psi_.clear();
  for (unsigned n = 0; n < phi_.size(); ++n)
    psi_.push_back(psi_coefficient(n, phi_[n]));
}

} // namespace weldtip
