#include "support/growth.h"

namespace weldtip::tests {
namespace {

constexpr const char *growth_units = "Units=mm/cycle and MPa mm^0.5";

// With R = 0.5 the peak is twice the range.
TEST(GrowthEnds, ToughnessLimitsThePeakOfK) {
  const Json life = life_of_growth(grow_centre_crack(
      {growth(growth_units), growth("Toughness=600"), growth("Stress ratio=0.5")}));
  EXPECT_EQ(life.at("end"), "toughness");
  EXPECT_TRUE(is_close(end_of_tip(life).x, 9 / pi, 1e-3));
  EXPECT_TRUE(is_close(life.at("cycles"), centre_crack_life(1, 9 / pi), 1e-3));
}

TEST(GrowthEnds, EveryOutputSaysThatFractureWasNotChecked) {
  const Outcome outcome = grow_centre_crack({growth("Growth limit=0.1")});
  EXPECT_EQ(life_of_growth(outcome).at("fracture_check"), "not checked");
  EXPECT_THAT(outcome.out, HasSubstr("This is no fracture assessment"));
  EXPECT_THAT(outcome.files.at("report.html"), HasSubstr("fracture was not checked"));
  for (const char *file : {"remaining_life_tips.csv", "remaining_life_path.csv"})
    EXPECT_EQ(csv_rows(outcome.files.at(file)).back().at("fracture_check"), "not checked");
}

// In plane strain, a deeply cracked strip has the limit moment 1.455 b^2 / 4 times the flow stress.
TEST(GrowthEnds, LigamentYieldsAtItsLimitMoment) {
  const Json life = life_of_growth(
      run(source("prm/benchmarks/edge_crack_tension.prm"),
          {"Analysis=remaining life", "Geometry/Edge cracked plate/Width=20",
           "Geometry/Edge cracked plate/Height=120", "Geometry/Edge cracked plate/Crack length=5",
           "Material/State=plane strain", "Loading/Nominal stress=0", "Loading/Bending stress=100",
           growth("Flow stress=300")}));
  EXPECT_EQ(life.at("end"), "ligament yield");
  EXPECT_TRUE(is_close(life.at("growth"), 15 - std::sqrt(4 * 100 * 400 / 6.0 / 1.455 / 300), 0.01));
}

TEST(GrowthEnds, CracksEndAtASurfaceOrAtEachOther) {
  const Settings settings{"Analysis=remaining life", growth("Flow stress=1e9"),
                          "Solver/Tolerance=3e-3"};
  const Json met = life_of_growth(run(source("prm/benchmarks/double_edge_crack.prm"), settings));
  EXPECT_EQ(met.at("end"), "another crack");
  EXPECT_LT(norm(end_of_tip(met, 0) - end_of_tip(met, 1)), 0.5);
  Settings single = settings;
  single.emplace_back("Geometry/Edge cracked plate/Both edges=false");
  const Json through = life_of_growth(run(source("prm/benchmarks/double_edge_crack.prm"), single));
  EXPECT_EQ(through.at("end"), "surface");
  EXPECT_TRUE(is_close(through.at("growth"), 75, 1e-4));
}

TEST(GrowthEnds, CrackBelowTheThresholdOrClosedDoesNotGrow) {
  for (const char *load : {"30", "-100"}) {
    const Outcome outcome = grow_centre_crack({std::string("Loading/Nominal stress=") + load});
    const Json life = life_of_growth(outcome);
    EXPECT_EQ(life.at("end"), "arrest");
    EXPECT_TRUE(life.at("cycles").is_null());
    EXPECT_THAT(outcome.warnings(), HasSubstr("No crack grows"));
  }
}

/// Forces P at the middle of a crack's faces give K = P / sqrt(pi a), which falls as it grows. It
/// starts at a = 2 mm, and the model is a quarter of the plate.
Outcome run_wedged_crack(double force, Settings settings) {
  const Scratch scratch;
  const auto script = scratch.write("wedged.geo", R"(
    Point(1) = {0, 0, 0, 0.3}; Point(2) = {2, 0, 0, 0.5}; Point(3) = {1000, 0, 0, 500}; Point(4) = {1000, 1000, 0, 500}; Point(5) = {0, 1000, 0, 500};
    Point(6) = {0.02, 0, 0, 0.3};
    Line(1) = {1, 6}; Line(2) = {6, 2}; Line(3) = {2, 3}; Line(4) = {3, 4}; Line(5) = {4, 5}; Line(6) = {5, 1};
    Curve Loop(1) = {1:6}; Plane Surface(1) = {1};
    Physical Surface("plate") = {1}; Physical Curve("ligament") = {3}; Physical Curve("middle") = {6}; Physical Curve("wedge") = {1};
  )");
  settings.insert(settings.end(), {mesh("Symmetry planes=ligament, middle"),
                                   mesh("Forces=wedge: 0, ") + std::to_string(force / 2)});
  return run_mesh(script, settings);
}

TEST(GrowthEnds, FallingKArrestsAtTheThreshold) {
  const Json life = life_of_growth(run_wedged_crack(250, {"Analysis=remaining life"}));
  EXPECT_EQ(life.at("end"), "arrest");
  EXPECT_TRUE(life.at("cycles").is_null());
  EXPECT_TRUE(is_close(end_of_tip(life).x, std::pow(250.0 / 63, 2) / pi, 2e-3));
}

TEST(GrowthEnds, FallingKWithoutAThresholdGivesALowerBound) {
  const double force = 25;
  const Outcome outcome = run_wedged_crack(
      force, {"Analysis=remaining life", growth("Threshold=0"), growth("Required cycles=2e9")});
  const Json life = life_of_growth(outcome);
  EXPECT_TRUE(life.at("cycles").is_null());
  EXPECT_EQ(life.at("lasts"), true);
  EXPECT_LT(life.at("growth"), 3);
  EXPECT_TRUE(is_close(life.at("cycles_so_far"),
                       0.4 * std::pow(pi, 1.5) / (5.21e-13 * std::pow(force, 3)) *
                           (std::pow(end_of_tip(life).x, 2.5) - std::pow(2, 2.5)),
                       5e-3));
  EXPECT_THAT(outcome.warnings(), HasSubstr("the life is longer than that"));
}

// The allowable load is the one whose K is at the threshold where the tracing stopped.
TEST(GrowthEnds, RestingCrackWithFallingKGetsABoundOnItsUtilisation) {
  const double force = 100;
  const Json results =
      run_wedged_crack(force, {"Analysis=assessment", "Assessment/Methods=crack growth"}).results();
  const Json &assessment = results.at("assessment");
  EXPECT_TRUE(assessment.at("cycles").is_null());
  EXPECT_LT(assessment.at("utilisation"), 0.5);
  // K falls to half the threshold at a = 3.2 mm, and the plate's edge is 1000 mm away.
  EXPECT_GT(assessment.at("utilisation"), force / std::sqrt(pi * 20) / 63);
}

// This crack stops at a = 5 mm, after 14 million cycles. A load f times as high gets there in
// 1 / f^3 of them.
TEST(GrowthEnds, CrackThatStopsLateIsNotTracedFurther) {
  const double force = 250;
  const Outcome outcome =
      run_wedged_crack(force, {"Analysis=assessment", "Assessment/Methods=crack growth",
                               "Assessment/Required cycles=1e5", growth("Flow stress=1e9")});
  const Json assessment = outcome.results().at("assessment");
  EXPECT_TRUE(assessment.at("cycles").is_null());
  const double cycles = 0.4 * std::pow(pi, 1.5) / (5.21e-13 * std::pow(force, 3)) *
                        (std::pow(std::pow(force / 63, 2) / pi, 2.5) - std::pow(2, 2.5));
  EXPECT_TRUE(is_close(assessment.at("utilisation"), std::cbrt(1e5 / cycles), 0.01));
  EXPECT_THAT(outcome.out, Not(HasSubstr("Growing the cracks further")));
}

// The longer crack bends the weld until the other tip closes, which curls as it comes to rest.
TEST(GrowthEnds, TipThatIsBeingClosedDoesNotEndTheLife) {
  const std::string joint = "Geometry/Stake welded T-joint/";
  const Scratch scratch;
  const Outcome outcome =
      run(scratch.write("joint.prm", "set Analysis = remaining life"),
          {joint + "Face plate thickness=6.1115", joint + "Web thickness=6.7363",
           joint + "Left crack length=1.6462", joint + "Right crack length=2.2055",
           joint + "Jaw distance=2.9222", "Loading/Nominal stress=50",
           "Material/Yield strength=355", growth("Threshold=0"), growth("Growth limit=1.1416")});
  const Json life = life_of_growth(outcome);
  EXPECT_EQ(life.at("end"), "growth limit");
  EXPECT_EQ(life.at("place"), "right");
  EXPECT_THAT(outcome.warnings(), HasSubstr("closes this tip"));
  // A false end in either tracing would call for a third.
  EXPECT_EQ(outcome.out.find("Growing them again"), outcome.out.rfind("Growing them again"));

  // The leading tip's own life, by the midpoint rule.
  const std::vector<CsvRow> rows = csv_rows(outcome.files.at("remaining_life_path.csv"));
  const auto at = [&](std::size_t row, const char *key) { return std::stod(rows[row].at(key)); };
  double cycles = 0;
  for (std::size_t i = 1; rows.at(i).at("tip") == "right"; ++i)
    cycles += (at(i, "growth [mm]") - at(i - 1, "growth [mm]")) / 5.21e-13 /
              std::pow((at(i, "K_I [MPa mm^0.5]") + at(i - 1, "K_I [MPa mm^0.5]")) / 2, 3);
  EXPECT_TRUE(is_close(life.at("cycles"), cycles, 0.02));
}

TEST(GrowthEnds, StepThatCannotBeSolvedKeepsThePathSoFar) {
  const Outcome outcome = run(cookbook("stake_weld_growth"), {"Solver/Maximum unknowns=17000"});
  EXPECT_EQ(outcome.status, 3);
  const Json life = outcome.results().at("remaining_life");
  EXPECT_EQ(life.at("end"), "unfinished");
  EXPECT_TRUE(life.at("cycles").is_null());
  EXPECT_THAT(outcome.warnings(), HasSubstr("Solver/Maximum unknowns"));
  EXPECT_EQ(outcome.files.count("remaining_life_path.csv"), 1U);
}

TEST(GrowthEnds, JointWithoutACrackIsRefusedWithItsToes) {
  EXPECT_TRUE(is_refused(cookbook("assess_fillet"), {"Analysis=remaining life"}, "Its toes are"));
}

TEST(GrowthEnds, ToesOfAMeshWithARootAreNamed) {
  const Outcome outcome = run_mesh(source("tests/meshes/cruciform_quarter.geo"),
                                   {"Analysis=remaining life", mesh("Cracks=roots"),
                                    mesh("Symmetry planes=px, py"), mesh("Tractions=right: 110, 0"),
                                    growth("Growth limit=0.05"), "Solver/Tolerance=1e-2"});
  EXPECT_EQ(life_of_growth(outcome).at("not_assessed"), "toe 1; toe 2");
  EXPECT_THAT(outcome.warnings(), HasSubstr("may start sooner at: toe 1, toe 2"));
}

TEST(GrowthEnds, SweepHasTheLifeOfEachCase) {
  const Outcome outcome = grow_centre_crack(
      {"Analysis=sweep", "Sweep/Analysis=remaining life", growth("Growth limit=0.2"),
       "Sweep/Variable 1/Parameter=Nominal stress", "Sweep/Variable 1/Values=50, 100"});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const std::vector<CsvRow> rows = csv_rows(outcome.files.at("sweep.csv"));
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_THAT(rows[0].at("warnings"), HasSubstr("no fracture assessment"));
  EXPECT_TRUE(
      is_close(std::stod(rows[0].at("cycles [cycles]")), centre_crack_life(1, 1.2, 50), 1e-3));
}

TEST(GrowthEnds, TwoRanksGiveTheSameLife) {
  const Settings settings{growth("Growth limit=0.1"), "Report/Figures=false"};
  const Json parallel = life_of_growth(run_executable(cookbook("stake_weld_growth"), settings, 2));
  EXPECT_TRUE(is_close(parallel.at("cycles"),
                       life_of_growth(run(cookbook("stake_weld_growth"), settings)).at("cycles"),
                       3e-4));
}

} // namespace
} // namespace weldtip::tests
