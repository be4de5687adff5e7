#include "support/growth.h"

namespace weldtip::tests {
namespace {

const std::string steel = "206000, 0.3, 355";
const std::string aluminium = "70000, 0.33, 235";

/// A strip 20 mm thick and 400 mm long under 60 MPa, whose left and right halves are two regions.
/// With `has_cracks`, each half has an edge crack of 2 mm.
Outcome run_strip(const std::string &left, const std::string &right, Settings settings,
                  bool has_cracks = false) {
  const Scratch scratch;
  std::string script = R"(
    Point(1) = {-200, 0, 0, 20}; Point(2) = {-100, 0, 0, 20}; Point(3) = {0, 0, 0, 20}; Point(4) = {100, 0, 0, 20};
    Point(5) = {200, 0, 0, 20}; Point(6) = {200, 20, 0, 20}; Point(7) = {0, 20, 0, 20}; Point(8) = {-200, 20, 0, 20};
    For i In {1:8}
      Line(i) = {i, i % 8 + 1};
    EndFor
    Line(9) = {3, 7};
    Curve Loop(1) = {1, 2, 9, 7, 8}; Plane Surface(1) = {1};
    Curve Loop(2) = {3, 4, 5, 6, -9}; Plane Surface(2) = {2};
    Physical Surface("one") = {1}; Physical Surface("two") = {2};
    Physical Curve("held") = {8}; Physical Curve("pulled") = {5}; Physical Point("corner") = {1};
  )";
  if (has_cracks) {
    script += R"(
      Point(9) = {-100, 2, 0, 20}; Point(10) = {100, 2, 0, 20}; Line(10) = {2, 9}; Line(11) = {4, 10};
      Curve{10} In Surface{1}; Curve{11} In Surface{2}; Physical Curve("cracks") = {10, 11};
    )";
    settings.push_back(mesh("Cracks=cracks"));
  }
  settings.insert(settings.begin(),
                  {"Analysis=remaining life", "Solver/Tolerance=1e-2", growth("Growth limit=0.2"),
                   mesh("Supports=held: x; corner: y"), mesh("Tractions=pulled: 60, 0"),
                   mesh("Materials=one: " + left + "; two: " + right)});
  return run_mesh(scratch.write("strip.geo", script), settings);
}

/// Places a crack of 2 mm in the right half.
Settings with_placed_crack(Settings settings = {}) {
  settings.insert(settings.begin(), {growth("Crack position=100, 0"), growth("Crack depth=2")});
  return settings;
}

/// From 2 to 2.2 mm by the midpoint rule, with K by Tada's formula for an edge crack.
double life_of_edge_crack(double paris_constant) {
  const double depth = 2.1;
  const double ratio = depth / 20;
  const double shape = 1.122 - 0.231 * ratio + 10.55 * std::pow(ratio, 2) -
                       21.71 * std::pow(ratio, 3) + 30.382 * std::pow(ratio, 4);
  return 0.2 / (paris_constant * std::pow(60 * shape * std::sqrt(pi * depth), 3));
}

// IIW's law for aluminium is 1.41e-11 dK^3.
TEST(GrowthMaterials, LawIsThatOfTheMetalAtTheTip) {
  const Outcome in_aluminium = run_strip(steel, aluminium, with_placed_crack());
  EXPECT_TRUE(
      is_close(life_of_growth(in_aluminium).at("cycles"), life_of_edge_crack(1.41e-11), 0.02));
  EXPECT_THAT(in_aluminium.warnings(), HasSubstr("a law of steel"));
  const Outcome in_steel = run_strip(aluminium, steel, with_placed_crack());
  EXPECT_TRUE(is_close(life_of_growth(in_steel).at("cycles"), life_of_edge_crack(5.21e-13), 0.02));
  EXPECT_THAT(in_steel.warnings(), Not(HasSubstr("a law of steel")));
}

TEST(GrowthMaterials, AssessmentHasTheLawOfTheCrackedMetal) {
  const Outcome outcome = run_strip(steel, aluminium, with_placed_crack({"Analysis=assessment"}));
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(is_close(outcome.results().at("assessment").at("cycles"),
                       life_of_edge_crack(1.41e-11), 0.02));
}

// The constants are in the ratio of the moduli cubed, and no threshold interferes.
TEST(GrowthMaterials, SurfaceCrackHasTheLawOfItsMetal) {
  const auto cycles = [](const std::string &left, const std::string &right) -> double {
    return life_of_growth(run_strip(left, right, with_placed_crack({growth("Crack length=20")})))
        .at("cycles");
  };
  EXPECT_NEAR(cycles(aluminium, steel) / cycles(steel, aluminium), 27, 0.3);
}

// The ligament carries over 60 MPa, which is above twice a yield strength of 30 MPa.
TEST(GrowthMaterials, OnlyTheLigamentsOwnMaterialYields) {
  const std::string weak = "206000, 0.3, 30";
  for (const Settings &crack :
       {with_placed_crack(), with_placed_crack({growth("Crack length=20")})}) {
    const Outcome beside = run_strip(weak, steel, crack);
    EXPECT_EQ(life_of_growth(beside).at("end"), "growth limit");
    EXPECT_THAT(beside.warnings(), Not(HasSubstr("yield strength")));
    const Json within = life_of_growth(run_strip(steel, weak, crack));
    EXPECT_EQ(within.at("end"), "ligament yield");
    EXPECT_EQ(within.at("cycles"), 0);
  }
}

// Model E reads the modulus and the yield strength, for initiation and for closure.
TEST(GrowthMaterials, WeldToeLifeHasTheMaterialOfTheToesRegion) {
  const Scratch scratch;
  const auto script = scratch.write("grooved.geo", R"(
    Point(1) = {-80, 0, 0, 10}; Point(2) = {80, 0, 0, 10}; Point(3) = {80, 16, 0, 10}; Point(4) = {2, 16, 0, 1};
    Point(5) = {-2, 16, 0, 1}; Point(6) = {-80, 16, 0, 10}; Point(7) = {0, 17, 0, 1};
    Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Circle(4) = {4, 7, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
    Curve Loop(1) = {1:6}; Plane Surface(1) = {1}; Physical Surface("plate") = {1};
    Physical Curve("held") = {6}; Physical Curve("pulled") = {2}; Physical Curve("groove") = {4}; Physical Point("corner") = {1};
  )");
  const auto cycles = [&](Settings settings) -> double {
    settings.insert(settings.end(),
                    {"Geometry/Model=mesh file", mesh("File=") + script.string(),
                     mesh("Toes=groove: 100"), mesh("Supports=held: x; corner: y"),
                     mesh("Tractions=pulled: 100, 0"), "Loading/Transverse force=0",
                     "Weld toe life/Models=E", "Weld toe life/Weight function=flat plate",
                     "Fatigue/Weld toe/Stress ranges=150", "Solver/Tolerance=1e-2"});
    return solve(cookbook("weld_toe_16mm"), settings).at("lives").at(0).at("cycles");
  };
  const double by_material =
      cycles({"Material/Young's modulus=70000", "Material/Poisson's ratio=0.33",
              "Material/Yield strength=235"});
  EXPECT_NEAR(cycles({mesh("Materials=plate: " + aluminium)}) / by_material, 1, 1e-3);
  EXPECT_GT(std::abs(cycles({}) / by_material - 1), 0.05);
}

TEST(GrowthMaterials, CracksInUnlikeMetalsAreRefused) {
  const Outcome tips = run_strip(steel, aluminium, {}, true);
  EXPECT_EQ(tips.status, 2);
  EXPECT_THAT(tips.errors, HasSubstr("70000 MPa at the tip"));
  // This crack starts in the steel, and is inclined towards the aluminium.
  const Outcome crossing =
      run_strip(steel, aluminium,
                with_placed_crack({growth("Crack position=-2, 0"), growth("Crack direction=70"),
                                   growth("Crack length=20"), growth("Growth limit=")}));
  EXPECT_EQ(crossing.status, 2);
  EXPECT_THAT(crossing.errors, HasSubstr("on the way of the found crack"));
}

} // namespace
} // namespace weldtip::tests
