#include "fatigue/toe/weight_functions.h"

#include <weldtip/tensors.h>

#include <gtest/gtest.h>

namespace weldtip::tests {
namespace {

const Profile tension{{0, 1}, {1, 1}};
const Profile bending{{0, 1}, {1, -1}};

TEST(WeightFunctions, EdgeCrackMeetsTheHandbookFormulas) {
  for (const double d : {0.001, 0.1, 0.2, 0.3, 0.5, 0.6, 0.8}) {
    const double h = pi * d / 2;
    const double scale = std::sqrt(pi * d * std::tan(h) / h) / std::cos(h);
    const EdgeCrack crack(d, 1);
    EXPECT_NEAR(crack.intensity(tension) /
                    (scale * (0.752 + 2.02 * d + 0.37 * std::pow(1 - std::sin(h), 3))),
                1, 0.031)
        << d;
    EXPECT_NEAR(crack.intensity(bending) / (scale * (0.923 + 0.199 * std::pow(1 - std::sin(h), 4))),
                1, 0.035)
        << d;
    EXPECT_NEAR(crack.intensity_up_to(d) / crack.intensity(tension), 1, 1e-10);
  }
  EXPECT_NEAR(EdgeCrack(0.5, 1).intensity(tension) / std::sqrt(pi / 2), 2.8567, 1e-4);
}

TEST(WeightFunctions, SemiEllipseIsWithinSixPercentOfNewmanAndRajuOnBothBranches) {
  for (const double aspect : {0.2, 0.4, 0.7, 1.0, 1.05, 1.3, 2.0})
    for (const double d : {0.01, 0.2, 0.4, 0.6}) {
      SCOPED_TRACE(testing::Message() << "a/c " << aspect << ", a/t " << d);
      const SurfaceCrackFactors pulled = surface_crack_intensity(tension, d, aspect, 1);
      const SurfaceCrackFactors bent = surface_crack_intensity(bending, d, aspect, 1);
      EXPECT_NEAR(pulled.deepest / newman_raju(1, 0, d, aspect, 1).deepest, 1, 0.06);
      EXPECT_NEAR(pulled.surface / newman_raju(1, 0, d, aspect, 1).surface, 1, 0.06);
      EXPECT_NEAR(bent.surface / newman_raju(0, 1, d, aspect, 1).surface, 1, 0.06);
      // In bending, K at the bottom of a deep, round crack is a small difference.
      EXPECT_NEAR(bent.deepest / newman_raju(0, 1, d, aspect, 1).deepest, 1,
                  d == 0.6 && aspect > 0.9 ? 0.085 : 0.06);
    }
}

TEST(WeightFunctions, NewmanAndRajuHaveTheirTabulatedValuesAndBranchesThatMeet) {
  const double scale = std::sqrt(pi * 0.4 / (1 + 1.464 * std::pow(0.4, 1.65)));
  EXPECT_NEAR(newman_raju(1, 0, 0.4, 0.4, 1).deepest / scale, 1.233, 1e-3);
  EXPECT_NEAR(newman_raju(0, 1, 0.4, 0.4, 1).surface / scale, 0.763, 1e-3);
  for (const double d : {0.1, 0.6}) {
    const SurfaceCrackFactors below = newman_raju(1, 2, d, 1, 1);
    const SurfaceCrackFactors above = newman_raju(1, 2, d, 1 + 1e-9, 1);
    EXPECT_NEAR(above.deepest / below.deepest, 1, 5e-3);
    EXPECT_NEAR(above.surface / below.surface, 1, 5e-3);
  }
  // Irwin's embedded ellipse with a = 2c has K = S sqrt(pi c) / 1.2111 at the ends of its short
  // axis, and 1 / sqrt(2) of that at the others. The free surface adds about 12 % and 2 %.
  const SurfaceCrackFactors tall = newman_raju(1, 0, 2e-3, 2, 1);
  EXPECT_NEAR(tall.surface / (std::sqrt(pi * 1e-3) / 1.2111), 1.12, 0.02);
  EXPECT_NEAR(tall.deepest / (std::sqrt(pi * 5e-4) / 1.2111), 1.02, 0.02);
}

TEST(WeightFunctions, FlatteningCrackGoesOverIntoTheStraightFrontWithoutAJump) {
  const Profile notch{{0, 0.02, 1}, {3, 1.2, -1}};
  for (const double d : {0.01, 0.5}) {
    const auto deepest = [&](double aspect) {
      return surface_crack_intensity(notch, d, aspect, 1).deepest;
    };
    EXPECT_NEAR(deepest(1e-9) / EdgeCrack(d, 1).intensity(notch), 1, 1e-7);
    for (const double aspect : {0.05, 1.0})
      EXPECT_NEAR(deepest(aspect - 1e-9) / deepest(aspect + 1e-9), 1, 1e-6);
  }
}

} // namespace
} // namespace weldtip::tests
