#include "fatigue/growth/crack_growth.h"
#include "fatigue/growth/growth_law.h"

#include <weldtip/tensors.h>

#include <gtest/gtest.h>

namespace weldtip::tests {
namespace {

/// For a cycle with R = 0.1.
FrontDrive front_with_peaks(double deepest, double surface) {
  return {{0.1 * deepest, deepest, deepest}, {0.1 * surface, surface, surface}};
}

/// K = 112 sqrt(pi a), from 0.1 to 10 mm.
GrowthProblem constant_factor(const GrowthLaw &law) {
  GrowthProblem problem;
  problem.drive = [](double depth, double) {
    return front_with_peaks(112 * std::sqrt(pi * depth), 0);
  };
  problem.forced_aspect = [](double) { return 0; };
  problem.rate = [law](const CrackDrive &point) {
    return law.rate(point.k_largest - point.k_least);
  };
  for (int i = 0; i <= 96; ++i)
    problem.depths.push_back(0.1 * std::pow(100, i / 96.0));
  return problem;
}

double closed_form(GrowthLaw::Branch law, double from, double to) {
  const double power = 1 - law.exponent / 2;
  return (std::pow(to, power) - std::pow(from, power)) /
         (power * law.constant * std::pow(0.9 * 112 * std::sqrt(pi), law.exponent));
}

TEST(CrackGrowth, ConstantFactorGivesTheClosedFormLife) {
  for (const GrowthLaw::Branch law : {GrowthLaw::Branch{1e-13, 3.2}, {1e-21, 6.3}}) {
    const GrowthHistory history = grow_crack(constant_factor({{law}}));
    EXPECT_EQ(history.end, GrowthEnd::growth_limit);
    EXPECT_NEAR(history.cycles.values.back() / closed_form(law, 0.1, 10), 1, 1e-6);
  }
}

TEST(CrackGrowth, BilinearLawTakesTheSlowerBranch) {
  const double knee = 0.9 * 112 * std::sqrt(pi * 1.3);
  const GrowthLaw::Branch upper{1e-13, 3.2};
  const GrowthLaw::Branch lower{1e-13 * std::pow(knee, -3.1), 6.3};
  EXPECT_NEAR(grow_crack(constant_factor({{upper, lower}})).cycles.values.back() /
                  (closed_form(lower, 0.1, 1.3) + closed_form(upper, 1.3, 10)),
              1, 1e-6);
}

TEST(CrackGrowth, ToughnessEndsTheLifeAtItsDepth) {
  GrowthProblem problem = constant_factor({{{1e-13, 3.2}}});
  problem.limits.toughness = 112 * std::sqrt(pi * 4);
  const GrowthHistory history = grow_crack(problem);
  EXPECT_EQ(history.end, GrowthEnd::toughness);
  EXPECT_NEAR(history.cycles.positions.back(), 4, 1e-9);
  EXPECT_NEAR(history.cycles.values.back() / closed_form({1e-13, 3.2}, 0.1, 4), 1, 1e-6);
}

TEST(CrackGrowth, StopsBelowTheThresholdOrWhereKFallsToZero) {
  EXPECT_EQ(grow_crack(constant_factor({{{1e-13, 3.2}}, 60})).end, GrowthEnd::arrest);
  GrowthProblem fading = constant_factor({{{1e-13, 3.2}}});
  fading.drive = [](double depth, double) { return front_with_peaks(100 * (2 - depth), 0); };
  const GrowthHistory history = grow_crack(fading);
  EXPECT_EQ(history.end, GrowthEnd::arrest);
  EXPECT_NEAR(history.cycles.positions.back(), 2, 0.1);
}

TEST(CrackGrowth, FreeFrontFollowsItsExactPath) {
  // With K at the surface sqrt(a / c) times that at the bottom, c^(m/2) dc = a^(m/2) da.
  for (const double start : {0.1, 2.0}) {
    GrowthProblem problem = constant_factor({{{1e-13, 3}}});
    problem.forced_aspect = {};
    problem.initial_aspect = start;
    problem.drive = [](double depth, double aspect) {
      return front_with_peaks(100 * std::sqrt(depth), 100 * std::sqrt(depth * aspect));
    };
    const double length =
        std::pow(std::pow(10, 2.5) - std::pow(0.1, 2.5) + std::pow(0.1 / start, 2.5), 0.4);
    EXPECT_NEAR(grow_crack(problem).aspect.values.back(), 10 / length, 1e-6);
  }
}

} // namespace
} // namespace weldtip::tests
