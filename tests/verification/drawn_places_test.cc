// The places of half models, and of scanned profiles.

#include "common/text.h"
#include "support/mesh_files.h"
#include "support/notched_joints.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <random>

namespace weldtip::tests {
namespace {

Model drawn_mesh(const std::string &name, const std::string &text, Settings settings) {
  const Scratch scratch;
  settings.insert(settings.begin(),
                  {"Geometry/Model=mesh file", mesh("File=") + scratch.write(name, text).string()});
  return drawn_model(joint_with(settings));
}

/// A quarter of a plate of 40 mm with a rib of 30 mm on each side, and these supports.
std::string quarter_deck(const std::string &supports) {
  return "*NODE\n1, 0, 0\n2, 15, 0\n3, 40, 0\n4, 240, 0\n5, 0, 20\n6, 15, 20\n7, 40, 20\n"
         "8, 240, 20\n9, 0, 40\n10, 15, 40\n11, 0, 100\n12, 15, 100\n"
         "*ELEMENT, TYPE=CPE4, ELSET=steel\n1, 1, 2, 6, 5\n2, 2, 3, 7, 6\n3, 3, 4, 8, 7\n"
         "4, 5, 6, 10, 9\n5, 9, 10, 12, 11\n*ELEMENT, TYPE=CPE3, ELSET=steel\n6, 6, 7, 10\n"
         "*NSET, NSET=midplane\n1, 2, 3, 4\n*NSET, NSET=axis\n1, 5, 9, 11\n"
         "*NSET, NSET=outer\n3, 4\n*NSET, NSET=end\n4, 8\n"
         "*MATERIAL, NAME=steel\n*ELASTIC\n206000, 0.3\n*SOLID SECTION, ELSET=steel, "
         "MATERIAL=steel\n"
         "*BOUNDARY\n" +
         supports + "*STEP\n*STATIC\n*DLOAD\n3, P2, -150.\n*END STEP\n";
}

/// The thicknesses of the plate and of the rib, at their toes.
std::vector<double> thicknesses_of(const std::string &supports, const Settings &settings) {
  std::vector<double> thicknesses;
  for (const WeldPlace &place :
       find_weld_places(drawn_mesh("quarter.inp", quarter_deck(supports), settings)))
    thicknesses.push_back(std::round(1e6 * place.thickness) / 1e6);
  return thicknesses;
}

TEST(HalfModels, HaveTheThicknessOfTheWholePlate) {
  using testing::ElementsAre;
  const Settings run_deck{mesh("Run deck=true")};
  const std::string declared = "midplane, YSYMM\naxis, XSYMM\n";
  const std::string held = "midplane, 2, 2\naxis, 1, 1\n";
  EXPECT_THAT(thicknesses_of(declared, run_deck), ElementsAre(40, 30));
  EXPECT_THAT(thicknesses_of(held, run_deck), ElementsAre(40, 30));
  EXPECT_THAT(thicknesses_of(declared, {run_deck[0], mesh("Symmetry planes=axis")}),
              ElementsAre(40, 30));
  for (const char *supports :
       {"Supports=midplane: y; axis: x", "Supports=midplane: normal; axis: normal"})
    EXPECT_THAT(thicknesses_of(held, {mesh(supports), mesh("Tractions=end: 150, 0")}),
                ElementsAre(40, 30));

  // A plate that is clamped or rests on rollers ends at its support.
  EXPECT_THAT(thicknesses_of("midplane, 1, 2\n", run_deck), ElementsAre(20, 15));
  EXPECT_THAT(thicknesses_of(held, {run_deck[0], mesh("Symmetry planes=none")}),
              ElementsAre(20, 15));
}

TEST(HalfModels, SayHowAHeldEdgeIsTaken) {
  const auto validation = [](const std::string &supports) {
    const Scratch scratch;
    scratch.write("quarter.inp", quarter_deck(""));
    return run_arguments({scratch.write("quarter.prm", "set Analysis = assessment\n"), "--validate",
                          "--set", "Geometry/Model=mesh file", "--set",
                          mesh("File=") + (scratch / "quarter.inp").string(), "--set",
                          mesh("Tractions=end: 150, 0"), "--set", mesh("Supports=") + supports})
        .out;
  };
  EXPECT_THAT(validation("midplane: y; axis: x"), HasSubstr("so the plate is 40 mm thick"));
  EXPECT_THAT(validation("outer: y; axis: x"), HasSubstr("The plate is taken to end there"));
}

/// A plate of 12 mm with a circular cap, 16 mm wide at a flank angle of 35 degrees. Its surface is
/// sampled every 0.1 mm, with an even noise of up to `noise`.
std::string scanned_butt_weld(double noise, const std::string &curve) {
  const double radius = 8 / std::sin(to_radians(35));
  std::mt19937 random(7);
  std::string text = "Point(1)={-60,0,0,6}; Point(2)={-60,-12,0,6};\n"
                     "Point(3)={60,-12,0,6}; Point(4)={60,0,0,6};\n";
  for (int i = 0; i <= 240; ++i) {
    const double x = 12 - 0.1 * i;
    const double height =
        std::max(0.0, std::sqrt(radius * radius - x * x) - radius * std::cos(to_radians(35)));
    const double error = noise * (static_cast<double>(random() % 2001) / 1000 - 1);
    text += fmt::format("Point({})={{{:.4f},{:.4f},0,0.6}};\n", i + 5, x, height + error);
  }
  text += "For i In {1:4}\nLine(i)={i,i+1};\nEndFor\nLine(245)={245,1};\n";
  text += curve == "spline"
              ? "Spline(5)={5:245}; Curve Loop(1)={1:5,245};\n"
              : "For i In {5:244}\nLine(i)={i,i+1};\nEndFor\nCurve Loop(1)={1:245};\n";
  return text +
         "Plane Surface(1)={1}; Physical Surface(\"steel\")={1}; Physical Curve(\"left\")={1};\n"
         "Physical Curve(\"right\")={3}; Physical Point(\"corner\")={2};\n";
}

TEST(ScannedProfile, IsRefusedWithASmoothingThatGivesTheNotchStressOfTheTrueShape) {
  const Settings pulled{mesh("Supports=left: x; corner: y"), mesh("Tractions=right: 1, 0")};
  const std::string exact =
      fmt::format("Point(1)={{-60,0,0,6}}; Point(2)={{-60,-12,0,6}}; Point(3)={{60,-12,0,6}};\n"
                  "Point(4)={{60,0,0,6}}; Point(5)={{8,0,0,3}}; Point(6)={{-8,0,0,3}};\n"
                  "Point(7)={{0,{},0,3}};\nFor i In {{1:4}}\nLine(i)={{i,i+1}};\nEndFor\n"
                  "Circle(5)={{5,7,6}}; Line(6)={{6,1}}; Curve Loop(1)={{1:6}};\n"
                  "Plane Surface(1)={{1}}; Physical Surface(\"steel\")={{1}};\n"
                  "Physical Curve(\"left\")={{1}}; Physical Curve(\"right\")={{3}};\n"
                  "Physical Point(\"corner\")={{2}};\n",
                  -8 / std::tan(to_radians(35)));
  const double expected = NotchStresses(drawn_mesh("exact.geo", exact, pulled)).toe;
  EXPECT_TRUE(
      is_close(NotchStresses(drawn_mesh("scan.geo", scanned_butt_weld(0, "polygon"), pulled)).toe,
               expected, 0.01));

  for (const auto &[noise, curve] :
       {std::pair{0.02, "polygon"}, {0.02, "spline"}, {0.005, "polygon"}}) {
    const std::string scan = scanned_butt_weld(noise, curve);
    const Model rough = drawn_mesh("scan.geo", scan, pulled);
    std::string refusal;
    try {
      with_notches(rough, find_weld_places(rough), 1, false);
    } catch (const InputError &error) {
      refusal = error.what();
    }
    ASSERT_THAT(refusal, HasSubstr("The outline is rough between ("));
    const std::size_t cure = refusal.find("Smoothing = ");
    ASSERT_NE(cure, std::string::npos) << refusal;

    Settings cured = pulled;
    cured.push_back(mesh(refusal.substr(cure, refusal.find(',', cure) - cure)));
    const Model smooth = drawn_mesh("scan.geo", scan, cured);
    EXPECT_EQ(find_weld_places(smooth).size(), 2U) << refusal;
    EXPECT_TRUE(is_close(NotchStresses(smooth).toe, expected, 0.01)) << refusal;
  }
}

TEST(NotchedPanel, HasCellsInProportionToItsWebs) {
  const auto cells = [](int webs) {
    const Model panel = built_in("Sandwich panel", {"Webs=" + std::to_string(webs)}, "Pressure");
    const NotchedModel notched = with_notches(panel, find_weld_places(panel), 0.05, false);
    EXPECT_THAT(notched.left_out, testing::IsEmpty());
    return static_cast<double>(notched.model.mesh.cells.size());
  };
  EXPECT_TRUE(is_close(cells(12), 12 * cells(1), 0.2));
}

TEST(NotchedPanel, TooManyNotchesLeaveTheVerdictToSqrtJ) {
  const Scratch scratch;
  const Outcome outcome = run(scratch.write("panel.prm", "set Analysis = assessment\n"),
                              {"Geometry/Model=sandwich panel", "Geometry/Sandwich panel/Webs=14",
                               "Loading/Pressure=0.002"});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  EXPECT_THAT(outcome.files.at("results.json"), HasSubstr("The notches of 56 roots would need"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("Mesh again")));
}

} // namespace
} // namespace weldtip::tests
