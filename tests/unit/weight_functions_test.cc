#include "fatigue/growth/weight_functions.h"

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
}

TEST(WeightFunctions, EdgeCrackOfHalfTheThicknessIsTheIntegralOfTadasCubic) {
  // With d = a / t and z = x / a, the weight function of Tada 2000 is
  //   2 / sqrt(pi a) (g1 + g2 z + g3 z^2 + g4 z^3) / ((1 - d)^1.5 sqrt(1 - z^2)).
  // These are its coefficients at d = 1/2, where (1 - d)^5 = 1/32 and d^2 (1 - d)^2 = 1/16.
  const double root = std::pow(0.5, 1.5);
  const double g1 = 0.46 + 3.06 / 2 + 0.84 / 32 + 0.66 / 16;
  const double g2 = -3.52 / 4;
  const double g3 = 6.17 - 28.22 / 2 + 34.54 / 4 - 14.39 / 8 - root - 5.88 / 32 - 2.64 / 16;
  const double g4 = -6.63 + 25.16 / 2 - 31.04 / 4 + 14.41 / 8 + 2 * root + 5.04 / 32 + 1.98 / 16;
  // From 0 to 1, z^n / sqrt(1 - z^2) has the integrals pi/2, 1, pi/4, 2/3 and 3 pi/16 for n = 0
  // to 4.
  const double uniform = g1 * pi / 2 + g2 + g3 * pi / 4 + g4 * 2 / 3;
  const double rising = g1 + g2 * pi / 4 + g3 * 2 / 3 + g4 * 3 * pi / 16;
  const double scale = 2 * std::sqrt(0.5 / pi) / root;

  const EdgeCrack crack(0.5, 1);
  EXPECT_NEAR(crack.intensity(tension), scale * uniform, 1e-10);
  // The bending stress on the faces is 1 - z.
  EXPECT_NEAR(crack.intensity(bending), scale * (uniform - rising), 1e-10);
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
