#include "support/textbook_field.h"

#include <weldtip/plastic_zone.h>

#include <gmock/gmock.h>

namespace weldtip::tests {
namespace {

const double limit = std::sqrt(3) * 235;
const YieldRule rule{235, limit, 0};

TEST(PlasticZone, BoundaryOfASingularFieldIsEquation5) {
  for (const PlaneState state : {PlaneState::strain, PlaneState::stress}) {
    const Material material{206000, 0.3, 235, state};
    const TextbookField field(163, -102, 0, material);
    for (int degrees = -180; degrees <= 180; degrees += 15) {
      const double expected = singular_boundary(material, 163, -102, to_radians(degrees));
      EXPECT_NEAR(PlasticZone(field, rule).boundary(to_radians(degrees)).value(), expected,
                  1e-11 * expected);
    }
  }
}

TEST(PlasticZone, OpeningModeHasIrwinsSizeAtAnyLoad) {
  const TextbookField field(1, 0, 0, {}, 10);
  for (const double k : {1e-3, 1.0, 220.0, 2000.0}) {
    const PlasticZone zone(field, rule, k);
    const double r_y = std::pow(k / 235, 2) / (6 * pi);
    EXPECT_NEAR(zone.first_order_size(0).value(), r_y, 1e-12 * r_y);
    EXPECT_NEAR(zone.driving_force(0, r_y).value(), limit * r_y, 1e-12 * limit * r_y);
  }
}

TEST(PlasticZone, DrivingForceWithTStressHasItsClosedForm) {
  // The hoop stress is A / sqrt(r) + t, so F1 = 2 A sqrt(r_y) + (t - limit) r_y = (limit - t) r_y.
  const double angle = to_radians(55);
  const TextbookField field(166, -106, 120);
  const PlasticZone zone(field, rule);
  const double r_y = zone.first_order_size(angle).value();
  EXPECT_NEAR(zone.driving_force(angle, r_y).value(),
              (limit - 120 * std::pow(std::sin(angle), 2)) * r_y, 1e-10);
}

TEST(PlasticZone, InnerCutOffLeavesOutTheSingularPart) {
  const TextbookField field(220, 0);
  const double r_y = PlasticZone(field, rule).first_order_size(0).value();
  EXPECT_NEAR(PlasticZone(field, {235, limit, 2.5e-4}).driving_force(0, r_y).value(),
              limit * r_y - 2 * 220 * std::sqrt(2.5e-4 / (2 * pi)), 1e-10);
  EXPECT_FALSE(PlasticZone(field, {235, limit, r_y / 2}).driving_force(0, r_y));
  EXPECT_FALSE(PlasticZone(field, {235, limit, 2 * r_y}).driving_force(0, r_y));
}

TEST(PlasticZone, MinimumRadiusOfOpeningModeIsAheadAndNotOnTheFlanks) {
  for (const double t : {0.0, 60.0, -60.0}) {
    const TextbookField field(200, 0, t);
    const PlasticZone::Direction minimum = PlasticZone(field, rule).minimum_radius().value();
    EXPECT_NEAR(minimum.angle, 0, 1e-8);
    EXPECT_GT(minimum.radius, 0.005);
  }
}

TEST(PlasticZone, MinimumRadiusOfSlidingModeIsOnTheTensileSide) {
  // Eq. 5 with K_I = 0 is least where cos(angle) = kappa^2 / 9.
  for (const double sign : {1, -1}) {
    const TextbookField field(0, sign * 100);
    EXPECT_NEAR(PlasticZone(field, rule).minimum_radius().value().angle,
                -sign * std::acos(0.16 / 9), 1e-7);
  }
}

TEST(PlasticZone, MinimumRadiusMovesWithTheLoadOnlyIfThereIsTStress) {
  const auto turn = [](double t) {
    const TextbookField field(166, -106, t);
    return to_degrees(PlasticZone(field, rule, 1.4).minimum_radius().value().angle -
                      PlasticZone(field, rule, 0.5).minimum_radius().value().angle);
  };
  EXPECT_NEAR(turn(0), 0, 1e-6);
  EXPECT_GT(std::abs(turn(120)), 2);
}

TEST(PlasticZone, CompressedRayHasNoSize) {
  const TextbookField field(10, 100);
  EXPECT_FALSE(PlasticZone(field, rule).first_order_size(to_radians(70)));
}

TEST(PlasticZone, ReportsWhenItReachesASurface) {
  // The zone of K_I = 200 is 0.104 mm at its widest.
  const auto verdict = [](double extent, std::optional<double> r_y) {
    const TextbookField field(200, 0, 0, {}, extent);
    const PlasticZone zone(field, rule);
    return zone.large_scale_yielding(zone.extent(), r_y).value_or("small");
  };
  EXPECT_EQ(verdict(1, 0.04), "small");
  EXPECT_THAT(verdict(1, 0.26), testing::HasSubstr("r_p"));
  EXPECT_THAT(verdict(0.08, {}), testing::HasSubstr("free surface"));
}

TEST(PlasticZone, MaximumHoopStressAngleIsErdoganAndSihs) {
  EXPECT_NEAR(to_degrees(maximum_hoop_stress_angle(0, 1)), -70.5288, 1e-4);
  EXPECT_NEAR(to_degrees(maximum_hoop_stress_angle(1, -1)), 53.1301, 1e-4);
  EXPECT_EQ(maximum_hoop_stress_angle(1, 0), 0);
}

} // namespace
} // namespace weldtip::tests
