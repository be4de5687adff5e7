#include "fatigue/toe/initiation.h"

#include <gtest/gtest.h>

#include <cmath>

namespace weldtip::tests {
namespace {

const CyclicProperties steel = CyclicProperties::from_tensile_strength(509, 206000);

TEST(Initiation, EstimatesAreThoseOfTheReportsTable2) {
  EXPECT_NEAR(steel.strength_coefficient, 1109, 0.5);
  EXPECT_NEAR(steel.strength_exponent, -0.077, 5e-4);
  EXPECT_NEAR(peterson_length(509), 0.317, 5e-4);
}

TEST(Initiation, WorstNotchIsTheLargestOfPetersonsFactors) {
  // With Kt = 1 + A sqrt(t / rho), it is 1 + A sqrt(t / a) / 2.
  EXPECT_NEAR(worst_notch_factor(1 + 0.35 * std::sqrt(16 / 0.5), 0.5, 0.317, 0.5),
              1 + 0.175 * std::sqrt(16 / 0.317), 1e-12);
  double largest = 0;
  for (int i = 1; i < 3000; ++i)
    largest = std::max(
        largest, peterson_factor(1 + 2 * std::pow(0.5 / (0.001 * i), 0.35), 0.001 * i, 0.317));
  EXPECT_NEAR(worst_notch_factor(3, 0.5, 0.317, 0.35), largest, 1e-6);
}

TEST(Initiation, SetUpCycleObeysNeuberAndTheResidualStress) {
  const NotchCycle cycle = set_up_cycle(steel, 1100, 1000, 421);
  const double peak = cycle.mean_stress + cycle.stress_amplitude;
  EXPECT_NEAR(cycle.stress_amplitude * cycle.strain_amplitude * 206000, 500 * 500, 1e-6);
  EXPECT_NEAR(peak * steel.strain(peak) * 206000, 1521 * 1521, 1e-5);
  // While elastic, the mean is the elastic one.
  EXPECT_NEAR(set_up_cycle(steel, 50, 45, 20).mean_stress, 47.5, 1e-3);
  EXPECT_NEAR(set_up_cycle(steel, 600, 1200, -400).mean_stress,
              -set_up_cycle(steel, 600, 1200, 400).mean_stress, 1e-9);
}

TEST(Initiation, LivesInvertBasquinMorrowAndTheStrainLifeCurve) {
  const double reversals = 2e5;
  const double stress =
      (steel.strength_coefficient - 150) * std::pow(reversals, steel.strength_exponent);
  const double strain = stress / 206000 + 0.59 * std::pow(reversals, -0.58);
  for (const bool is_by_strain : {false, true})
    EXPECT_NEAR(initiation_life(steel, {stress, strain, 150}, is_by_strain, 0), 1e5, 1e-4);
  const NotchCycle reversed = set_up_cycle(steel, 700, 1400, 0);
  EXPECT_NEAR(initiation_life(steel, reversed, true, 0) /
                  initiation_life(steel, reversed, false, 0),
              1, 1e-8);
}

TEST(Initiation, RelaxationIsMinersSumOverTheReversals) {
  const NotchCycle cycle{450, 0, 250};
  double reversals = 0;
  for (double damage = 0; damage < 1; ++reversals)
    damage += std::pow((steel.strength_coefficient - 250 * std::pow(reversals + 1, -0.1)) / 450,
                       1 / steel.strength_exponent);
  EXPECT_NEAR(initiation_life(steel, cycle, false, -0.1) / (reversals / 2), 1, 1e-3);
}

} // namespace
} // namespace weldtip::tests
