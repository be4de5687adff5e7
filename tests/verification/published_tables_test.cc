#include "support/run.h"

namespace weldtip::tests {
namespace {

struct PublishedRow {
  double sqrt_j_eff;
  double cycles;
  double measured;
  double difference;
};

/// Half a unit in the third digit.
double rounding(double value) { return 0.005 * std::pow(10, std::floor(std::log10(value))); }

/// The printed F_R are rounded, by up to `ratio_rounding`, and the printed lives were computed
/// before that: each may be off by its own rounding and by what that of F_R does to it.
void expect_table(const std::string &name, double slope, double ratio_rounding,
                  const std::vector<PublishedRow> &rows,
                  const std::vector<double> &reference = {}) {
  const Json levels = solve(cookbook(name)).at("comparisons").at(0).at("levels");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Json &level = levels.at(levels.size() - rows.size() + i);
    SCOPED_TRACE(level.dump());
    const PublishedRow &row = rows[i];
    const double share =
        ratio_rounding / level["F_R"].get<double>() + 5e-5 / level["sqrt_J"].get<double>();
    EXPECT_NEAR(level["sqrt_J_eff"], row.sqrt_j_eff, 5e-5 + share * row.sqrt_j_eff);
    EXPECT_NEAR(level["cycles"], row.cycles, rounding(row.cycles) + slope * share * row.cycles);
    EXPECT_NEAR(level["cycles_measured"], row.measured,
                rounding(row.measured) + 5e-4 * row.measured);
    EXPECT_NEAR(level["difference"], row.difference, 0.5 + slope * share * (100 + row.difference));
    if (!reference.empty()) {
      EXPECT_NEAR(level["cycles_reference"], reference[i],
                  rounding(reference[i]) + 5e-4 * reference[i]);
    }
  }
}

TEST(PublishedTables, ThinFrom8mmIsTables7And8Of2018) {
  expect_table("published_thin_from_8mm", 3.76, 5e-4,
               {{0.4813, 7.44e5, 7.54e5, -1},
                {0.6289, 2.72e5, 2.78e5, -2},
                {0.7228, 1.61e5, 1.67e5, -3},
                {0.8477, 8.86e4, 9.71e4, -9},
                {0.9822, 5.09e4, 6.01e4, -15}},
               {8.41e5, 3.46e5, 2.20e5, 1.36e5, 8.88e4});
}

TEST(PublishedTables, ThinFrom16mmIsTables7And9Of2018) {
  expect_table("published_thin_from_16mm", 3.76, 5e-4,
               {{0.5020, 6.35e5, 6.57e5, -3},
                {0.6557, 2.33e5, 2.44e5, -4},
                {0.7531, 1.38e5, 1.47e5, -6},
                {0.8830, 7.60e4, 8.58e4, -11},
                {1.0246, 4.34e4, 5.38e4, -19}},
               {7.43e5, 3.08e5, 1.96e5, 1.22e5, 8.03e4});
}

TEST(PublishedTables, BendingIsTable2Of2017) {
  expect_table(
      "published_bending_from_tension", 4.2, 5e-3,
      {{0.5417, 4.04e5, 4.18e5, -3}, {0.7179, 1.24e5, 1.09e5, 14}, {0.8827, 5.19e4, 4.48e4, 16}});
  const Json levels = solve(cookbook("published_bending_from_tension"))["comparisons"][0]["levels"];
  for (const int i : {0, 1}) {
    EXPECT_EQ(levels[i]["status"], "run-out");
    EXPECT_TRUE(levels[i].at("cycles").is_null());
    EXPECT_EQ(levels[i]["H"], 1);
  }
}

TEST(PublishedTables, LinearFitIsEquation15) {
  for (const auto &[name, slope, intercept] : {std::tuple{"published_thin_from_8mm", 1.0509, 0.979},
                                               {"published_thin_from_16mm", 1.1181, 0.9845}}) {
    const Json comparison = solve(cookbook(name)).at("comparisons").at(0);
    // Rounding five F_R by 5e-4 over 0.12 mm moves the slope by up to 0.01.
    EXPECT_NEAR(comparison["F_R_slope"], slope, 0.01);
    EXPECT_NEAR(comparison["F_R_intercept"], intercept, 0.001);
  }
}

TEST(PublishedTables, CorrectionFactorIsEquation13) {
  const Json levels = solve(cookbook("published_thin_from_8mm"))["comparisons"][0]["levels"];
  ASSERT_EQ(levels.size(), 5U);
  for (const Json &level : levels)
    EXPECT_TRUE(is_close(level["H"],
                         std::pow(1.5957, 1 / 3.76) *
                             std::pow(level["sqrt_J"].get<double>(), 4.23 / 3.76 - 1),
                         1e-4));
}

TEST(PublishedTables, Equation15GivesLivesAndItsCrossingWithNoSolve) {
  const Json results = solve(cookbook("published_linear_ratio"),
                             {"Fatigue/Levels given as=r_y", "Fatigue/Levels=0.104"});
  EXPECT_FALSE(results.contains("reference"));
  const Json &comparison = results.at("comparisons").at(0);
  EXPECT_TRUE(is_close(comparison["levels"][0]["cycles"],
                       2e6 * std::pow(0.37 / (0.6656 * (1.0509 * 0.104 + 0.979)), 3.76), 1e-12));
  EXPECT_TRUE(is_close(comparison["crossing_r_y"], 0.021 / 1.0509, 1e-6));
  EXPECT_THAT(comparison["warnings"].dump(), HasSubstr("extrapolated"));
}

TEST(PublishedTables, InnerCutOffAccountsForMostOfThePublishedDrivingForce) {
  const Json levels = solve(cookbook("thin_from_8mm"),
                            {"Plastic zone/Inner cut-off=2.5e-4"})["comparisons"][0]["levels"];
  // The independent solver's values with this cut-off. The paper prints 18.00 and 63.67.
  EXPECT_TRUE(is_close(levels[0]["F1_reference"], 17.75, 5e-3));
  EXPECT_TRUE(is_close(levels[4]["F1_reference"], 63.17, 5e-3));
}

} // namespace
} // namespace weldtip::tests
