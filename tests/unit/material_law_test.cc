#include "model/material_input.h"

#include <weldtip/material_law.h>

#include <gtest/gtest.h>

#include <cmath>

namespace weldtip::tests {
namespace {

Material hardening_steel(double exponent, PlaneState state = PlaneState::strain) {
  return {206000, 0.3, 235, state, ramberg_osgood_law({527, exponent})};
}

TEST(MaterialLaw, RambergOsgoodFollowsItsCurveInATensileTest) {
  for (const double exponent : {0.005, 0.05, 0.13, 0.5, 1.0})
    for (const double stress : {1e-9, 1.0, 150.0, 235.0, 400.0, 520.0, 530.0}) {
      const double elastic = stress / 206000;
      const double plastic = std::pow(stress / 527, 1 / exponent);
      const MaterialLaw::Response response =
          plane_response(hardening_steel(exponent, PlaneState::stress),
                         {elastic + plastic, -0.3 * elastic - plastic / 2}, false);
      EXPECT_NEAR(response.stress.xx / stress, 1, 1e-9) << exponent << " " << stress;
      EXPECT_NEAR(response.stress.yy / stress, 0, 1e-9);
      EXPECT_NEAR(response.energy / (stress * (elastic / 2 + plastic / (1 + exponent))), 1, 1e-9);
    }
}

TEST(MaterialLaw, StressAndTangentAreTheDerivativesOfTheEnergy) {
  const Material steel = hardening_steel(0.13);
  for (const double size : {1e-6, 1e-3, 3e-3, 0.2}) {
    const Strain strain{size, -0.4 * size, 0.7 * size, -0.5 * size};
    const MaterialLaw::Response response = steel.law->respond(steel, strain);
    const double step = 1e-5 * size;
    auto column = response.tangent.value().begin();
    for (const auto &[part, work] : {std::pair{&Strain::xx, response.stress.xx},
                                     {&Strain::yy, response.stress.yy},
                                     {&Strain::xy, 2 * response.stress.xy},
                                     {&Strain::zz, response.stress.zz}}) {
      Strain more = strain;
      Strain less = strain;
      more.*part += step;
      less.*part -= step;
      const MaterialLaw::Response above = steel.law->respond(steel, more);
      const MaterialLaw::Response below = steel.law->respond(steel, less);
      EXPECT_NEAR((above.energy - below.energy) / (2 * step), work,
                  1e-6 * response.stress.von_mises());
      for (double Stress::*own : {&Stress::xx, &Stress::yy, &Stress::xy, &Stress::zz})
        EXPECT_NEAR((above.stress.*own - below.stress.*own) / (2 * step), (*column).*own, 0.01);
      ++column;
    }
  }
}

TEST(MaterialLaw, AnUnstrainedPointIsElastic) {
  const Material steel = hardening_steel(0.13);
  const MaterialLaw::Response response = steel.law->respond(steel, {});
  EXPECT_EQ(response.stress.xx, 0);
  EXPECT_NEAR(response.tangent.value()[0].xx, steel.lambda() + 2 * steel.shear_modulus(), 1e-6);
}

TEST(MaterialLaw, EqualCurvesGiveEqualMaterials) {
  EXPECT_TRUE(hardening_steel(0.13) == hardening_steel(0.13));
  EXPECT_FALSE(hardening_steel(0.13) == hardening_steel(0.14));
  EXPECT_NE(ramberg_osgood_law({527, 0.13}, HardeningCurve{660, 0.15}), hardening_steel(0.13).law);
}

TEST(MaterialLaw, WithoutAStrengthCoefficientTheProofStressIsTheYieldStrength) {
  EXPECT_NEAR(proof_stress(hardening_steel(0.13)).value(), 527 * std::pow(0.002, 0.13), 1e-6);
  const Material steel{206000, 0.3, 355, PlaneState::strain, ramberg_osgood_law({{}, 0.1})};
  EXPECT_NEAR(proof_stress(steel).value(), 355, 1e-6);
  EXPECT_FALSE(proof_stress(Material()));
}

} // namespace
} // namespace weldtip::tests
