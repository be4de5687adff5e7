#include "support/drawn_plates.h"

#include <fmt/core.h>

namespace weldtip::tests {
namespace {

const std::string drawn_wedge =
    "Point(7) = {10, 0, 0, h}; Line(6) = {5, 7}; Line(7) = {7, 6}; slit() = {6, 7};";
const std::string drawn_square_end = R"(Point(7) = {10, g, 0, h}; Point(8) = {10, -g, 0, h};
  Line(6) = {5, 7}; Line(7) = {7, 8}; Line(8) = {8, 6}; slit() = {6:8};)";
const std::string drawn_round_end = R"(Point(7) = {10 - g, g, 0, h}; Point(8) = {10, 0, 0, h};
  Point(9) = {10 - g, -g, 0, h}; Point(10) = {10 - g, 0, 0}; Line(6) = {5, 7};
  Circle(7) = {7, 10, 8}; Circle(8) = {8, 10, 9}; Line(9) = {9, 6}; slit() = {6:9};)";
const std::string drawn_pointed_end = R"(Point(7) = {10 - 2 * g, g, 0, h}; Point(8) = {10, 0, 0, h};
  Point(9) = {10 - 2 * g, -g, 0, h}; Line(6) = {5, 7}; Line(7) = {7, 8}; Line(8) = {8, 9};
  Line(9) = {9, 6}; slit() = {6:9};)";

/// A plate 400 wide around the origin, as the curve loop 1.
const std::string drawn_wide_plate = R"(
  Point(1) = {-200, -200, 0, 100}; Point(2) = {200, -200, 0, 100}; Point(3) = {200, 200, 0, 100};
  Point(4) = {-200, 200, 0, 100}; Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4};
  Line(4) = {4, 1}; Curve Loop(1) = {1:4}; Physical Point("corner") = {1};
  Physical Curve("base") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3};
  Physical Curve("left") = {4};
)";

TEST(DrawnCracks, DuplicateNodesOfCollapsedElementsAreOneTip) {
  const Outcome single = pull_plate(source("tests/meshes/collapsed_single_node.inp"));
  const Outcome duplicate = pull_plate(source("tests/meshes/collapsed_duplicate_nodes.inp"));
  EXPECT_TRUE(has_k(duplicate, single.results()["tips"][0]["K_I"], 1e-6));
  EXPECT_EQ(duplicate.results()["tips"][0]["name"], "tip");
}

TEST(DrawnCracks, MouthThatTheCrackPluginLeftPinchedIsOpened) {
  for (const int order : {1, 2})
    EXPECT_TRUE(has_k(pull_script(plate_with_curve + fmt::format(R"(Mesh.ElementOrder = {}; Mesh 2;
      Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 3; Plugin(Crack).Run;)",
                                                                 order)),
                      edge_crack_k(), 5e-3));
}

struct DrawnSlit {
  const std::string *curves;
  double half_width;
  double size;
};

class NarrowSlit : public testing::TestWithParam<DrawnSlit> {};

TEST_P(NarrowSlit, IsTheCrackOfTheSameDepth) {
  const DrawnSlit slit = GetParam();
  const Outcome outcome = pull_script(fmt::format("h = {};", slit.size) +
                                      plate_with_slit(slit.half_width, *slit.curves));
  ASSERT_TRUE(has_k(outcome, edge_crack_k(), 5e-3));
  EXPECT_NEAR(outcome.results()["tips"][0]["K_II"], 0, 0.1);
  EXPECT_THAT(outcome.warnings(), HasSubstr("taken as one straight crack"));
  EXPECT_THAT(outcome.warnings(), Not(HasSubstr("not assessed")));
}

INSTANTIATE_TEST_SUITE_P(
    Verification, NarrowSlit,
    testing::Values(DrawnSlit{&drawn_wedge, 0.1, 4}, DrawnSlit{&drawn_wedge, 0.45, 0.2},
                    DrawnSlit{&drawn_square_end, 1e-4, 3}, DrawnSlit{&drawn_square_end, 0.05, 3},
                    DrawnSlit{&drawn_square_end, 0.4, 0.2}, DrawnSlit{&drawn_round_end, 0.01, 3},
                    DrawnSlit{&drawn_round_end, 0.3, 0.15}, DrawnSlit{&drawn_pointed_end, 0.2, 2}));

TEST(DrawnCracks, PressureOnASlitActsOnTheWholeCrack) {
  // By superposition, it gives the K of a remote stress of the same size.
  for (const char *size : {"h = 3;", "h = 0.2;"})
    EXPECT_TRUE(has_k(pull_script(size + plate_with_slit(0.4, drawn_square_end) +
                                      "Physical Curve(\"slit\") = {6, 8};",
                                  {mesh("Tractions="), mesh("Pressures=slit: 30")}),
                      edge_crack_k(), 5e-3));
}

TEST(DrawnCracks, HalfOfASlitOnAPlaneOfSymmetry) {
  for (const char *size : {"h = 3;", "h = 0.15;"})
    EXPECT_TRUE(has_k(pull_script(std::string(size) + R"(
      Point(1) = {0, 0.3, 0, 5}; Point(2) = {10, 0.3, 0, h}; Point(3) = {10, 0, 0, h};
      Point(4) = {40, 0, 0, 20}; Point(5) = {40, 60, 0, 20}; Point(6) = {0, 60, 0, 20};
      For i In {1:6}
        Line(i) = {i, i % 6 + 1};
      EndFor
      Curve Loop(1) = {1:6}; Plane Surface(1) = {1}; Physical Surface(1) = {1};
      Physical Curve("ligament") = {3}; Physical Curve("top") = {5}; Physical Point("corner") = {5};)",
                                  {mesh("Symmetry planes=ligament"), mesh("Supports=corner: x")}),
                      edge_crack_k(), 5e-3));
}

TEST(DrawnCracks, SlenderHoleIsGriffithsCrack) {
  const std::string four_lines = R"(For i In {0:3}
      Line(11 + i) = {11 + i, 11 + (i + 1) % 4};
    EndFor
    Curve Loop(2) = {11:14};)";
  for (const std::string &hole :
       {R"(Point(11) = {-5, -0.05, 0, 3}; Point(12) = {5, -0.05, 0, 3}; Point(13) = {5, 0.05, 0, 3};
           Point(14) = {-5, 0.05, 0, 3};)" +
            four_lines,
        R"(Point(11) = {-5, 0, 0, 3}; Point(12) = {0, -0.2, 0, 3}; Point(13) = {5, 0, 0, 3};
           Point(14) = {0, 0.2, 0, 3};)" +
            four_lines,
        std::string(R"(Point(11) = {-5, 0, 0, 3}; Point(12) = {5, 0, 0, 3}; Point(13) = {0, 200, 0};
           Point(14) = {0, -200, 0}; Circle(11) = {11, 13, 12}; Circle(12) = {12, 14, 11};
           Curve Loop(2) = {11, 12};)")})
    EXPECT_TRUE(has_k(pull_script(drawn_wide_plate + hole + "Plane Surface(1) = {1, 2};"),
                      30 * std::sqrt(pi * 5), 2e-3, 2));
}

TEST(DrawnCracks, SlenderEllipseIsGriffithsCrack) {
  EXPECT_TRUE(has_k(pull_script("SetFactory(\"OpenCASCADE\");" + drawn_wide_plate + R"(
    Ellipse(11) = {0, 0, 0, 5, 0.1}; Curve Loop(2) = {11}; Plane Surface(1) = {1, 2};
    Field[1] = MathEval; Field[1].F = "0.7 * Abs(y) + 0.7 * Max(Abs(x) - 5, 0) + 0.7";
    Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0;)"),
                    30 * std::sqrt(pi * 5), 2e-3, 2));
}

TEST(DrawnCracks, ShallowArcOfManyEdgesIsNotTakenForASlenderHole) {
  const double half = std::asin(5.0 / 60);
  const double size = 10 * std::sqrt(pi * 5) / (1 + std::pow(std::sin(half / 2), 2));
  const Outcome outcome =
      pull_script(drawn_wide_plate + R"(Plane Surface(1) = {1}; Point(9) = {0, -Sqrt(3575), 0};
        Point(10) = {-5, 0, 0, 0.4}; Point(11) = {5, 0, 0, 0.4}; Circle(10) = {10, 9, 11};
        Curve{10} In Surface{1}; Physical Curve("crack") = {10};
        Field[1] = MathEval; Field[1].F = "0.7 * Abs(y) + 0.7 * Max(Abs(x) - 5, 0) + 0.4";
        Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0;)",
                  {mesh("Cracks=crack"), mesh("Supports=base: y; left: x"),
                   mesh("Tractions=top: 0, 10; right: 10, 0")});
  ASSERT_TRUE(has_k(outcome, size * std::cos(half / 2), 2e-3, 2));
  EXPECT_TRUE(is_close(std::abs(outcome.results()["tips"][0]["K_II"].get<double>()),
                       size * std::sin(half / 2), 2e-2));
}

TEST(DrawnCracks, TipBetweenTwoSteelsTakesTheLowerYieldStrength) {
  const std::string script = R"(
    Point(1) = {0, -60, 0, 20}; Point(2) = {40, -60, 0, 20}; Point(3) = {40, 0, 0, 15};
    Point(4) = {40, 60, 0, 20}; Point(5) = {0, 60, 0, 20}; Point(6) = {0, 0, 0, 6};
    For i In {1:6}
      Line(i) = {i, i % 6 + 1};
    EndFor
    Point(7) = {10, 0, 0, 4}; Line(7) = {6, 7}; Line(8) = {7, 3};
    Curve Loop(1) = {1, 2, -8, -7, 6}; Curve Loop(2) = {3:5, 7, 8};
    Plane Surface(1) = {1}; Plane Surface(2) = {2};
    Physical Surface("plate") = {1}; Physical Surface("weld") = {2}; Physical Curve("crack") = {7};
    Physical Curve("base") = {1}; Physical Curve("top") = {4}; Physical Point("corner") = {1};)";
  const auto with = [&](const std::string &text) {
    return pull_script(script, {mesh("Cracks=crack"), "Postprocess/List=driving force", text});
  };
  for (const auto &[weld, lower] : {std::pair{400, 235}, {200, 200}}) {
    const Outcome outcome = with(mesh(fmt::format("Materials=weld: 206000, 0.3, {}", weld)));
    ASSERT_TRUE(has_k(outcome, edge_crack_k(), 5e-3));
    EXPECT_THAT(outcome.results()["notes"].dump(),
                HasSubstr(fmt::format("uses the lowest, {} MPa", lower)));
    EXPECT_TRUE(is_close(
        outcome.results()["tips"][0]["r_y"],
        with(setting("Material/Yield strength", lower)).results()["tips"][0]["r_y"], 1e-4));
  }
}

TEST(DrawnCracks, LoadAlongTheCrackConvergesAtOnce) {
  // The uniform stress along the crack is the exact solution. A small stress across it adds its K.
  const std::string script = drawn_wide_plate + R"(Plane Surface(1) = {1};
    Point(10) = {-5, 0, 0, 5}; Point(11) = {5, 0, 0, 5}; Line(10) = {10, 11};
    Curve{10} In Surface{1}; Physical Curve("crack") = {10};)";
  for (const double across : {0.0, 0.01}) {
    const Outcome outcome =
        pull_script(script, {mesh("Cracks=crack"), mesh("Supports=base: y; left: x"),
                             mesh(fmt::format("Tractions=right: 10, 0; top: 0, {}", across)),
                             "Postprocess/List=driving force, tip ranking"});
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
    EXPECT_EQ(outcome.results()["cycles"].size(), 1U);
    const Json tip = outcome.results()["tips"][0];
    const double k = across * std::sqrt(pi * 5);
    EXPECT_NEAR(tip["K_I"], k, 1e-2 * k);
    EXPECT_NEAR(tip["K_II"], 0, 1e-2 * k);
    EXPECT_NEAR(tip["J"], k * k * 0.91 / 206000, 2e-2 * k * k / 206000);
    EXPECT_TRUE(is_close(tip["T"], 10 - across, 1e-4));
    EXPECT_EQ(tip["r_y"].is_null(), across == 0);
  }
}

TEST(Notches, OneThatIsNotAssessedIsNamed) {
  const Outcome outcome =
      pull_script("h = 4;" + plate_with_slit(10 * std::tan(pi / 6), drawn_wedge) +
                      R"(Point(20) = {30, 0, 0, 3}; Point(21) = {34, 0, 0, 3}; Line(20) = {20, 21};
             Curve{20} In Surface{1}; Physical Curve("crack") = {20};)",
                  {mesh("Cracks=crack")});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.warnings(),
              HasSubstr("a sharp notch at (10, 0), with an opening angle of 60 degrees"));
  EXPECT_EQ(outcome.results()["notches"].size(), 1U);
}

TEST(Notches, SharpToesOfALoadedPlateAreNamedAndThoseOfAnIdleOneAreNot) {
  const Scratch scratch;
  const auto notches = [&](const Settings &more) {
    Settings settings{"Loading/Nominal stress=50", "Postprocess/List=", "Solver/Tolerance=0.02"};
    settings.insert(settings.end(), more.begin(), more.end());
    return solve(scratch.write("empty.prm", ""), settings).value("notches", Json::array());
  };
  const Json sharp = notches({"Geometry/Model=cruciform joint"});
  ASSERT_EQ(sharp.size(), 4U);
  for (const Json &notch : sharp) {
    EXPECT_NEAR(std::abs(notch["y"].get<double>()), 5, 1e-9);
    EXPECT_NEAR(notch["opening_angle"], 135, 1e-6);
  }
  EXPECT_TRUE(
      notches({"Geometry/Model=cruciform joint", "Geometry/Cruciform joint/Toe radius=1"}).empty());
  EXPECT_TRUE(notches({"Geometry/Model=fillet T-joint"}).empty());
}

TEST(Notches, MeshWithOnlyANotchGetsAMessageThatNamesIt) {
  const Outcome outcome =
      pull_script("h = 4;" + plate_with_slit(10 * std::tan(pi / 6), drawn_wedge));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("at (10, 0), with an opening angle of 60 degrees"));
}

} // namespace
} // namespace weldtip::tests
