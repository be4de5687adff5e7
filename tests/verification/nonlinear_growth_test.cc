#include "support/growth.h"

// The values of J are those of the second solvers in doc/nonlinear.md.
namespace weldtip::tests {
namespace {

/// Grows the cracks by 0.01 mm, in which K hardly changes.
Json first_growth(const std::filesystem::path &file, Settings settings) {
  settings.insert(settings.begin(),
                  {"Analysis=remaining life", "Solver/Tolerance=2e-2", growth("Threshold=0"),
                   growth("Growth limit=0.01"), growth("Flow stress=1e6")});
  return life_of_growth(run(file, settings));
}

// Contact takes J from 0.69666 to 0.14163, and the tip is almost in pure opening.
TEST(NonlinearGrowth, ContactSlowsTheOpenCrack) {
  EXPECT_TRUE(is_close(first_growth(cookbook("t_joint_contact"), {"Contact/Gap=0"}).at("cycles"),
                       0.01 / (5.21e-13 * std::pow(0.14163 * 206000 / 0.91, 1.5)), 0.06));
}

// A closed centre crack has no K, so contact leaves half of a reversed range.
TEST(NonlinearGrowth, FacesThatTouchAreWarnedOfInAWeldedJoint) {
  const auto grown = [](const Settings &more) {
    Settings settings{"Contact/Crack faces=frictionless", "Solver/Tolerance=1e-2",
                      growth("Growth limit=0.1")};
    settings.insert(settings.end(), more.begin(), more.end());
    return grow_centre_crack(settings);
  };
  const Outcome reversed = grown({growth("Stress ratio=-1")});
  EXPECT_TRUE(is_close(life_of_growth(reversed).at("cycles"), centre_crack_life(1, 1.1, 50), 0.02));
  EXPECT_THAT(reversed.warnings(), HasSubstr("many times too long"));
  EXPECT_THAT(grown({"Loading/Nominal stress=-100"}).warnings(), HasSubstr("many times too long"));
  EXPECT_THAT(grown({growth("Stress ratio=-1"), growth("Residual stress=relieved")}).warnings(),
              Not(HasSubstr("many times too long")));
  EXPECT_THAT(grown({}).warnings(), Not(HasSubstr("faces touch")));

  const Outcome whole = grown({"Loading/Nominal stress=-100", growth("Counted range=whole")});
  EXPECT_EQ(whole.status, 2);
  EXPECT_THAT(whole.errors, HasSubstr("Set Crack faces = free"));
  const Outcome cured = grown(
      {"Loading/Nominal stress=-100", growth("Counted range=whole"), "Contact/Crack faces=free"});
  EXPECT_TRUE(is_close(life_of_growth(cured).at("cycles"), centre_crack_life(1, 1.1), 0.01));
  EXPECT_THAT(cured.warnings(), Not(HasSubstr("frictionless")));
}

TEST(NonlinearGrowth, ASurfaceCrackIsWarnedOfARootThatTouches) {
  const Outcome outcome =
      run(cookbook("assess_cruciform"),
          {"Analysis=remaining life", "Contact/Crack faces=frictionless", "Solver/Tolerance=2e-2",
           growth("Stress ratio=-1"), growth("Crack place=upper right toe"),
           growth("Crack depth=1"), growth("Crack length=10")});
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.warnings(), HasSubstr("many times too long"));
}

// J over the stress squared is 2.8779e-5 at 10 MPa and 8.2765e-6 at 50 MPa, and the mode hardly
// changes. A linear joint would have 0.8 of its peak as its range.
TEST(NonlinearGrowth, LargeRotationIsSolvedAtBothEndsOfTheCycle) {
  const Json tips = first_growth(cookbook("lap_weld_rotation"),
                                 {"Loading/Nominal stress=40", growth("Stress ratio=0.2"),
                                  growth("Flow stress=1")})
                        .at("tips");
  const Json tip = tips[0]["K_peak"] > tips[1]["K_peak"] ? tips[0] : tips[1];
  EXPECT_TRUE(is_close(tip["K_I"].get<double>() / tip["K_peak"].get<double>(),
                       1 - 10 * std::sqrt(2.8779e-5) / (50 * std::sqrt(8.2765e-6)), 0.03));
}

// The fully plastic plate of general_solver_test.cc, with n = 3, at twice its load as the range.
TEST(NonlinearGrowth, PlasticityGrowsACrackByItsCyclicJ) {
  const std::string plate = "Geometry/Centre cracked plate/";
  const Json life = first_growth(
      source("prm/benchmarks/centre_crack.prm"),
      {plate + "Width=40", plate + "Height=120", plate + "Half crack length=10",
       "Material/State=plane strain", "Material/Young's modulus=1e8", "Material/Law=Ramberg-Osgood",
       setting("Material/Hardening exponent", 1.0 / 3), "Material/Strength coefficient=1000",
       setting("Loading/Nominal stress", 200 / std::sqrt(3)), growth("Flow stress=1")});
  EXPECT_TRUE(is_close(life.at("tips").at(0).at("K_I"),
                       std::sqrt(4 * 1e-3 * 100 * 5 * 2.242 * 1e8 / 0.91), 0.01));
}

} // namespace
} // namespace weldtip::tests
