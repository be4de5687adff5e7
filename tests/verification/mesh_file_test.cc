#include "meshing/gmsh_session.h"
#include "meshing/mesh_readers.h"
#include "support/mesh_files.h"

#include <fmt/core.h>
#include <gmsh.h>

namespace weldtip::tests {
namespace {

/// Against the independent solver, which the built-in joint meets too. `side` is -1 if mirrored.
void expect_t_joint(const Outcome &outcome, double side = 1) {
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  const Json tips = outcome.results().at("tips");
  ASSERT_EQ(tips.size(), 2U);
  for (const Json &tip : tips) {
    EXPECT_TRUE(is_close(tip["J"], 0.21733, 5e-4));
    EXPECT_TRUE(is_close(tip["K_II"], (tip["name"] == "right" ? -side : side) * 39.66, 2e-3));
  }
}

class ShippedMesh : public testing::TestWithParam<const char *> {};

TEST_P(ShippedMesh, GivesTheJOfTheBuiltInJoint) {
  const Outcome outcome = run_mesh(source("meshes") / GetParam(), t_joint_conditions());
  expect_t_joint(outcome);
  EXPECT_TRUE(is_close(outcome.results()["tips"][0]["J"],
                       solve(cookbook("t_joint"))["tips"][0]["J"], 1e-3));
  EXPECT_EQ(outcome.warnings(), "[]");
}

INSTANTIATE_TEST_SUITE_P(Verification, ShippedMesh,
                         testing::Values("t_joint_triangles.msh", "t_joint_quadrilaterals.msh",
                                         "t_joint.inp", "t_joint_triangles.geo"));

struct Format {
  double version;
  int binary;
  int order;
  const char *more;
};

class GmshFormat : public testing::TestWithParam<Format> {};

TEST_P(GmshFormat, IsRead) {
  const Format format = GetParam();
  const Scratch scratch;
  const auto script =
      scratch.write("joint.geo", read_file(source("meshes/t_joint_triangles.geo")) + format.more);
  GmshSession().run("write a test mesh", [&] {
    gmsh::open(script.string());
    gmsh::model::mesh::generate(2);
    gmsh::model::mesh::setOrder(format.order);
    gmsh::option::setNumber("Mesh.MshFileVersion", format.version);
    gmsh::option::setNumber("Mesh.Binary", format.binary);
    gmsh::write((scratch / "joint.msh").string());
  });
  expect_t_joint(run_mesh(scratch / "joint.msh", t_joint_conditions()));
}

INSTANTIATE_TEST_SUITE_P(Verification, GmshFormat,
                         testing::Values(Format{2.2, 0, 1, "Physical Surface(\"all\") = {1, 2};\n"},
                                         Format{2.2, 1, 2, "Recombine Surface{2};\n"},
                                         Format{4.1, 1, 1,
                                                "Reverse Surface{1}; Recombine Surface{1};\n"},
                                         Format{4.1, 0, 2, "Reverse Surface{1, 2};\n"}));

/// The shipped triangles as an Abaqus file with gaps in its numbers, and coordinates of seven
/// digits.
std::string placed_t_joint(const Frame &frame, double flip) {
  const RawMesh raw = read_gmsh_mesh(source("meshes/t_joint_triangles.msh"));
  std::string text = "** A comment\r\n*Part, name=Joint\r\n*Node\r\n";
  for (const auto &[id, position] : raw.nodes) {
    const Point point = frame.global_point({flip * position[0], position[1]});
    text += fmt::format("{}, {:.6E}, {:.6E}\r\n", 7 * id + 3, point.x, point.y);
  }
  text += "*Element, type=CPE3\n";
  for (const auto &[id, element] : raw.elements)
    text += fmt::format("{}, {},\n {}, {}\n", 5 * id, 7 * element.corners[0] + 3,
                        7 * element.corners[1] + 3, 7 * element.corners[2] + 3);
  // The part's set and the reference point must not mix with the assembly's set and the part's
  // node.
  text += "*Nset, nset=web_end, generate\n1, 500\n*End Part\n*Assembly, name=A\n"
          "*Instance, name=Joint-1, part=Joint\n*End Instance\n*Node\n10, 0., 0., 0.\n";
  for (const auto &[name, edges] : raw.edge_sets) {
    const bool is_surface = name == "jaws";
    text += (is_surface ? "*Surface, type=ELEMENT, name=\"" : "*Nset, instance=Joint-1, nset=\"") +
            name + "\"\n";
    for (const auto &[from, to] : edges) {
      if (!is_surface)
        text += fmt::format("{}, {},\n", 7 * from + 3, 7 * to + 3);
      for (const auto &[id, element] : raw.elements)
        for (std::size_t i = 0; i < 3 && is_surface; ++i)
          if (std::minmax(element.corners[i], element.corners[(i + 1) % 3]) ==
              std::minmax(from, to))
            text += fmt::format("Joint-1.{}, S{}\n", 5 * id, i + 1);
    }
  }
  for (const auto &[name, points] : raw.point_sets)
    text += fmt::format("*NSET, NSET={}, INSTANCE=Joint-1, GENERATE\n{}, {}, 1\n", name,
                        7 * *points.begin() + 1, 7 * *points.begin() + 5);
  return text + "*End Assembly\n";
}

TEST(MeshFile, RotatedAndMirroredJointKeepsItsJAndMirrorsItsKII) {
  const Scratch scratch;
  for (const auto &[degrees, flip] : {std::pair{33.0, 1.0}, {-110.0, -1.0}}) {
    const Frame frame({12.3, -45.6}, unit_vector(to_radians(degrees)));
    const Vector traction = frame.global_vector({0, 57.75});
    expect_t_joint(run_mesh(scratch.write("placed.inp", placed_t_joint(frame, flip)),
                            t_joint_conditions({mesh("Supports=Jaws: normal; anchor: x"),
                                                mesh(fmt::format("Tractions=WEB_END: {}, {}",
                                                                 traction.x, traction.y))})),
                   flip);
  }
}

TEST(MeshFile, ForceIsSpreadOverItsBoundaryAndLengthsTakeTheirUnit) {
  // Twice the size under the same stress doubles J.
  const Json results =
      run_mesh(source("meshes/t_joint_triangles.msh"),
               t_joint_conditions(
                   {mesh("Tractions="), mesh("Forces=web_end: 0, 924"), mesh("Length unit=2")}))
          .results();
  EXPECT_TRUE(is_close(results["tips"][0]["J"], 2 * 0.21733, 5e-4));
  EXPECT_EQ(results["units"]["load"], "N/mm");
}

/// The plate of edge_crack_tension.prm, or its upper half, with the crack as a curve.
std::string edge_cracked_plate(bool is_half) {
  std::string text = R"(
    Point(1) = {0, 0, 0, 25}; Point(2) = {37.5, 0, 0, 20}; Point(3) = {100, 0, 0, 40};
    Point(4) = {100, 250, 0, 100}; Point(5) = {0, 250, 0, 100};
    For i In {1:5}
      Line(i) = {i, i % 5 + 1};
    EndFor
    Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
    Physical Curve("crack") = {1}; Physical Curve("ligament") = {2}; Physical Curve("top") = {4};
    Physical Point("tip") = {2}; Physical Point("corner") = {4}; Physical Point("mouth") = {1};
    Physical Surface("upper") = {1};
  )";
  return is_half ? text : text + R"(
    Point(6) = {0, -250, 0, 100}; Point(7) = {100, -250, 0, 100};
    Line(6) = {1, 6}; Line(7) = {6, 7}; Line(8) = {7, 3};
    Curve Loop(2) = {6:8, -2, -1}; Plane Surface(2) = {2};
    Physical Curve("base") = {7}; Physical Surface("lower") = {2};
  )";
}

TEST(MeshFile, HalfModelNeedsNoSymmetryFactorAndACutCurveIsACrack) {
  const Scratch scratch;
  const Json expected = solve(source("prm/benchmarks/edge_crack_tension.prm"),
                              {"Material/State=plane strain"})["tips"][0];
  for (const char *load : {"Tractions=top: 0, 1", "Pressures=crack: 1"})
    for (const Outcome &outcome :
         {run_mesh(scratch.write("half.geo", edge_cracked_plate(true)),
                   {mesh("Symmetry planes=ligament"), mesh("Supports=corner: x"), mesh(load)}),
          run_mesh(scratch.write("whole.geo", edge_cracked_plate(false)),
                   {mesh("Cracks=crack"), mesh("Supports=base: y; corner: x"), mesh(load)})}) {
      ASSERT_EQ(outcome.status, 0) << outcome.errors;
      const Json tips = outcome.results()["tips"];
      ASSERT_EQ(tips.size(), 1U);
      EXPECT_EQ(tips[0]["name"], "tip");
      EXPECT_TRUE(is_close(tips[0]["K_I"], 21.49, 4e-3));
      EXPECT_TRUE(is_close(tips[0]["J"], expected["J"], 1e-3));
    }
}

TEST(MeshFile, TipOnAnInterfaceOrAPinOnBothFacesIsRefused) {
  const Scratch scratch;
  const auto file = scratch.write("whole.geo", edge_cracked_plate(false));
  const auto errors = [&](const std::string &text) {
    return run_mesh(file, {mesh("Cracks=crack"), mesh("Supports=base: y; corner: x"),
                           mesh("Tractions=top: 0, 1"), mesh(text)})
        .errors;
  };
  EXPECT_THAT(errors("Materials=upper: 70000, 0.33, 100"), HasSubstr("touches another material"));
  EXPECT_THAT(errors("Supports=base: y; mouth: x"), HasSubstr("on both faces"));
  EXPECT_THAT(errors("Supports=base: y; tip: x"), HasSubstr("held as a point"));
  EXPECT_THAT(errors("Supports=base: x and y; corner: x"), HasSubstr("held already"));
  EXPECT_THAT(errors("Supports=ligament: y"), HasSubstr("runs within the body"));
  EXPECT_THAT(errors("Cracks="), HasSubstr("no crack"));
}

/// A quarter of a plate 800 wide, with a circle of radius 1 at its centre.
const std::string around_circle = R"(
  Point(1) = {0, 0, 0, 0.3}; Point(2) = {1, 0, 0, 0.5}; Point(3) = {400, 0, 0, 200};
  Point(4) = {400, 400, 0, 200}; Point(5) = {0, 400, 0, 200}; Point(6) = {0, 1, 0, 0.5};
  Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Circle(6) = {6, 1, 2};
  Curve Loop(1) = {2:6}; Plane Surface(1) = {1};
  Field[1] = MathEval; Field[1].F = "0.5 * Abs(Sqrt(x * x + y * y) - 1) + 0.3";
  Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0;
  Physical Curve("top") = {4}; Physical Curve("side") = {3};
)";

TEST(MeshFile, CurvedHoleHasKirschsStressGradientAndEnergy) {
  const Scratch scratch;
  const Outcome outcome = run_mesh(
      scratch.write("hole.geo", around_circle +
                                    R"(Physical Curve("a") = {2}; Physical Curve("b") = {5};
                 Physical Curve("hole") = {6};)"),
      {mesh("Symmetry planes=a, b"), mesh("Tractions=top: 0, 10"), mesh("Toes=hole: 10"),
       "Postprocess/List=stress gradient, strain energy density",
       "Postprocess/Strain energy density/Control radius=0.001", "Solver/Tolerance=1e-4"});
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  const Json toe = outcome.results()["toes"][0];
  EXPECT_TRUE(is_close(toe["Kt"], 3, 2e-4));
  EXPECT_TRUE(is_close(toe["chi"], 7.0 / 3, 2e-3));
  // The mean depth of a half disc is 4 R / 3 pi, and the energy falls with the depth at about 2
  // chi.
  EXPECT_TRUE(is_close(toe["strain_energy_density"],
                       900 * 0.91 / (2 * 206000) * (1 - 2 * 7.0 / 3 * 0.004 / (3 * pi)), 1e-3));
}

TEST(MeshFile, WholeHoleConvergesAndAPolygonOrAnAmbiguousNameIsRefused) {
  const std::string script = R"(SetFactory("OpenCASCADE");
    Rectangle(1) = {-50, -50, 0, 100, 100}; Disk(2) = {0, 0, 0, 1};
    BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
    Physical Curve(1) = Curve In BoundingBox{-51, -51, -1, 51, -49, 1};
    Physical Curve("top") = Curve In BoundingBox{-51, 49, -1, 51, 51, 1};
    Physical Curve("hole") = Curve In BoundingBox{-2, -2, -1, 2, 2, 1};
    Physical Point(1) = Point In BoundingBox{-51, -51, -1, -49, -49, 1};
    Physical Point("top") = Point In BoundingBox{-51, 49, -1, -49, 51, 1};
    Physical Surface("plate") = {3};
    Mesh.ScalingFactor = 3;
  )";
  const Scratch scratch;
  Settings settings{mesh("Supports=1: y; point 1: x"), mesh("Tractions=top: 0, 30"),
                    mesh("Toes=hole: 30")};
  const Outcome outcome = run_mesh(scratch.write("hole.geo", script), settings);
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  EXPECT_TRUE(is_close(outcome.results()["toes"][0]["Kt"], 3, 3e-3));
  EXPECT_NEAR(std::abs(outcome.results()["toes"][0]["peak_x"].get<double>()), 3, 1e-3);

  GmshSession().run("write a test mesh", [&] {
    gmsh::open((scratch / "hole.geo").string());
    gmsh::model::mesh::generate(2);
    gmsh::write((scratch / "hole.msh").string());
  });
  EXPECT_THAT(run_mesh(scratch / "hole.msh", settings).errors, HasSubstr("where Kt is infinite"));
  settings.push_back(mesh("Supports=top: x"));
  EXPECT_THAT(run_mesh(scratch / "hole.geo", settings).errors,
              HasSubstr("both a boundary and a point"));
}

TEST(MeshFile, SmallCrackInAnInclusionFeelsTheInclusionsUniformStress) {
  const Scratch scratch;
  const auto file = scratch.write("inclusion.geo", around_circle + R"(
    Point(7) = {0.01, 0, 0, 0.008}; MeshSize{1} = 0.008;
    Line(7) = {1, 7}; Line(8) = {7, 2}; Line(9) = {6, 1}; Curve Loop(2) = {7, 8, -6, 9}; Plane Surface(2) = {2};
    Field[1].F = "0.5 * Sqrt(x * x + y * y) + 0.007";
    Physical Curve("a") = {2, 8}; Physical Curve("b") = {5, 9}; Physical Surface("core") = {2};
  )");
  const Outcome outcome =
      run_mesh(file, {mesh("Symmetry planes=a, b"), mesh("Tractions=top: 0, 100; side: 100, 0"),
                      mesh("Materials=core: 70000, 0.25, 100")});
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  // Under equal biaxial stress, with the plane bulk moduli k: S k_core (k + mu) / (k (k_core +
  // mu)).
  const double mu = 206000 / 2.6;
  const double bulk = mu / 0.4;
  const double core = 70000 / 2.5 / 0.5;
  const double k = 100 * core * (bulk + mu) / (bulk * (core + mu)) * std::sqrt(pi * 0.01);
  const Json tip = outcome.results()["tips"][0];
  EXPECT_TRUE(is_close(tip["K_I"], k, 1e-3));
  EXPECT_TRUE(is_close(tip["J"], k * k * (1 - 0.0625) / 70000, 1e-3));
  // Ahead of the crack the stress is K / sqrt(pi a) times x / sqrt(x^2 - a^2).
  const double ratio = 100 * std::sqrt(3) * std::sqrt(pi * 0.01) / k;
  EXPECT_TRUE(is_close(tip["r_y"], 0.01 * (ratio / std::sqrt(ratio * ratio - 1) - 1), 2e-3));
}

TEST(MeshFile, RingsKeepClearOfHolesOtherTipsAndInterfacesInEveryCycle) {
  const auto largest_ring = [](const Json &results) {
    const Json &tip = results["tips"][0];
    EXPECT_LT(tip["J_spread"], 2e-4 * tip["J"].get<double>());
    return tip["rings"][0]["radius"].get<double>();
  };
  EXPECT_LT(largest_ring(solve(cookbook("cracked_hole"), {"Solver/Strategy=Kelly"})), 2);
  EXPECT_LT(largest_ring(solve(cookbook("t_joint"),
                               {joint("Crack length=3.9"), "Loading/Nominal stress=3"})),
            0.2);

  const Scratch scratch;
  std::string script = read_file(source("meshes/cracked_hole.geo"));
  script.replace(script.find("{7, 0, 0, 2}"), 12, "{11.5, 0, 0, 0.7}");
  EXPECT_LT(largest_ring(solve(cookbook("cracked_hole"),
                               {mesh("File=") + scratch.write("near.geo", script).string(),
                                mesh("Tractions=top: 0, 10")})),
            0.5);
}

} // namespace
} // namespace weldtip::tests
