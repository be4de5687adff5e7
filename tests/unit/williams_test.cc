#include "support/textbook_field.h"

#include <weldtip/williams.h>

#include <gtest/gtest.h>

namespace weldtip::tests {
namespace {

void expect_same_stress(const Stress &a, const Stress &b, double tolerance) {
  EXPECT_NEAR(a.xx, b.xx, tolerance);
  EXPECT_NEAR(a.yy, b.yy, tolerance);
  EXPECT_NEAR(a.xy, b.xy, tolerance);
  EXPECT_NEAR(a.zz, b.zz, tolerance);
}

TEST(Williams, LeadingTermsAreThoseOfTheTextbooks) {
  for (const PlaneState state : {PlaneState::strain, PlaneState::stress}) {
    const Material material{70000, 0.33, 100, state};
    const WilliamsSeries series(material, 200, -70, 35, 3);
    const TextbookField expected(200, -70, 35, material);
    for (const double radius : {1e-5, 0.3, 20.0})
      for (const double angle : {-pi, -2.0, 0.0, 0.7, pi}) {
        expect_same_stress(series.stress(radius, angle), expected.stress(radius, angle), 1e-9);
        EXPECT_LT(norm(series.displacement(radius, angle) - expected.displacement(radius, angle)),
                  1e-14);
      }
  }
}

// Westergaard's crack of length 2 under equal biaxial tension has every odd term of the series.
TEST(Williams, FitRecoversTheFieldOfAFiniteCrack) {
  using Complex = std::complex<double>;
  const Material material;
  const auto root = [](double radius, double angle) {
    return std::polar(std::sqrt(radius), angle / 2) * std::sqrt(2.0 + std::polar(radius, angle));
  };
  const double circle = 1.4;
  const WilliamsSeries series = WilliamsSeries::fit(material, circle, [&](double angle) {
    const Complex z = 1.0 + std::polar(circle, angle);
    const Complex integral = root(circle, angle);
    const Complex function = z / integral;
    const Vector strained{(material.kappa() - 1) / 2 * integral.real() - z.imag() * function.imag(),
                          (material.kappa() + 1) / 2 * integral.imag() -
                              z.imag() * function.real()};
    const Vector rigid = Vector{3e-5, -1e-5} + 2e-5 * perpendicular({z.real(), z.imag()});
    return (0.5 / material.shear_modulus()) * strained + rigid;
  });

  for (const double radius : {1e-4, 0.1, 1.0})
    for (const double angle : {-3.0, 0.0, 1.2}) {
      const Complex z = 1.0 + std::polar(radius, angle);
      const Complex function = z / root(radius, angle);
      const Complex slope = -std::pow(root(radius, angle), -3);
      expect_same_stress(series.stress(radius, angle),
                         material.stress(function.real() - z.imag() * slope.imag(),
                                         function.real() + z.imag() * slope.imag(),
                                         -z.imag() * slope.real()),
                         1e-6 * std::abs(function));
    }
}

} // namespace
} // namespace weldtip::tests
