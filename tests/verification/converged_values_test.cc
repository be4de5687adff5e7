#include "support/run.h"

namespace weldtip::tests {
namespace {

Json converged(const std::string &key) {
  return Json::parse(read_file(source("tests/verification/converged_values.json"))).at(key);
}

void expect_intensities(const Json &tip, const Json &expected, double side = 1) {
  const double magnitude =
      std::hypot(expected["K_I"].get<double>(), expected["K_II"].get<double>());
  EXPECT_TRUE(is_close(tip["J"], expected["J"], 1e-3));
  EXPECT_TRUE(is_close(tip["K_I"], expected["K_I"], 1e-3));
  EXPECT_NEAR(tip["K_II"], side * expected["K_II"].get<double>(), 1e-3 * magnitude);
  EXPECT_TRUE(is_close(tip["T"], expected["T"], 1e-2));
}

class ConvergedJoint : public testing::TestWithParam<int> {};

TEST_P(ConvergedJoint, IsMetAtDefaultSettings) {
  const Json expected = converged("joints").at(GetParam());
  const Json &geometry = expected["geometry"];
  const Json tips = solve(cookbook("t_joint"),
                          {setting(joint("Face plate thickness"), geometry["tf"]),
                           setting(joint("Web thickness"), geometry["tw"]),
                           setting(joint("Crack length"), geometry["a"]),
                           setting(joint("Jaw distance"), geometry.value("jaw_distance", 0.0)),
                           joint("Support=") + geometry["support"].get<std::string>(),
                           setting("Loading/Nominal stress", expected["nominal_stress"])})
                        .at("tips");
  ASSERT_EQ(tips.size(), 2U);
  for (const Json &tip : tips) {
    const double side = tip["name"] == "right" ? 1 : -1;
    expect_intensities(tip, expected, side);
    EXPECT_NEAR(tip["mpzr_angle"], side * expected["mpzr_angle"].get<double>(), 0.5);
    for (const char *key : {"mpzr_radius", "r_y", "F1"})
      EXPECT_TRUE(is_close(tip[key], expected[key], 5e-3)) << key;
    EXPECT_TRUE(is_close(tip["r_p"], 2 * tip["r_y"].get<double>(), 1e-12));

    const double square =
        std::pow(tip["K_I"].get<double>(), 2) + std::pow(tip["K_II"].get<double>(), 2);
    EXPECT_NEAR(tip["J"], square * (1 - 0.09) / 206000, tip["error"]["J"]);
    for (const char *key : {"J", "K_I", "r_y", "F1"})
      EXPECT_LE(tip["error"][key], 1e-3 * tip[key].get<double>()) << key;
  }
}

INSTANTIATE_TEST_SUITE_P(Verification, ConvergedJoint, testing::Range(0, 6));

TEST(ConvergedBending, OpensOneCrackAndClosesTheOther) {
  for (const int sign : {1, -1}) {
    const Outcome outcome =
        run(cookbook("t_joint_bending"), {setting("Loading/Transverse force", sign)});
    EXPECT_EQ(outcome.status, 0);
    const Json tips = outcome.results().at("tips");
    expect_intensities(tips.at(sign > 0 ? 0 : 1), converged("bending_unit_force"), sign);

    const Json &closed = tips.at(sign > 0 ? 1 : 0);
    EXPECT_EQ(closed["closed"], true);
    EXPECT_TRUE(is_close(closed["K_I"], -36.766, 1e-3));
    for (const char *key : {"mpzr_angle", "mpzr_radius", "r_y", "F1"})
      EXPECT_TRUE(closed.at(key).is_null()) << key;
    EXPECT_THAT(outcome.warnings(), HasSubstr("closed"));
  }
}

class ConvergedComparison : public testing::TestWithParam<const char *> {};

TEST_P(ConvergedComparison, IsMetAtDefaultSettings) {
  const Json expected = converged(GetParam());
  const Json results =
      solve(cookbook(GetParam()),
            expected.size() > 1
                ? Settings{"Fatigue/Solved ratio/Directions=own MPZR, reference MPZR, bisector"}
                : Settings{});
  ASSERT_EQ(results.at("comparisons").size(), expected.size());
  for (const Json &comparison : results["comparisons"]) {
    const Json &levels = expected.at(comparison["direction"].get<std::string>());
    ASSERT_EQ(comparison["levels"].size(), levels.size());
    for (std::size_t i = 0; i < levels.size(); ++i) {
      SCOPED_TRACE(comparison["direction"].dump() + " level " + std::to_string(i + 1));
      const Json &level = comparison["levels"][i];
      EXPECT_NEAR(level["F_R"], levels[i]["F_R"], 0.005);
      EXPECT_LE(level["error"]["F_R"], 1e-3 * level["F_R"].get<double>());
      for (const char *key :
           {"r_y", "sqrt_J", "load_reference", "load_target", "F1_reference", "F1_target"})
        EXPECT_TRUE(is_close(level[key], levels[i][key], 5e-3)) << key;
      for (const char *key : {"angle_reference", "angle_target"})
        EXPECT_NEAR(level[key], levels[i][key], 0.5) << key;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Verification, ConvergedComparison,
                         testing::Values("thin_from_8mm", "thin_from_16mm",
                                         "bending_from_tension"));

} // namespace
} // namespace weldtip::tests
