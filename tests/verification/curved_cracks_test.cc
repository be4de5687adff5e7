#include "app/job.h"
#include "common/registrations.h"
#include "meshing/gmsh_session.h"
#include "meshing/outline/body_outline.h"
#include "support/drawn_plates.h"

#include <weldtip/joint_solver.h>
#include <weldtip/postprocessor.h>
#include <weldtip/shape.h>

#include <fmt/core.h>
#include <gmsh.h>

#include <complex>

namespace weldtip::tests {
namespace {

/// A square plate of half width 300, finely meshed within a radius of 1.2. `crack` draws the curves
/// of the group "crack" there, with elements of the size `size`.
std::string plate_around(const std::string &crack, double size) {
  return fmt::format("h = {};", size) + R"(
    Point(1) = {-300, -300, 0}; Point(2) = {300, -300, 0}; Point(3) = {300, 300, 0};
    Point(4) = {-300, 300, 0}; Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4};
    Line(4) = {4, 1}; Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface(1) = {1};
    Physical Curve("base") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3};
    Physical Curve("left") = {4}; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = 600;
    Field[1] = MathEval; Field[1].F = Sprintf("Max(0, Sqrt(x * x + y * y) - 1.2) + %g", h);
  Background Field = 1;)" +
         crack + "Curve{crack()} In Surface{1}; Physical Curve(\"crack\") = {crack()};\n";
}

/// The arc of unit radius within 45 degrees of the x axis.
const std::string quarter_circle = R"(c = 1 / Sqrt(2); Point(9) = {0, 0, 0};
  Point(10) = {c, -c, 0}; Point(11) = {c, c, 0}; Circle(10) = {10, 9, 11}; crack() = {10};)";

Settings pulled_by(double x, double y) {
  return {mesh("Cracks=crack"), mesh("Supports=base: y; left: x"),
          mesh(fmt::format("Tractions=right: {}, 0; top: 0, {}", x, y)), "Postprocess/List="};
}

/// The tip at which K_II is positive.
Json upper_tip(const Outcome &outcome) {
  const Json tips = outcome.results().at("tips");
  return tips[0]["K_II"] > tips[1]["K_II"] ? tips[0] : tips[1];
}

Outcome run_meshed(const std::string &script, int order, const std::string &name,
                   const Settings &settings = pulled_by(1, 1)) {
  const Scratch scratch;
  GmshSession().run("write a test mesh", [&] {
    gmsh::open(scratch.write("arc.geo", script).string());
    gmsh::option::setNumber("Mesh.SaveGroupsOfNodes", 1);
    gmsh::model::mesh::generate(2);
    gmsh::model::mesh::setOrder(order);
    gmsh::write((scratch / name).string());
  });
  return run_mesh(scratch / name, settings);
}

// K of the quarter circle in an infinite plate is that of Sih, Paris and Erdogan 1962. T follows
// from Muskhelishvili's potential below.
constexpr Vector biaxial_k{1.201099, 0.497512};
constexpr double biaxial_t = 0.255479;

void expect_k(const Json &tip, Vector k, double tolerance) {
  EXPECT_TRUE(is_close(tip["K_I"], k.x, tolerance));
  EXPECT_TRUE(is_close(tip["K_II"], k.y, tolerance));
  EXPECT_TRUE(is_close(tip["J"], dot(k, k) * 0.91 / 206000, 2 * tolerance));
}

TEST(CurvedCracks, ArcHasItsExactKInOneCycle) {
  const Outcome outcome = pull_script(plate_around(quarter_circle, 0.5), pulled_by(1, 0));
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  expect_k(upper_tip(outcome), {0.810666, 0.906160}, 2e-4);
  // The chord of 45 degrees.
  EXPECT_TRUE(is_close(upper_tip(outcome)["clearance"], 2 * std::sin(pi / 8), 0.05));
  EXPECT_THAT(outcome.warnings(), Not(HasSubstr("the tip")));
}

TEST(CurvedCracks, PressureOnTheFacesActsAsBiaxialTension) {
  Settings settings = pulled_by(0, 0);
  settings.insert(settings.end(), {mesh("Tractions="), mesh("Pressures=crack: 1")});
  const Json tip = upper_tip(pull_script(plate_around(quarter_circle, 0.5), settings));
  expect_k(tip, biaxial_k, 2e-4);
  EXPECT_NEAR(tip["T"], biaxial_t - 1, 3e-4);
}

TEST(CurvedCracks, SplineThroughTheArcHasItsK) {
  const std::string spline = R"(SetFactory("OpenCASCADE"); For i In {0:24}
      Point(10 + i) = {Cos((i - 12) * Pi / 48), Sin((i - 12) * Pi / 48), 0};
    EndFor
    Spline(10) = {10:34}; crack() = {10};)";
  expect_k(upper_tip(pull_script("SetFactory(\"OpenCASCADE\");" + plate_around(spline, 0.4),
                                 pulled_by(1, 1))),
           biaxial_k, 3e-3);
}

TEST(CurvedCracks, FinePolygonIsTakenAsItsCurveAndACoarseOneIsNamed) {
  const Outcome fine = run_meshed(plate_around(quarter_circle, 0.3), 1, "arc.msh");
  expect_k(upper_tip(fine), biaxial_k, 2e-4);
  EXPECT_THAT(fine.warnings(), HasSubstr("corners of up to 15 degrees. It is taken as a smooth"));
  EXPECT_THAT(run_meshed(plate_around(quarter_circle, 0.6), 1, "arc.msh").warnings(),
              HasSubstr("too coarse to stand for a curve"));
}

TEST(CurvedCracks, SecondOrderDeckIsSolvedAsDrawn) {
  const Outcome outcome = run_meshed(plate_around(quarter_circle, 0.5), 2, "arc.inp");
  expect_k(upper_tip(outcome), biaxial_k, 2e-4);
  EXPECT_NEAR(upper_tip(outcome)["T"], biaxial_t, 3e-4);
  EXPECT_THAT(outcome.warnings(), Not(HasSubstr("polygon")));
}

TEST(CurvedCracks, OneKinkOfAFirstOrderMeshStaysACorner) {
  // A kink of 15 degrees and a tenth of the half length. The values are from a solution by discrete
  // dislocations, which shares nothing with Weldtip.
  Settings settings = pulled_by(0, 1);
  settings.emplace_back("Solver/Tolerance=0.01");
  const Outcome outcome =
      run_meshed(plate_around(R"(Point(9) = {-1, 0, 0}; Point(10) = {1, 0, 0, 0.1};
    Point(11) = {1 + 0.1 * Cos(Pi / 12), 0.1 * Sin(Pi / 12), 0, 0.1}; Line(10) = {9, 10};
    Line(11) = {10, 11}; crack() = {10, 11};)",
                              0.7),
                 1, "kink.msh", settings);
  expect_k(upper_tip(outcome), std::sqrt(pi) * Vector{0.9815, 0.1961}, 1e-3);
  EXPECT_TRUE(is_close(upper_tip(outcome)["clearance"], 0.1, 1e-9));
  EXPECT_THAT(outcome.warnings(), Not(HasSubstr("polygon")));
}

// From the same solution by dislocations: the angle, the length, K_I and K_II.
TEST(CurvedCracks, FiniteKinksHaveTheirK) {
  for (const auto &[degrees, length, k_i, k_ii] :
       std::vector<std::array<double, 4>>{{15, 1, 1.1520, 0.3178},
                                          {30, 0.5, 0.8856, 0.4895},
                                          {45, 1, 0.6628, 0.7209},
                                          {60, 0.1, 0.4730, 0.5056}}) {
    const Point tip = Point{1, 0} + length * unit_vector(to_radians(degrees));
    const std::string crack = fmt::format("Point(11) = {{{}, {}, 0}};", tip.x, tip.y) + R"(
      Point(9) = {-1, 0, 0}; Point(10) = {1, 0, 0}; Line(10) = {9, 10}; Line(11) = {10, 11}; crack() = {10, 11};)";
    expect_k(upper_tip(pull_script(plate_around(crack, 0.7), pulled_by(0, 1))),
             std::sqrt(pi) * Vector{k_i, k_ii}, 1e-3);
  }
}

TEST(CurvedCracks, StressAroundTheTipIsMuskhelishvilis) {
  const Scratch scratch;
  JointSolver solver(
      Parameters(declare_all_parameters(), "")
          .varied(
              {{"Geometry/Model", "mesh file"},
               {mesh("File"), scratch.write("arc.geo", plate_around(quarter_circle, 0.5)).string()},
               {mesh("Cracks"), "crack"},
               {mesh("Supports"), "base: y; left: x"},
               {mesh("Tractions"), "right: 1, 0; top: 0, 1"}}));
  solver.converge(Context());
  // Muskhelishvili 1953, section 124a: the sum of the normal stresses under unit biaxial tension.
  const auto exact_sum = [](Point point) {
    const std::complex<double> z(point.x, point.y);
    const std::complex<double> end = std::polar(1.0, pi / 4);
    // This branch of the root is cut along the arc, and goes as z far away.
    const std::complex<double> root = (z - std::conj(end)) * std::polar(1.0, pi / 8) *
                                      std::sqrt(std::conj(end) * (z - end) / (z - std::conj(end)));
    const double square = std::pow(std::sin(pi / 8), 2);
    return 2 * (((z - end.real()) / root).real() + square) / (1 + square);
  };
  for (const Tip &tip : solver.state().solution.tips)
    for (const double radius : {1e-4, 0.02, 0.2, 0.4})
      // The last rays have crossed the crack at the larger radii.
      for (const double degrees : {0, 60, -100, 150, -150, 177, -177}) {
        const double angle = to_radians(degrees);
        const Stress stress = tip.field->stress(radius, angle);
        EXPECT_NEAR(stress.xx + stress.yy,
                    exact_sum(tip.frame.global_point(radius * unit_vector(angle))),
                    1e-3 / std::sqrt(radius))
            << radius << " mm, " << degrees << " degrees";
        EXPECT_GE(tip.field->reach(angle), tip.field->clearance());
      }
}

class UsersTipIntegral : public Postprocessor {};

TEST(CurvedCracks, UsersPostprocessorIsToldOfTheFaceTerms) {
  const auto built_in = Registry<Postprocessor>::entries();
  register_plugin<UsersTipIntegral>("my integral", "");
  const auto warnings = [](const std::string &script, Settings settings) {
    settings.insert(settings.end(), {"Postprocess/List=my integral", "Solver/Tolerance=0.1"});
    return pull_script(script, settings).warnings();
  };
  const std::string curved = warnings(plate_around(quarter_circle, 0.7), pulled_by(1, 1));
  const std::string straight = warnings(plate_with_curve, {mesh("Cracks=crack")});
  // The other tests need the registry as it was.
  const_cast<std::remove_const_t<decltype(built_in)> &>(Registry<Postprocessor>::entries()) =
      built_in;
  registrations() = {};
  EXPECT_THAT(curved, HasSubstr("'my integral' integrates Tip::samples"));
  EXPECT_THAT(curved, Not(HasSubstr("J-integral")));
  EXPECT_THAT(straight, Not(HasSubstr("my integral")));
}

/// A strip with an edge crack that kinks by 30 degrees and then follows arcs of these turns.
Record tip_of_path(double step, const std::vector<double> &turns, const std::string &tolerance) {
  Model model = Shape()
                    .start({0, -20})
                    .line_to({20, -20}, "base")
                    .line_to({20, 20})
                    .line_to({0, 20}, "top")
                    .close()
                    .make_model();
  model.supports = {{"base", {{0, 1}}}};
  model.pins = {{{0, -20}, {1, 0}}};
  model.tractions = {{"top", [](Point) { return Vector{0, 10}; }}};
  BodyOutline outline = outline_of(model);
  std::vector<Arc> path{{{0, 0}, {4, 0}}};
  double heading = to_radians(30);
  for (const double turn : turns) {
    const Point from = path.back().to;
    path.push_back({from, from + step * unit_vector(heading + turn / 2), turn});
    // Each arc leaves the last at a slight kink.
    heading += turn - 0.004;
  }
  cut_crack(outline, path);
  outline.conditions.tips = {{"tip", path.back().to, path.back().tangent(1)}};
  JointSolver solver(Parameters(declare_all_parameters(), "")
                         .varied({{"Postprocess/List", ""}, {"Solver/Tolerance", tolerance}}),
                     model_of(outline));
  solver.next_cycle(Context());
  return solver.results().table("tips").rows.at(0);
}

TEST(CurvedCracks, RingsReachOverManyArcsToTheFirstCorner) {
  for (const auto &[step, turns] :
       {std::pair{0.3, std::vector{-0.2, -0.12, -0.08, -0.05, -0.04, 0.0, 0.02, -0.02}},
        {0.004, std::vector{-0.05}}}) {
    const Record tip = tip_of_path(step, turns, "1e-3");
    const double k_i = tip.number("K_I").value();
    const double k_ii = tip.number("K_II").value();
    EXPECT_TRUE(is_close(tip.number("clearance").value(), step * turns.size(), 0.02));
    // The exact field has the same K on every ring, and J = K^2 / E'.
    EXPECT_TRUE(is_close(tip.number("J").value(), (k_i * k_i + k_ii * k_ii) * 0.91 / 206000, 2e-4));
    for (const Record &ring : std::get<Table>(tip.find("rings")->value).rows) {
      EXPECT_NEAR(ring.number("K_I").value(), k_i, 1e-4 * k_i);
      EXPECT_NEAR(ring.number("K_II").value(), k_ii, 1e-4 * k_i);
    }
  }
}

} // namespace
} // namespace weldtip::tests
