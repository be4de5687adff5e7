#include "model/material_at.h"
#include "model/model_check.h"
#include "model/notches.h"
#include "model/whole_body.h"

#include <weldtip/errors.h>

#include <gmock/gmock.h>

namespace weldtip::tests {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// The right half of a 10 x 8 plate, with an edge crack of length 4 from its right side.
Model half_plate() {
  Model model;
  model.mesh.add_grid({0, 1, 5}, {-3, 0});
  model.mesh.add_grid({0, 1, 5}, {0, 5});
  model.mesh.join_vertices([](Point p) { return p.x <= 1; });
  model.mesh.name_boundary("middle", [](Point p, Vector) { return p.x == 0; });
  model.mesh.name_boundary("base", [](Point p, Vector) { return p.y == -3; });
  model.mesh.name_boundary("top", [](Point p, Vector) { return p.y == 5; });
  model.symmetries = {{"middle", {{"right", "left"}}}};
  model.supports = {{"base", {{0, 1}}}};
  model.pressures = {{"top", -1}};
  model.tips = {{"right", {1, 0}, {-1, 0}}};
  return model;
}

TEST(Model, MaterialAtAPointIsThatOfTheNearestCell) {
  Model model = half_plate();
  const Material steel;
  const Material aluminium{70000, 0.33, 120};
  // The cell with 1 < x < 5 and -3 < y < 0.
  model.mesh.regions["insert"] = {1};
  model.materials["insert"] = aluminium;
  // Within it, in its mirror image, just off its outline, and on its border with the steel.
  for (const Point point : {Point{3, -1}, {-3, -1}, {5.01, -1}, {1, -1}})
    EXPECT_EQ(material_at(model, steel, point), aluminium) << point.x;
  for (const Point point : {Point{0.99, -1}, {-0.5, -1}, {3, 0.01}, {5, 5}})
    EXPECT_EQ(material_at(model, steel, point), steel) << point.x;
  model.material = Material{110000};
  EXPECT_EQ(material_at(model, steel, {3, 2}), model.material);
}

TEST(Model, SymmetryGivesTheMirroredTipAndItsSurroundings) {
  const WholeBody body(half_plate(), {});
  ASSERT_EQ(body.tips().size(), 2U);
  EXPECT_EQ(body.tips()[1].name, "left");
  EXPECT_DOUBLE_EQ(body.tips()[1].position.x, -1);
  EXPECT_DOUBLE_EQ(body.tips()[1].direction.x, 1);

  const WholeBody::Surroundings &right = body.surroundings(0);
  EXPECT_DOUBLE_EQ(right.clearance(), 2);
  EXPECT_DOUBLE_EQ(right.reach(0), 2);
  EXPECT_NEAR(right.reach(1e-3), 6, 1e-5);
  EXPECT_NEAR(right.reach(pi / 2), 3, 1e-12);
  EXPECT_NEAR(right.reach(-pi / 2), 5, 1e-12);
  EXPECT_NEAR(body.surroundings(1).reach(pi / 2), 5, 1e-12);
}

TEST(Model, FaultsAreNamed) {
  const auto expect_fault = [](void (*spoil)(Model &), const char *cause) {
    Model model = half_plate();
    spoil(model);
    const auto check = [&] {
      check_model(model);
      return WholeBody(model, {});
    };
    EXPECT_THAT(check, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  EXPECT_NO_THROW(check_model(half_plate()));
  expect_fault([](Model &m) { m.supports.clear(); }, "unrestrained");
  expect_fault([](Model &m) { std::swap(m.mesh.cells[0][1], m.mesh.cells[0][3]); }, "inverted");
  expect_fault([](Model &m) { m.supports[0].boundary = "bsae"; }, "'bsae' has no edges");
  expect_fault([](Model &m) { m.tips[0].position.x = 2; }, "not a vertex");
  expect_fault([](Model &m) { m.tips[0].direction.x = 1; }, "not the end of an open crack");
}

TEST(Model, CrackThatIsNotListedIsANotch) {
  Model model = half_plate();
  EXPECT_EQ(name_notches(model), "");
  model.tips.clear();
  EXPECT_THAT(name_notches(model),
              HasSubstr("a sharp notch at (1, 0), with an opening angle of 0 degrees"));
}

TEST(Model, OutlineThatTouchesItselfIsNamed) {
  Model model;
  model.mesh.add_grid({0, 1, 2, 3}, {-1, 0});
  model.mesh.add_grid({0, 1, 2, 3}, {0, 1});
  model.mesh.join_vertices([](Point p) { return p.x != 1; });
  EXPECT_THAT([&] { return WholeBody(model, {}); },
              ThrowsMessage<InputError>(HasSubstr("touches itself at (0, 0)")));
}

TEST(Model, GradedLinesKeepTheStationsAndGrowGently) {
  const std::vector<double> lines = graded_lines({-50, -4, 0.2, 4, 50}, {0.2}, 0.1);
  EXPECT_THAT(lines, testing::IsSupersetOf({-50.0, -4.0, 0.2, 4.0, 50.0}));
  EXPECT_LT(lines.size(), 22U);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const double distance = std::min(std::abs(lines[i] - 0.2), std::abs(lines[i - 1] - 0.2));
    EXPECT_GT(lines[i] - lines[i - 1], 0.04);
    EXPECT_LT(lines[i] - lines[i - 1], 0.15 + 2.5 * distance);
  }
}

} // namespace
} // namespace weldtip::tests
