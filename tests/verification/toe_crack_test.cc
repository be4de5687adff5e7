#include "support/run.h"

#include <fmt/core.h>

namespace weldtip::tests {
namespace {

class ToeCrack : public testing::TestWithParam<const char *> {};

// None of these depths is one that the weight function is built from.
TEST_P(ToeCrack, WeightFunctionMeetsTheCrackedSolution) {
  const auto with = [](const Settings &more) {
    Settings settings{"Loading/Transverse force=0", std::string("Loading/") + GetParam() + "=10"};
    settings.insert(settings.end(), more.begin(), more.end());
    return solve(cookbook("weld_toe_16mm"), settings);
  };
  // Four straight cracks in one run: each model has an initial depth of its own.
  const Json uncracked =
      with({"Weld toe life/Models=A, crack growth, crack closure, initiation propagation",
            "Fatigue/Weld toe/Stress ratio=0", "Fatigue/Weld toe/Stress ranges=1",
            "Fatigue/Weld toe/Relative final depth=0.6", "Fatigue/Weld toe/Propagation start=0.16",
            "Fatigue/Crack growth/Initial depth=0.6", "Fatigue/Crack growth/Front=straight",
            "Fatigue/Crack closure/Initial depth=2", "Fatigue/Crack closure/Front=straight",
            "Fatigue/Initiation propagation/Initial depth=8",
            "Fatigue/Initiation propagation/Front=straight"});
  const Json &toe = uncracked["toes"][0];
  const double position = std::acos(1 - toe["peak_y"].get<double>() / 0.5) / std::atan(1.0);

  std::size_t model = 0;
  for (const double depth : {0.16, 0.6, 2.0, 8.0}) {
    const Json &life = uncracked["lives"][model++];
    const double nominal = toe["nominal_stress"];
    const double weighted = nominal * life["initial_delta_K"].get<double>();
    const Json tip =
        with({"Analysis=single joint",
              "Postprocess/List=", setting("Geometry/Fillet T-joint/Toe crack depth", depth),
              setting("Geometry/Fillet T-joint/Toe crack position", position),
              "Solver/Tolerance=5e-3"})["tips"][0];
    fmt::print("a/t {:.3f}: weight function over finite elements {:.4f}\n", depth / 16,
               weighted / tip["K_I"].get<double>());
    EXPECT_TRUE(is_close(weighted, tip["K_I"], 0.01)) << depth;
  }
}

INSTANTIATE_TEST_SUITE_P(Verification, ToeCrack,
                         testing::Values("Nominal stress", "Bending stress", "Transverse force"));

} // namespace
} // namespace weldtip::tests
