#include "fatigue/toe/closure_history.h"

#include <weldtip/tensors.h>

#include <gtest/gtest.h>

namespace weldtip::tests {
namespace {

const Profile uniform{{0}, {1}};
/// So thick that the crack is one in a half plane.
constexpr double thickness = 1e5;
constexpr double edge_factor = 1.1215;

/// Once the wake has built up. `level` is that of a centre crack with the same K.
double steady_opening(double level, double ratio, double constraint, double resolution = 1) {
  const double peak = level / edge_factor;
  return follow_closure(uniform, {thickness, 1, constraint, resolution}, {peak, ratio * peak}, 1,
                        20)
      .opening.values.back();
}

TEST(StripYield, FreshCrackHasDugdalesZoneAndOpening) {
  const double k = edge_factor * 0.02 * std::sqrt(pi);
  const StripYield::Cycle cycle =
      StripYield(uniform, {thickness, 1, 1, 1}).advance(1, 0.02, 0).value();
  // Tada's weight function is 0.2 % low in a half plane.
  EXPECT_NEAR(cycle.zone / (pi / 8 * k * k), 1, 5e-3);
  EXPECT_NEAR(cycle.tip_opening / (k * k / 2), 1, 5e-3);
  // Rice: unloading to zero leaves half of the opening, and without a wake the faces never touch.
  EXPECT_NEAR(cycle.residual_stretch / cycle.tip_opening, 0.5, 5e-3);
  EXPECT_EQ(cycle.opening_load, 0);
}

TEST(StripYield, OpeningStressIsWithinFiveHundredthsOfNewmans) {
  for (const double constraint : {1, 2, 3})
    for (const double level : {0.05, 0.2, 0.3})
      for (const double ratio : {-1.0, 0.0, 0.5})
        EXPECT_NEAR(steady_opening(level, ratio, constraint),
                    newman_opening_ratio(ratio, level, constraint), 0.05)
            << constraint << " " << level << " " << ratio;
  EXPECT_NEAR(newman_opening_ratio(-1, 0.2, 1), 0.440, 1e-3);
  EXPECT_NEAR(newman_opening_ratio(0.5, 0.5, 1), 0.586, 1e-3);
  EXPECT_NEAR(newman_opening_ratio(0, 0.2, 3), 0.251, 1e-3);
}

TEST(StripYield, SmallScaleLimitIsBudianskyAndHutchinsons) {
  EXPECT_NEAR(steady_opening(0.01, 0, 1, 2), 0.557, 1.5e-3);
}

TEST(StripYield, IsConvergedInStepAndElementSize) {
  for (const double ratio : {-1.0, 0.0, 0.5})
    EXPECT_NEAR(steady_opening(0.3, ratio, 2), steady_opening(0.3, ratio, 2, 3), 2e-3) << ratio;
}

TEST(StripYield, LongStepsLeaveTheWakeOfShortOnes) {
  StripYield model(uniform, {thickness, 1, 1, 1});
  double depth = 1;
  StripYield::Cycle cycle;
  for (int step = 0; step < 600; ++step, depth += 0.01 * cycle.zone)
    cycle = model.advance(depth, 0.2, 0).value();
  EXPECT_NEAR(
      cycle.opening_load / 0.2,
      follow_closure(uniform, {thickness, 1, 1, 1}, {0.2, 0}, 1, depth).opening.values.back(),
      4e-3);
}

TEST(StripYield, OverloadRetardsAfterABriefSpurtAndIsThenForgotten) {
  const auto history = [](double resolution) {
    return follow_closure(uniform, {thickness, 1, 1, resolution}, {0.15, 0, Overload{5, 1.5}}, 1, 9)
        .opening;
  };
  const Profile opening = history(2);
  const double steady = opening(5);
  const auto first = std::upper_bound(opening.positions.begin(), opening.positions.end(), 5.0) -
                     opening.positions.begin();
  const auto highest = std::max_element(opening.values.begin(), opening.values.end());
  EXPECT_LT(opening.values[first], steady - 0.1);
  EXPECT_GT(*highest, steady + 0.15);
  // The overload's zone is 0.4 long.
  EXPECT_LT(opening.positions[highest - opening.values.begin()], 5.4);
  EXPECT_NEAR(opening(9), steady, 0.01);
  const Profile finer = history(3);
  EXPECT_NEAR(*highest, *std::max_element(finer.values.begin(), finer.values.end()), 0.01);
}

TEST(StripYield, NotchStretchMakesTheEarlyDipOfU) {
  Profile notch;
  for (int i = 0; i <= 300; ++i)
    notch.add(0.01 * i, 1 + 0.5 * std::pow(1 + 0.01 * i, -2) + 1.5 * std::pow(1 + 0.01 * i, -4));
  const auto opening = [&](bool stretches) {
    return follow_closure(notch, {1000, 1, 2, 1}, {0.55, 0.055, {}, stretches}, 0.05, 6).opening;
  };
  const Profile stretched = opening(true);
  const auto highest = std::max_element(stretched.values.begin(), stretched.values.end());
  const double depth = stretched.positions[highest - stretched.values.begin()];
  EXPECT_LT(depth, 1);
  EXPECT_GT(*highest, stretched(6) + 0.05);
  EXPECT_GT(*highest, opening(false)(depth) + 0.05);
}

TEST(StripYield, YieldedLigamentCountsAsOpen) {
  const ClosureHistory history = follow_closure(uniform, {10, 1, 1, 1}, {0.6, 0.06}, 1, 7);
  EXPECT_LT(history.collapse_depth.value(), 4);
  EXPECT_NEAR(history.opening(7), 0.1, 1e-12);
}

} // namespace
} // namespace weldtip::tests
