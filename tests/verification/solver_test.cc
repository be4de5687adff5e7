#include "support/run.h"

namespace weldtip::tests {
namespace {

/// Of the 8 mm joint at 57.75 MPa, by the independent solver.
constexpr double t_joint_j = 0.21733;

struct Method {
  const char *strategy;
  int degree;
  double tolerance;
};

class Strategy : public testing::TestWithParam<Method> {};

TEST_P(Strategy, MeetsItsToleranceWithAnHonestEstimate) {
  const auto [strategy, degree, tolerance] = GetParam();
  const Outcome outcome = run(cookbook("t_joint"), {std::string("Solver/Strategy=") + strategy,
                                                    setting("Solver/Polynomial degree", degree),
                                                    setting("Solver/Tolerance", tolerance)});
  ASSERT_EQ(outcome.status, 0) << outcome.out;
  const Json results = outcome.results();
  const Json &tip = results["tips"][0];
  EXPECT_NEAR(tip["J"], t_joint_j, tip["error"]["J"].get<double>() + 5e-6);
  EXPECT_LE(tip["error"]["J"], tolerance * t_joint_j);
  EXPECT_NEAR(tip["K_I"], 218.23, tip["error"]["K_I"].get<double>() + 5e-3);
  for (const Json &cycle : results.at("cycles"))
    EXPECT_THAT(outcome.out, HasSubstr(" " + cycle["unknowns"].dump() + " unknowns"));
}

INSTANTIATE_TEST_SUITE_P(Verification, Strategy,
                         testing::Values(Method{"tips", 1, 3e-2}, Method{"tips", 2, 1e-3},
                                         Method{"tips", 3, 1e-3}, Method{"tips", 5, 1e-5},
                                         Method{"tips", 8, 1e-3}, Method{"Kelly", 2, 1e-2},
                                         Method{"Kelly", 4, 1e-3}, Method{"goal oriented", 1, 0.1},
                                         Method{"goal oriented", 3, 1e-3},
                                         Method{"uniform", 4, 5e-2}));

TEST(Solver, HalfModelEqualsTheWholeOne) {
  for (const char *support : {"Support=jaws", "Support=underside"}) {
    const Json half = solve(cookbook("t_joint"), {joint(support)});
    const Json whole = solve(cookbook("t_joint"), {joint(support), joint("Use symmetry=false")});
    EXPECT_LT(half["unknowns"], 0.55 * whole["unknowns"].get<double>());
    expect_same_numbers(half["tips"], whole["tips"], 1e-6);
  }
}

TEST(Solver, MirroredJointAndLoadSwapTheTips) {
  const Json one = solve(cookbook("t_joint"),
                         {joint("Left crack length=1"), "Loading/Transverse force=1"})["tips"];
  const Json other = solve(cookbook("t_joint"),
                           {joint("Right crack length=1"), "Loading/Transverse force=-1"})["tips"];
  for (const int i : {0, 1}) {
    for (const char *key : {"J", "K_I", "T", "r_y", "F1"})
      EXPECT_TRUE(is_close(one[i][key], other[1 - i][key], 1e-6)) << key;
    for (const char *key : {"K_II", "mpzr_angle"})
      EXPECT_TRUE(is_close(one[i][key], -other[1 - i][key].get<double>(), 1e-6)) << key;
  }
}

TEST(Solver, TensionAndBendingAddUp) {
  const Json tip = solve(cookbook("t_joint_underside"), {"Loading/Transverse force=2"})["tips"][0];
  EXPECT_TRUE(is_close(tip["K_I"], 303.45 + 2 * 36.766, 1e-3));
  EXPECT_TRUE(is_close(tip["T"], -40.09 - 2 * 0.56118, 1e-2));
}

TEST(Solver, TinyLoadNeedsNoFinerMesh) {
  const Json results = solve(cookbook("t_joint"), {"Loading/Nominal stress=0.005775"});
  const Json &tip = results["tips"][0];
  EXPECT_LT(results["unknowns"], 15000);
  EXPECT_TRUE(is_close(tip["J"], 1e-8 * t_joint_j, 1e-3));
  EXPECT_TRUE(is_close(tip["F1"], 235 * std::sqrt(3) * tip["r_y"].get<double>(), 1e-3));
}

TEST(Solver, WideYieldingIsFlaggedInEveryOutput) {
  for (const double stress : {200.0, 5000.0}) {
    const Outcome outcome = run(cookbook("t_joint"), {setting("Loading/Nominal stress", stress)});
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    EXPECT_EQ(outcome.results()["tips"][0]["small_scale_yielding"], false);
    for (const char *file :
         {"results.json", "tips.csv", "plastic_boundary.csv", "log.txt", "solution.vtu"})
      EXPECT_THAT(outcome.files.at(file), HasSubstr("Small-scale yielding is over")) << file;
    for (const char *file :
         {"results.json", "tips.csv", "plastic_boundary.csv", "angular_profile.csv", "log.txt"})
      EXPECT_THAT(outcome.files.at(file), Not(testing::ContainsRegex("\\b(nan|inf)\\b"))) << file;
  }
  EXPECT_EQ(run(cookbook("t_joint")).warnings(), "[]");
}

TEST(Solver, WideYieldingIsFlaggedWhateverIsListedAndNotRefinedFor) {
  EXPECT_THAT(
      run(cookbook("t_joint"), {"Loading/Nominal stress=600", "Postprocess/List="}).warnings(),
      HasSubstr("Small-scale yielding is over"));
  EXPECT_THAT(
      run(cookbook("t_joint"), {joint("Left crack length=5"), joint("Right crack length=0.5")})
          .warnings(),
      HasSubstr("larger than the distance"));
  EXPECT_LE(solve(cookbook("t_joint"), {joint("Crack length=3.99")})["cycles"].size(), 2U);
}

TEST(Solver, NotConvergingIsExitThreeAndSaysSo) {
  const Outcome stopped =
      run(cookbook("t_joint"), {"Solver/Strategy=uniform", "Solver/Maximum unknowns=10000"});
  EXPECT_EQ(stopped.status, 3);
  EXPECT_EQ(stopped.results()["converged"], false);
  EXPECT_EQ(stopped.results()["trustworthy"], false);
  EXPECT_LE(stopped.results()["unknowns"], 10000);
  EXPECT_THAT(stopped.files.at("tips.csv"), HasSubstr("Not converged within 10000 unknowns"));

  for (const char *name : {"t_joint", "thin_from_8mm"}) {
    const Outcome unstarted = run(cookbook(name), {"Solver/Maximum unknowns=100"});
    EXPECT_EQ(unstarted.status, 3);
    EXPECT_THAT(unstarted.warnings(), HasSubstr("Raise Solver/Maximum unknowns"));
  }
  const Outcome compared =
      run(cookbook("thin_from_8mm"), {"Solver/Polynomial degree=2", "Solver/Maximum cycles=2"});
  EXPECT_EQ(compared.status, 3);
  EXPECT_THAT(compared.files.at("governing.csv"), HasSubstr("Not converged"));
}

} // namespace
} // namespace weldtip::tests
