#include "support/mesh_files.h"

#include <weldtip/tensors.h>

#include <fmt/core.h>

#include <regex>

namespace weldtip::tests {
namespace {

/// Solves on the first mesh alone, so that both solvers have the same one.
void expect_as_the_kernel(const std::filesystem::path &file, Settings settings = {}) {
  settings.insert(settings.end(), {"Postprocess/List=", "Solver/Tolerance=0.5"});
  const Json kernel = solve(file, settings);
  settings.emplace_back("Solver/General solver=true");
  const Json general = solve(file, settings);
  EXPECT_EQ(general.at("unknowns"), kernel.at("unknowns")) << file;
  ASSERT_FALSE(kernel.at("tips").empty());
  for (std::size_t i = 0; i < kernel["tips"].size(); ++i) {
    const Json &own = general.at("tips").at(i);
    const Json &tip = kernel["tips"][i];
    const double k = std::hypot(tip["K_I"].get<double>(), tip["K_II"].get<double>());
    EXPECT_TRUE(is_close(own["J"], tip["J"], 1e-6)) << file;
    EXPECT_TRUE(is_close(own["T"], tip["T"], 1e-6)) << file;
    for (const char *key : {"K_I", "K_II"})
      EXPECT_NEAR(own[key], tip[key], 1e-6 * k) << file;
  }
}

TEST(GeneralSolver, AgreesWithTheKernelOnStraightAndSymmetricMeshes) {
  for (const char *name : {"t_joint", "t_joint_bending", "lap_weld", "sandwich_panel"})
    expect_as_the_kernel(cookbook(name));
  expect_as_the_kernel(source("prm/benchmarks/double_edge_crack.prm"));
}

TEST(GeneralSolver, AgreesWithTheKernelOnCurvedMeshes) {
  for (const char *name : {"cracked_hole", "fillet_toe_crack"})
    expect_as_the_kernel(cookbook(name));
}

TEST(GeneralSolver, AgreesWithTheKernelUnderEveryKindOfLoad) {
  for (const char *name : {"compact_tension", "edge_crack_pressure", "edge_crack_shear"})
    expect_as_the_kernel(source(fmt::format("prm/benchmarks/{}.prm", name)));
  expect_as_the_kernel(cookbook("own_deck"));
}

TEST(GeneralSolver, EveryStrategyRefinesAPlasticJoint) {
  for (const char *strategy : {"Kelly", "goal oriented"}) {
    const Json results =
        solve(cookbook("t_joint_plastic"), {std::string("Solver/Strategy=") + strategy,
                                            "Solver/Tolerance=1e-2", "Postprocess/List="});
    // The value is that of a second solver, on quartic triangles.
    EXPECT_TRUE(is_close(results["tips"][0]["J"], 0.43137, 1e-2)) << strategy;
  }
}

// A centre crack of half the width in plane strain has J = e0 s0 (a b / W) h1 (P / P0)^(n + 1),
// where the strain is e0 (stress / s0)^n and P0 = 2 b s0 / sqrt(3). The h1 are from a second solver
// with a projected dilatation. With plain quadratic elements it locks, and gives 0.37 for n = 5.
TEST(GeneralSolver, FullyPlasticPlateDoesNotLock) {
  for (const auto &[power, h1, tolerance] : {std::array{3.0, 2.242, 0.01}, {5.0, 2.028, 0.02}}) {
    const std::string plate = "Geometry/Centre cracked plate/";
    // At 100 MPa the plastic strain is 1e-3, which is 1e5 times the elastic one.
    const Json results =
        solve(source("prm/benchmarks/centre_crack.prm"),
              {plate + "Width=40", plate + "Height=120", plate + "Half crack length=10",
               "Material/State=plane strain", "Material/Young's modulus=1e10",
               "Material/Law=Ramberg-Osgood", setting("Material/Hardening exponent", 1 / power),
               setting("Material/Strength coefficient", 100 * std::pow(1e3, 1 / power)),
               setting("Loading/Nominal stress", 100 / std::sqrt(3)), "Solver/Tolerance=3e-3",
               "Postprocess/List="});
    EXPECT_TRUE(is_close(results["tips"][0]["J"], 1e-3 * 100 * 5 * h1, tolerance)) << power;
  }
}

// The bar's ligament hardly yields, so J is the elastic one. Srawley's formula has f(0.5) = 2.6625.
TEST(GeneralSolver, PointForcesDoNotSinkIntoAYieldingBar) {
  const Json results =
      solve(cookbook("own_deck"), {"Material/Law=Ramberg-Osgood",
                                   "Material/Hardening exponent=0.13", "Solver/Tolerance=5e-3"});
  const Json tip = results.at("tips").at(0);
  EXPECT_TRUE(is_close(tip["K_I"], 2000 * 80 / (10 * std::pow(20, 1.5)) * 2.6625, 0.01));
  EXPECT_TRUE(is_close(tip["J_ratio"], 1, 0.01));
}

/// The load that a run says it has reached, before it ended with exit status 3.
double load_reached(const Outcome &outcome) {
  EXPECT_EQ(outcome.status, 3) << outcome.out << outcome.errors;
  const std::string warnings = outcome.warnings();
  std::smatch match;
  return std::regex_search(warnings, match, std::regex("load reached (\\S+) MPa"))
             ? std::stod(match[1])
             : 0;
}

// In plane stress the ligaments yield through at the flow stress. With this curve that is 282 MPa
// at a plastic strain of 0.002, and 294 MPa at one of 0.1.
TEST(GeneralSolver, LoadBeyondTheLimitEndsWithTheLoadReached) {
  const std::string plate = "Geometry/Centre cracked plate/";
  const Outcome outcome =
      run(source("prm/benchmarks/centre_crack.prm"),
          {plate + "Width=40", plate + "Height=120", plate + "Half crack length=10",
           "Material/State=plane stress", "Material/Law=Ramberg-Osgood",
           "Material/Strength coefficient=300", "Material/Hardening exponent=0.01",
           "Loading/Nominal stress=200", "Solver/Tolerance=1e-2"});
  EXPECT_TRUE(is_close(load_reached(outcome), 288.0 / 2, 0.04));
  EXPECT_THAT(outcome.warnings(), HasSubstr("limit load"));
  EXPECT_FALSE(outcome.results().contains("tips"));
}

/// Two plates of 3 by 100 mm that meet at a peak of `peak` mm, between pins at the middle of their
/// ends. The right half is drawn, and its lower face is `inside` up to x = 20 and from x = 10.
Outcome pull_peaked_plates(double peak, double stress) {
  const Scratch scratch;
  const auto script = scratch.write("peak.geo", fmt::format("y = {};", peak) + R"(
    Point(1) = {0, y - 1.5, 0, 3}; Point(2) = {100, -1.5, 0, 3}; Point(3) = {100, 0, 0, 3}; Point(4) = {100, 1.5, 0, 3};
    Point(5) = {0, y + 1.5, 0, 3}; Point(6) = {10, 0.9 * y - 1.5, 0, 3}; Point(7) = {20, 0.8 * y - 1.5, 0, 3};
    Line(1) = {1, 6}; Line(2) = {6, 7}; Line(3) = {7, 2}; Line(4) = {2, 3}; Line(5) = {3, 4}; Line(6) = {4, 5}; Line(7) = {5, 1};
    Curve Loop(1) = {1:7}; Plane Surface(1) = {1}; Physical Surface("plate") = {1};
    Physical Curve("middle") = {7}; Physical Curve("end") = {4, 5}; Physical Curve("inside") = {2}; Physical Point("pin") = {3};
  )");
  return run_mesh(script, {mesh("Supports=middle: x; pin: y"),
                           mesh(fmt::format("Tractions=end: {}, 0", stress)),
                           mesh(fmt::format("Toes=inside: {}", std::abs(stress))),
                           "Material/Young's modulus=210000", "Solver/Large rotation=true",
                           "Solver/Tolerance=3e-3"});
}

// A beam under tension has the bending stress (6 y / t) sinh(b (1 - x / l)) / (b cosh b) times the
// nominal one, with b = (2 l / t) sqrt(3 stress / E').
TEST(GeneralSolver, MisalignedPlatesStraightenAsBeamsDo) {
  for (const double stress : {50, 200}) {
    const double beta = 200.0 / 3 * std::sqrt(3 * stress * 0.91 / 210000);
    EXPECT_TRUE(is_close(pull_peaked_plates(1, stress).results().at("toes").at(0).at("Kt"),
                         1 + 2 * std::sinh(0.9 * beta) / beta / std::cosh(beta), 5e-3))
        << stress;
  }
}

// Euler's stress of a pinned column 200 mm long is pi^2 E' t^2 / (12 * 200^2).
TEST(GeneralSolver, StraightPlateBucklesAtEulersLoad) {
  const Outcome outcome = pull_peaked_plates(0, -100);
  EXPECT_TRUE(is_close(load_reached(outcome), pi * pi * 210000 / 0.91 * 9 / 12 / 40000, 0.025));
  EXPECT_THAT(outcome.warnings(), HasSubstr("buckles"));
}

} // namespace
} // namespace weldtip::tests
