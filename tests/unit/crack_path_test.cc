#include "analysis/remaining_life/crack_path.h"
#include "fatigue/growth/kink.h"

#include <gtest/gtest.h>

namespace weldtip::tests {
namespace {

// The values are those of an independent dislocation solver's note on Amestoy and Leblond's series.
TEST(Kink, HasThePublishedAnglesAndFactors) {
  EXPECT_NEAR(to_degrees(symmetric_kink({1, 0.1}).value()), -11.25, 0.01);
  EXPECT_NEAR(to_degrees(symmetric_kink({1, -1}).value()), 56.96, 0.01);
  EXPECT_NEAR(to_degrees(symmetric_kink({0, 1}).value()), -77.33, 0.01);
  EXPECT_NEAR(after_kink({1, 0}, to_radians(45)).k_i, 0.79090, 1e-5);
  EXPECT_NEAR(after_kink({1, 0}, to_radians(45)).k_ii, 0.32328, 1e-5);
  EXPECT_FALSE(symmetric_kink({-1, 0.1}));
  EXPECT_FALSE(symmetric_kink({0, 0}));
}

/// Cornu's spiral, whose direction is the square of its length, in equal steps up to 1.
std::vector<Arc> cornu_spiral(int steps) {
  CrackPath path({0, 0}, {1, 0});
  for (int i = 1; i <= steps; ++i)
    path.add(1.0 / steps, 1.0 * i * i / (steps * steps));
  return path.arcs();
}

TEST(CrackPath, ConvergesAtThirdOrder) {
  // Fresnel's integrals of cos(s^2) and sin(s^2).
  const Point exact{0.904524237900272, 0.310268301723381};
  const double coarse = norm(cornu_spiral(20).back().to - exact);
  EXPECT_LT(coarse, 2e-4);
  EXPECT_LT(norm(cornu_spiral(40).back().to - exact), coarse / 6);
}

TEST(CrackPath, IsDrawnWithFewArcsHoweverManySteps) {
  const std::vector<Arc> path = cornu_spiral(1000);
  const std::vector<Arc> drawn = simplified(path, 3e-4);
  EXPECT_LT(drawn.size(), 15U);
  EXPECT_LT(distance_between(path, drawn), 3e-4);
  EXPECT_EQ(norm(drawn.back().to - path.back().to), 0);
  EXPECT_EQ(norm(drawn.back().tangent(1) - path.back().tangent(1)), 0);
}

} // namespace
} // namespace weldtip::tests
