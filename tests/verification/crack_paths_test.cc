#include "support/growth.h"

// The expected paths are those of a dislocation solver, and for the stake welds of a solver on
// quartic triangles. Neither shares any code with Weldtip.
namespace weldtip::tests {
namespace {

TEST(CrackPaths, StraightCrackHasItsExactLifeWithinTheEstimate) {
  const Json life =
      life_of_growth(grow_centre_crack({growth("Growth limit=9"), growth("Required cycles=1e5")}));
  const double exact = centre_crack_life(1, 10);
  EXPECT_EQ(life.at("end"), "growth limit");
  EXPECT_NEAR(life.at("cycles"), exact, life.at("error").at("cycles").get<double>());
  EXPECT_LT(life.at("error").at("cycles"), 1e-3 * exact);
  EXPECT_NEAR(norm(end_of_tip(life, 1) - Point{-10, 0}), 0, 1e-3);
  EXPECT_TRUE(
      is_close(centre_crack_life(1 + life.at("allowed_growth").get<double>(), 10), 1e5, 1e-3));
}

TEST(CrackPaths, InclinedCrackFollowsTheIndependentPath) {
  const Json life = life_of_growth(grow_centre_crack(
      {"Geometry/Centre cracked plate/Crack angle=45", growth("Growth limit=2")}));
  EXPECT_LT(norm(end_of_tip(life, 0) - Point{2.6984, 0.5422}), 2e-3);
  EXPECT_LT(norm(end_of_tip(life, 1) + Point{2.6984, 0.5422}), 2e-3);
  EXPECT_TRUE(is_close(life.at("tips").at(0).at("K_I"), 293.85, 1e-3));
}

void expect_stake_path(const Json &life, Point end, double k, double cycles) {
  EXPECT_EQ(life.at("end"), "growth limit");
  EXPECT_EQ(life.at("tips").at(0).at("name"), "right");
  EXPECT_LT(norm(end_of_tip(life, 0) - end), 0.01);
  EXPECT_LT(norm(end_of_tip(life, 1) - Point{-end.x, end.y}), 0.01);
  EXPECT_TRUE(is_close(life.at("tips").at(0).at("K_I"), k, 0.01));
  EXPECT_TRUE(is_close(life.at("cycles"), cycles, 0.015));
}

// That solver takes straight steps, which converge at first order. With 10, 20 and 40 of them at
// the hoop stress angle, it ends at x = 0.3919, 0.4116 and 0.4206. The expected end is their limit
// by Aitken's rule.
TEST(CrackPaths, ThinStakeWeldFollowsTheIndependentPath) {
  const Outcome outcome = run(cookbook("stake_weld_growth"), {"Report/Figures=true"});
  expect_stake_path(life_of_growth(outcome), {0.4281, -0.9444}, 545.98, 28272);
  EXPECT_THAT(outcome.warnings(), HasSubstr("outside small-scale yielding"));
  for (const char *file :
       {"crack_path.svg", "crack_growth.svg", "k_along_path.svg", "remaining_life_step_000.vtu"})
    EXPECT_EQ(outcome.files.count(file), 1U) << file;
  EXPECT_THAT(outcome.files.at("remaining_life.pvd"), HasSubstr("\"remaining_life_step_000.vtu\""));
}

TEST(CrackPaths, ThickStakeWeldFollowsTheIndependentPath) {
  expect_stake_path(life_of_growth(run(cookbook("t_joint"),
                                       {"Analysis=remaining life", "Loading/Nominal stress=60",
                                        growth("Growth limit=1")})),
                    {0.5352, -0.25633}, 374.73, 89040);
}

TEST(CrackPaths, ThreeHoleBeamEndsAtTheLowerLeftOfItsMiddleHole) {
  const Json life = life_of_growth(
      run_mesh(source("meshes/three_hole_beam.geo"),
               {"Analysis=remaining life", mesh("Cracks=notch"),
                mesh("Supports=left_support: x and y; right_support: y"),
                mesh("Forces=load: 0, -1"), growth("Threshold=0"), "Solver/Tolerance=3e-3"}));
  EXPECT_EQ(life.at("end"), "surface");
  EXPECT_NEAR(norm(end_of_tip(life) - Point{6, 4.75}), 0.25, 1e-3);
  EXPECT_LT(end_of_tip(life).x, 6);
  EXPECT_LT(end_of_tip(life).y, 4.75);
}

// Two cracks that are far apart each grow as if it were alone.
TEST(CrackPaths, EachTipGrowsAtItsOwnRate) {
  const Scratch scratch;
  const auto script = scratch.write("two.geo", R"(
    Point(1) = {0, 0, 0, 900}; Point(2) = {2000, 0, 0, 900}; Point(3) = {2000, 2000, 0, 900}; Point(4) = {0, 2000, 0, 900};
    Point(5) = {1, 0, 0, 1}; Point(6) = {999.7, 0, 0, 0.3}; Point(7) = {1000.3, 0, 0, 0.3};
    Line(1) = {1, 5}; Line(2) = {5, 6}; Line(3) = {6, 7}; Line(4) = {7, 2}; Line(5) = {2, 3}; Line(6) = {3, 4}; Line(7) = {4, 1};
    Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
    Physical Surface("plate") = {1}; Physical Curve("ligament") = {2, 4}; Physical Curve("middle") = {7};
    Physical Curve("top") = {6}; Physical Point("long") = {5}; Physical Point("short") = {7};
  )");
  const Json life = life_of_growth(run_mesh(
      script, {"Analysis=remaining life", mesh("Symmetry planes=ligament, middle"),
               mesh("Tips=long, short"), mesh("Tractions=top: 0, 100"), growth("Growth limit=3")}));
  EXPECT_TRUE(is_close(life.at("cycles"), centre_crack_life(1, 4), 1e-3));
  EXPECT_TRUE(is_close(centre_crack_life(0.3, end_of_tip(life, 1).x - 1000),
                       centre_crack_life(1, 4), 2e-3));
}

// The shorter crack is shielded, and slows down until its steps are too short to mesh.
TEST(CrackPaths, LongerCrackOfAStakeWeldRunsAhead) {
  const Json life = life_of_growth(
      run(cookbook("stake_weld_growth"), {joint("Left crack length=1"), growth("Growth limit=")}));
  EXPECT_EQ(life.at("end"), "ligament yield");
  EXPECT_LT(life.at("steps"), 30);
  EXPECT_GT(life.at("tips").at(0).at("growth"),
            5 * life.at("tips").at(1).at("growth").get<double>());
  EXPECT_LT(life.at("tips").at(1).at("K_I"), 0);
}

// The deck's bar lies on single nodes. Srawley's K of a bend bar is good to 1 %.
TEST(CrackPaths, BendBarOfADeckHasTheLifeOfItsHandbookK) {
  double exact = 0;
  for (int part = 0; part < 100; ++part) {
    const double x = (10 + 0.04 * (part + 0.5)) / 20;
    const double k = 200 * 4 / std::sqrt(20) * 3 * std::sqrt(x) *
                     (1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x * x)) /
                     (2 * (1 + 2 * x) * std::pow(1 - x, 1.5));
    exact += 0.04 / (5.21e-13 * k * k * k);
  }
  const Json life = life_of_growth(
      run(cookbook("own_deck"), {"Analysis=remaining life", growth("Growth limit=4")}));
  EXPECT_TRUE(is_close(life.at("cycles"), exact, 0.03));
}

// With a plastic zone that is small beside the path, the first kink's rule matters little.
TEST(CrackPaths, OtherRulesStartStraightAtTheirOwnAngle) {
  const auto first_step = [](const std::string &rule) {
    const Outcome outcome = grow_centre_crack(
        {"Geometry/Centre cracked plate/Crack angle=45", "Solver/Tolerance=3e-3",
         "Material/Yield strength=500", growth("Growth limit=0.1"), growth("First kink=" + rule)});
    EXPECT_LT(norm(end_of_tip(life_of_growth(outcome)) - Point{0.8053, 0.6880}), 2e-3) << rule;
    const CsvRow row = csv_rows(outcome.files.at("remaining_life_path.csv")).at(1);
    return to_degrees(std::atan2(std::stod(row.at("y [mm]")) - std::sqrt(0.5),
                                 std::stod(row.at("x [mm]")) - std::sqrt(0.5))) -
           45;
  };
  EXPECT_NEAR(first_step("maximum hoop stress"), -53.13, 0.05);
  const Json fixed =
      solve(source("prm/benchmarks/inclined_crack.prm"),
            {"Geometry/Centre cracked plate/Crack angle=45", "Material/Yield strength=500"});
  EXPECT_NEAR(first_step("MPZR"), fixed.at("tips").at(0).at("mpzr_angle"), 0.2);
}

} // namespace
} // namespace weldtip::tests
