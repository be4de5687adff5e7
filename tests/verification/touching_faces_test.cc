#include "app/job.h"
#include "common/records.h"
#include "meshing/outline/body_outline.h"
#include "support/run.h"

#include <weldtip/joint_solver.h>
#include <weldtip/shape.h>

#include <map>

namespace weldtip::tests {
namespace {

constexpr double steel_in_plane_strain = 206000 / 0.91;

using NamedValues = std::map<std::string, std::string>;

/// A rectangle from `lower` to `upper` under the stress that `stress` gives at each point.
Model stressed_rectangle(Point lower, Point upper, const std::function<void(Shape &)> &add_crack,
                         const std::function<Stress(Point)> &stress) {
  Shape shape;
  shape.start(lower)
      .line_to({upper.x, lower.y}, "base")
      .line_to(upper, "right")
      .line_to({lower.x, upper.y}, "top")
      .close("left");
  add_crack(shape);
  Model model = shape.make_model();
  model.pins = {{lower, {1, 0}}, {lower, {0, 1}}, {{upper.x, lower.y}, {0, 1}}};
  for (const auto &[side, normal] : std::map<std::string, Vector>{
           {"base", {0, -1}}, {"right", {1, 0}}, {"top", {0, 1}}, {"left", {-1, 0}}})
    if (norm(stress(lower).traction(normal)) > 0)
      model.tractions.push_back(
          {side, [stress, normal = normal](Point at) { return stress(at).traction(normal); }});
  return model;
}

/// A crack from x = -1 to 1, in a plate that is large enough to stand for an infinite one.
Model centre_crack_under(const std::function<Stress(Point)> &stress) {
  return stressed_rectangle(
      {-60, -60}, {60, 60},
      [](Shape &shape) {
        shape.inner_crack({1, 0}, "right", {-1, 0}, "left");
      },
      stress);
}

JointSolver solved_with(Model model, NamedValues settings) {
  settings.insert({{"Postprocess/List", ""}, {"Solver/Tolerance", "5e-3"}});
  JointSolver solver(Parameters(declare_all_parameters(), "").varied(settings), std::move(model));
  solver.converge(Context());
  EXPECT_TRUE(solver.is_converged());
  return solver;
}

JointSolver solved_in_contact(Model model, double gap = 0) {
  return solved_with(std::move(model),
                     {{"Contact/Crack faces", "frictionless"}, {"Contact/Gap", Json(gap).dump()}});
}

double first_row(const Record &results, const std::string &table, const std::string &key) {
  return rows_of(results, table).at(0).number(key).value();
}

TEST(TouchingFaces, InclinedCrackInCompressionSlidesUnderAUniformPressure) {
  // 100 MPa at 20 degrees to the crack. The faces carry the normal stress, and none of the shear.
  const Vector along = unit_vector(to_radians(20));
  const Stress remote{-100 * along.x * along.x, -100 * along.y * along.y, -100 * along.x * along.y};
  const JointSolver solver = solved_in_contact(centre_crack_under([=](Point) { return remote; }));
  const Record results = solver.results();
  const double k = remote.xy * std::sqrt(pi);
  for (const Record &tip : rows_of(results, "tips")) {
    EXPECT_TRUE(tip.flag("closed"));
    EXPECT_EQ(tip.number("K_I"), 0);
    EXPECT_TRUE(is_close(tip.number("K_II").value(), k, 2e-3));
    EXPECT_TRUE(is_close(tip.number("J").value(), k * k / steel_in_plane_strain, 4e-3));
    EXPECT_TRUE(is_close(tip.number("T").value(), remote.xx, 2e-3));
    EXPECT_THAT(tip.warnings().at(0).text, HasSubstr("but slide"));
  }
  ASSERT_EQ(rows_of(results, "contact").size(), 1U);
  EXPECT_EQ(rows_of(results, "contact")[0].text("name"), "right to left");
  EXPECT_TRUE(is_close(first_row(results, "contact", "touching_length"), 2, 1e-6));
  EXPECT_TRUE(is_close(first_row(results, "contact", "force"), -2 * remote.yy, 5e-3));

  // Ahead of the tip, Westergaard's field of the shear is added to the uniform normal stresses.
  for (const double radius : {1e-3, 0.5}) {
    const Stress stress = solver.state().solution.tips[0].field->stress(radius, 0);
    EXPECT_TRUE(
        is_close(stress.xy, remote.xy * (1 + radius) / std::sqrt(radius * (2 + radius)), 2e-3));
    EXPECT_NEAR(stress.yy, remote.yy, 1e-3 * std::abs(stress.xy));
  }
}

TEST(TouchingFaces, CentreCrackInBendingHasTheKOfBowieAndFreese) {
  const JointSolver solver = solved_in_contact(centre_crack_under([](Point at) {
    return Stress{0, at.x};
  }));
  const Record results = solver.results();
  const double k = std::pow(2.0 / 3, 1.5) * std::sqrt(pi);
  EXPECT_TRUE(is_close(first_row(results, "tips", "K_I"), k, 2e-3));
  EXPECT_FALSE(rows_of(results, "tips")[0].flag("closed"));
  EXPECT_TRUE(rows_of(results, "tips")[1].flag("closed"));
  // The faces touch for x < -1/3.
  const Quantity length = quantity_of(rows_of(results, "contact").at(0), "touching_length");
  EXPECT_NEAR(length.value.value(), 2.0 / 3, length.error.value());
  // The series near the open tip must not take the faces for free where they touch.
  const double radius = 1e-6;
  EXPECT_TRUE(is_close(solver.state().solution.tips[0].field->stress(radius, 0).yy,
                       k / std::sqrt(2 * pi * radius), 2e-3));
}

TEST(TouchingFaces, EdgeCrackThatBendingShutsAtItsMouthIsOpenAtItsTip) {
  // From a solution by discrete dislocations, which shares nothing with Weldtip.
  for (const auto &[depth, k] : {std::pair{0.6, 0.0614}, {0.8, 0.350}}) {
    const Record results = solved_in_contact(stressed_rectangle(
                                                 {0, -3}, {1, 3},
                                                 [depth = depth](Shape &shape) {
                                                   shape.edge_crack({0, 0}, {depth, 0}, "tip");
                                                 },
                                                 [](Point at) {
                                                   return Stress{0, 2 * at.x - 1};
                                                 }))
                               .results();
    EXPECT_TRUE(is_close(first_row(results, "tips", "K_I"), k, 1e-2));
    EXPECT_FALSE(rows_of(results, "tips")[0].flag("closed"));
  }
}

TEST(TouchingFaces, NegativeKIsRealAcrossAGap) {
  // By Westergaard's function, the middle half of the crack touches at 1.488257 times the stress
  // that closes the gap.
  const double closing = 50;
  const Record results = solved_in_contact(centre_crack_under([=](Point) {
                                             return Stress{0, -1.488257 * closing};
                                           }),
                                           4 * closing / steel_in_plane_strain)
                             .results();
  for (const Record &tip : rows_of(results, "tips")) {
    EXPECT_TRUE(is_close(tip.number("K_I").value(), -1.288868 * closing * std::sqrt(pi), 2e-3));
    EXPECT_FALSE(tip.flag("closed"));
  }
  EXPECT_TRUE(
      is_close(first_row(results, "contact", "peak_pressure"), 1.488257 * closing / 2, 2e-2));
}

/// A plate with an edge crack that is an arc of 60 degrees.
Model curved_edge_crack_under(const Stress &stress) {
  BodyOutline outline = outline_of(stressed_rectangle(
      {0, -10}, {10, 10}, [](Shape &) {}, [=](Point) { return stress; }));
  const Arc arc{{0, 0}, {3, 0.5}, to_radians(60)};
  cut_crack(outline, {arc});
  outline.conditions.tips = {{"tip", arc.to, arc.tangent(1)}};
  return model_of(outline);
}

TEST(TouchingFaces, CurvedCrackUnderAHydrostaticPressureIsNotFelt) {
  const JointSolver solver = solved_in_contact(curved_edge_crack_under({-100, -100}));
  const Record results = solver.results();
  EXPECT_TRUE(rows_of(results, "tips")[0].flag("closed"));
  EXPECT_NEAR(first_row(results, "tips", "K_II"), 0, 0.1);
  EXPECT_NEAR(first_row(results, "tips", "T"), -100, 0.1);
  EXPECT_NEAR(solver.state().solution.tips[0].field->stress(0.1, 2).xx, -100, 0.5);
}

TEST(TouchingFaces, BentStakeWeldHasTheJOfAnIndependentSolver) {
  for (const auto &[gap, force, j] : {std::array{0.0, 10.8, 0.14163},
                                      {0.009, 4.6, 0.12638},
                                      {0.009, 8.75, 0.43481},
                                      {0.009, 10.8, 0.55315}}) {
    const Json results =
        solve(cookbook("t_joint_contact"),
              {setting("Contact/Gap", gap), setting("Loading/Transverse force", force),
               "Solver/Tolerance=5e-3", "Postprocess/List="});
    EXPECT_TRUE(is_close(results["tips"][0]["J"], j, 1e-2));
    EXPECT_EQ(results["tips"][1]["closed"], gap == 0);
    EXPECT_EQ(results["contact"][0]["force"], 0);
    EXPECT_EQ(results["contact"][1]["force"] > 0, force > 5);
  }
}

TEST(TouchingFaces, LinearRunNamesContactAsTheCure) {
  EXPECT_THAT(
      run(cookbook("t_joint_bending"), {"Postprocess/List=", "Solver/Tolerance=0.05"}).warnings(),
      HasSubstr("set Contact/Crack faces = frictionless"));
}

/// The largest ring's J, once the others are found to agree with it.
double path_independent_j(const JointSolver &solver) {
  const Record results = solver.results();
  const double j = first_row(results, "tips", "J");
  EXPECT_LT(first_row(results, "tips", "J_spread"), 2e-3 * j);
  return j;
}

TEST(NonlinearTips, PressureOnYieldingFacesActsAsTensionDoes) {
  // In plane strain, a pressure all round adds almost no plastic strain, and leaves J as it is.
  const NamedValues plastic{{"Material/Law", "Ramberg-Osgood"},
                            {"Material/Hardening exponent", "0.2"},
                            {"Material/Poisson's ratio", "0.499"},
                            {"Solver/Tolerance", "0.02"}};
  const Model pulled = stressed_rectangle(
      {0, -4}, {4, 4},
      [](Shape &shape) {
        shape.edge_crack({0, 0}, {1, 0}, "tip");
      },
      [](Point) {
        return Stress{100, 100};
      });
  Model pressed = pulled;
  pressed.tractions.clear();
  pressed.pressures = {{"crack faces", 100}};
  EXPECT_TRUE(is_close(path_independent_j(solved_with(pressed, plastic)),
                       path_independent_j(solved_with(pulled, plastic)), 2e-3));
}

TEST(NonlinearTips, CurvedCrackThatYieldsHasOneJOnAllRings) {
  const JointSolver solver =
      solved_with(curved_edge_crack_under({0, 70}),
                  {{"Material/Law", "Ramberg-Osgood"}, {"Material/Hardening exponent", "0.2"}});
  EXPECT_GT(path_independent_j(solver), first_row(solver.results(), "tips", "J_elastic"));
}

// The strain is large all round a kink that is this short, which is no limit load.
TEST(NonlinearTips, ShortKinkWithinThePlasticZoneIsSolved) {
  BodyOutline outline = outline_of(stressed_rectangle(
      {0, -10}, {10, 10}, [](Shape &) {},
      [](Point) {
        return Stress{0, 100};
      }));
  const Arc kink{{3, 0}, Point{3, 0} + 1e-3 * unit_vector(to_radians(20))};
  cut_crack(outline, {{{0, 0}, kink.from}, kink});
  outline.conditions.tips = {{"tip", kink.to, kink.tangent(1)}};
  const Record results = solved_with(model_of(outline), {{"Material/Law", "Ramberg-Osgood"},
                                                         {"Material/Hardening exponent", "0.13"},
                                                         {"Solver/Tolerance", "0.05"}})
                             .results();
  EXPECT_NEAR(first_row(results, "tips", "J_ratio"), 1.1, 0.3);
}

TEST(NonlinearTips, LargeRotationOfTheWholeBodyChangesNothing) {
  const auto turned_by = [](double angle) {
    const Frame turned({}, unit_vector(angle));
    Model model = curved_edge_crack_under({0, 10});
    model.pins.clear();
    model.supports = {
        {"base", {{1, 0}, {0, 1}}, [=](Point at) { return turned.global_point(at) - at; }}};
    model.tractions = {{"top", [=](Point) { return turned.global_vector({0, 10}); }}};
    return solved_with(model, {{"Solver/Large rotation", angle != 0 ? "true" : "false"},
                               {"Postprocess/List", "plastic zone size"}})
        .results();
  };
  const Record linear = turned_by(0);
  const Record turned = turned_by(0.2);
  for (const char *key : {"J", "K_I", "K_II", "T", "mpzr_angle", "r_y"})
    EXPECT_TRUE(is_close(first_row(turned, "tips", key), first_row(linear, "tips", key), 5e-3))
        << key;
}

} // namespace
} // namespace weldtip::tests
