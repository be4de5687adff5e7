// The expected values are those of a second solver, on quartic triangles: see doc/nonlinear.md.

#include "support/decks.h"

namespace weldtip::tests {
namespace {

Settings with_plasticity(const Settings &more) {
  Settings settings{"Material/Law=Ramberg-Osgood", "Material/Strength coefficient=527",
                    "Material/Hardening exponent=0.13", "Solver/Tolerance=3e-3"};
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

Json tip_with_largest_j(const Json &results) {
  const Json &tips = results.at("tips");
  return *std::max_element(tips.begin(), tips.end(),
                           [](const Json &a, const Json &b) { return a["J"] < b["J"]; });
}

void expect_plastic_j(const std::string &name, const std::string &load,
                      const std::vector<std::pair<double, double>> &expected) {
  for (const auto &[size, j] : expected) {
    const Json results = solve(
        cookbook(name), with_plasticity({setting("Loading/" + load, size), "Postprocess/List="}));
    EXPECT_TRUE(is_close(tip_with_largest_j(results)["J"], j, 5e-3)) << size;
  }
}

TEST(PlasticJoints, ThickInTension) {
  expect_plastic_j("t_joint", "Nominal stress", {{57.75, 0.22168}, {85, 0.50079}, {105, 0.82868}});
}

TEST(PlasticJoints, ThinInTension) {
  expect_plastic_j("t_joint_thin", "Nominal stress",
                   {{49.64, 0.19399}, {65, 0.43137}, {80, 1.0604}});
}

TEST(PlasticJoints, ThickInBending) {
  expect_plastic_j("t_joint_bending", "Transverse force",
                   {{4.6, 0.13121}, {6.75, 0.29643}, {8.75, 0.53489}});
}

TEST(PlasticJoints, TheCyclicJIsFourTimesThatOfHalfTheLoadOnTheCyclicCurve) {
  const Outcome outcome =
      run(cookbook("t_joint_thin"),
          with_plasticity(
              {"Material/Strength coefficient=2000", "Material/Cyclic strength coefficient=527",
               "Material/Cyclic hardening exponent=0.13", "Loading/Nominal stress=99.28"}));
  const Json results = outcome.results();
  const Json tip = results["tips"][0];
  EXPECT_TRUE(is_close(tip["delta_J"], 4 * 0.19399, 5e-3));
  EXPECT_TRUE(is_close(tip["J_elastic"], 4 * 0.1716, 3e-3));
  EXPECT_TRUE(is_close(tip["delta_J_ratio"], 0.19399 / 0.1716, 5e-3));
  for (const char *key : {"J", "J_elastic", "J_ratio", "delta_J"})
    EXPECT_GT(tip.at("error").at(key), 0) << key;

  // K is the elastic one, and is named as such.
  EXPECT_TRUE(is_close(tip["K_I"], 2 * 165.9, 3e-3));
  EXPECT_EQ(results["physics"], "deformation plasticity");
  EXPECT_THAT(results["elastic_estimates"].get<std::string>(), HasSubstr("K_I, K_II, T"));
  EXPECT_THAT(outcome.files.at("report.html"), HasSubstr("(elastic)"));
  EXPECT_THAT(outcome.warnings(), HasSubstr("times the elastic one"));
  EXPECT_THAT(outcome.warnings(), HasSubstr("proof stress is 891.6 MPa"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("no cyclic curve")));
}

TEST(PlasticJoints, AMaterialThatDoesNotYieldHasTheElasticCyclicJAndZone) {
  const Outcome outcome =
      run(cookbook("t_joint"), with_plasticity({"Material/Strength coefficient=1e7"}));
  const Json tip = outcome.results()["tips"][0];
  EXPECT_TRUE(
      is_close(tip["delta_J"], (218.2 * 218.2 + 39.7 * 39.7) * (1 - 0.3 * 0.3) / 206000, 3e-3));
  EXPECT_TRUE(is_close(tip["J_ratio"], 1, 1e-3));
  EXPECT_THAT(outcome.out, HasSubstr("no cyclic curve"));
  const std::vector<CsvRow> rays = csv_rows(outcome.files.at("plastic_boundary.csv"));
  ASSERT_GT(rays.size(), 72);
  // The true zone is read from the cells' own stress, which is coarse nearest the tip.
  for (std::size_t ray = 12; ray <= 60; ray += 6) {
    const auto number = [&](const char *key) {
      return std::stod(rays[ray].at(key + std::string(" [mm]")));
    };
    EXPECT_NEAR(number("true_radius"), number("radius"),
                0.02 * number("radius") +
                    (number("radius") < 0.05 ? number("true_radius_error") : 0))
        << ray;
  }
}

TEST(PlasticJoints, SweepSolvesEachLoadAndNamesItsElasticColumns) {
  const Outcome outcome =
      run(cookbook("t_joint_plastic"),
          {"Analysis=sweep", "Solver/Tolerance=1e-2", "Sweep/Variable 1/Parameter=Nominal stress",
           "Sweep/Variable 1/Values=49.64, 80"});
  const std::vector<CsvRow> rows = csv_rows(outcome.files.at("sweep.csv"));
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_TRUE(is_close(std::stod(rows[0].at("J [N/mm]")), 0.19399, 1e-2));
  EXPECT_TRUE(is_close(std::stod(rows[1].at("J [N/mm]")), 1.0604, 1e-2));
  EXPECT_TRUE(is_close(std::stod(rows[0].at("J_elastic [N/mm]")), 0.1716, 1e-2));
  EXPECT_THAT(outcome.files.at("sweep.csv"), HasSubstr("elastic estimates"));
}

void expect_lap_j(const Settings &sheets, const std::vector<std::pair<double, double>> &expected) {
  for (const auto &[stress, share] : expected) {
    Settings settings = sheets;
    settings.insert(settings.end(), {setting("Loading/Nominal stress", stress),
                                     "Postprocess/List=", "Solver/Tolerance=3e-3"});
    const Outcome outcome = run(cookbook("lap_weld_rotation"), settings);
    EXPECT_TRUE(is_close(tip_with_largest_j(outcome.results())["J"], share * stress * stress, 5e-3))
        << stress;
    EXPECT_THAT(outcome.warnings(), Not(HasSubstr("Rotations are not small")));
  }
}

TEST(TurningLapWelds, LikeSheets) {
  expect_lap_j(
      {"Geometry/Lap weld/Upper sheet thickness=2", "Geometry/Lap weld/Lower sheet thickness=2"},
      {{0.01, 1.1221e-5}, {50, 1.1186e-5}, {100, 1.1158e-5}, {200, 1.1109e-5}});
}

TEST(TurningLapWelds, ASheetOnAPlate) {
  expect_lap_j({}, {{0.01, 1.3957e-4}, {2, 7.7706e-5}, {10, 2.8779e-5}, {50, 8.2765e-6}});
  EXPECT_THAT(run(cookbook("lap_weld_rotation"),
                  {"Solver/Large rotation=false", "Loading/Nominal stress=2"})
                  .warnings(),
              HasSubstr("Set Solver/Large rotation = true"));
}

TEST(PlasticCheck, ItAddsNumbersToTheWarningsAndLeavesTheLives) {
  const Settings level{"Fatigue/Levels given as=target load", "Fatigue/Levels=80",
                       "Fatigue/Solved ratio/Directions=reference MPZR",
                       "Fatigue/Solved ratio/Match target load by=r_y"};
  const Outcome plain = run(cookbook("thin_from_8mm"), level);
  EXPECT_THAT(plain.warnings(), HasSubstr("To see by how much, set Material/Law"));
  const Outcome checked = run(cookbook("thin_from_8mm_plastic"), level);
  ASSERT_EQ(checked.status, 0) << checked.out << checked.errors;
  const Json row = checked.results()["governing"][0];
  for (const char *key : {"F_R", "cycles"})
    EXPECT_EQ(row[key], plain.results()["governing"][0][key]);
  EXPECT_TRUE(is_close(row["J_ratio_target"], 1.0604 / (0.1716 * std::pow(80 / 49.64, 2)), 0.01));
  for (const char *key : {"J_ratio_reference", "delta_J_ratio_reference", "delta_J_ratio_target"})
    EXPECT_GT(row.at(key), 1) << key;
  for (const char *file : {"results.json", "governing.csv", "report.html"})
    EXPECT_THAT(checked.files.at(file), HasSubstr("At 80 MPa, its elastic-plastic J is 2.3"))
        << file;
  EXPECT_THAT(checked.warnings(), Not(HasSubstr("set Material/Law")));
}

/// The plate of the decks at 150 MPa, whose material has these lines after its elastic constants.
Json pulled_plate_tip(const std::string &material, const Settings &settings) {
  Settings all{"Solver/Tolerance=0.03"};
  all.insert(all.end(), settings.begin(), settings.end());
  const Outcome outcome =
      run_deck(PlateDeck::body() + PlateDeck::sets + "*MATERIAL, NAME=steel\n" + material +
                   "*SOLID SECTION, ELSET=plate, MATERIAL=steel\n*BOUNDARY\nbase, 2\ncorner, "
                   "1\n*STEP\n*STATIC\n"
                   "*DLOAD\n51, P3, -150\n52, P3, -150\n53, P3, -150\n54, P3, -150\n55, P3, "
                   "-150\n*END STEP\n",
               all);
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  return outcome.results().at("tips").at(0);
}

TEST(LawsByRegion, EveryWayToGiveACurveGivesTheSameJ) {
  // The plastic strain alpha (s0 / E) (stress / s0)^5 is 0.002 at s0 = 250 MPa, with alpha = 1.6.
  const std::string own = "*DEFORMATION PLASTICITY\n200000, 0.3, 250, 5, 1.6\n";
  const std::string elastic = "*ELASTIC\n200000, 0.3\n";
  const Settings law{"Material/Law=Ramberg-Osgood", "Material/Hardening exponent=0.2"};
  const Json tip = pulled_plate_tip(own, {});
  EXPECT_GT(tip["J_ratio"], 1.2);
  const double j = tip["J"];
  EXPECT_TRUE(is_close(pulled_plate_tip(elastic + "*PLASTIC\n250, 0\n", law)["J"], j, 1e-5));
  EXPECT_TRUE(is_close(
      pulled_plate_tip(elastic, {law[0], law[1], mesh("Materials=plate: 200000, 0.3, 250")})["J"],
      j, 1e-5));
  EXPECT_TRUE(is_close(
      pulled_plate_tip(elastic, {mesh("Materials=plate: 200000, 0.3, 250, 866.4311, 0.2")})["J"], j,
      1e-5));

  EXPECT_TRUE(is_close(pulled_plate_tip(own, {"Material/Law=linear elastic"})["J"],
                       tip["J_elastic"], 0.03));
  EXPECT_FALSE(
      pulled_plate_tip(elastic,
                       {law[0], law[1], mesh("Materials=plate: 200000, 0.3, 250, linear elastic")})
          .contains("J_ratio"));
}

TEST(LawsByRegion, DecksMaterialWithoutPlasticityStaysElastic) {
  // The crack lies in an elastic plate. Only a row of elements at the far end may yield.
  const auto pulled = [](const std::string &end_material, const Settings &settings) {
    return run_deck(PlateDeck::body() + PlateDeck::sets +
                        "*ELSET, ELSET=end, GENERATE\n51, 55\n"
                        "*MATERIAL, NAME=hard\n*ELASTIC\n200000, 0.3\n"
                        "*MATERIAL, NAME=mild\n" +
                        end_material +
                        "*SOLID SECTION, ELSET=plate, MATERIAL=hard\n"
                        "*SOLID SECTION, ELSET=end, MATERIAL=mild\n"
                        "*BOUNDARY\nbase, 2\ncorner, 1\n*STEP\n*STATIC\n"
                        "*DLOAD\nend, P3, -150\n*END STEP\n",
                    settings);
  };
  // Tada's K for 150 MPa gives the elastic J. A plate that yielded would have over 1.2 times that.
  const double j = std::pow(5 * edge_crack_k(), 2) * (1 - 0.3 * 0.3) / 200000;
  const Settings law{"Solver/Tolerance=0.01", "Material/Law=Ramberg-Osgood",
                     "Material/Hardening exponent=0.2"};
  const std::string own_curve = "*DEFORMATION PLASTICITY\n200000, 0.3, 250, 5, 1.6\n";
  for (const std::string &mild :
       {std::string("*ELASTIC\n200000, 0.3\n*PLASTIC\n250, 0\n"), own_curve}) {
    const Outcome outcome = pulled(mild, law);
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
    EXPECT_TRUE(is_close(outcome.results()["tips"][0]["J"], j, 0.03)) << mild;
    EXPECT_THAT(outcome.warnings(), HasSubstr("stay linear elastic"));
  }
  // The elastic material needs no curve, so the law may be named without one.
  EXPECT_EQ(pulled(own_curve, {law[0], law[1]}).status, 0);
}

} // namespace
} // namespace weldtip::tests
