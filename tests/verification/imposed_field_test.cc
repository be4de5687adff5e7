#include "support/run.h"

#include <weldtip/tensors.h>

namespace weldtip::tests {
namespace {

Json imposed(const Settings &of_field, Settings settings = {}) {
  for (const std::string &text : of_field)
    settings.push_back("Geometry/Imposed tip field/" + text);
  return solve(source("prm/benchmarks/imposed_tip_field.prm"), settings).at("tips").at(0);
}

TEST(ImposedField, IsRecoveredAtAnyAngleAndMirrored) {
  for (const double angle : {0.0, 35.0, 90.0, 180.0, -127.3})
    for (const bool is_mirrored : {false, true}) {
      SCOPED_TRACE(std::to_string(angle) + (is_mirrored ? " mirrored" : ""));
      const Json tip = imposed(
          {setting("Crack angle", angle), is_mirrored ? "Mirrored=true" : "Mirrored=false"});
      const std::map<std::string, double> exact{{"K_I", 200},
                                                {"K_II", is_mirrored ? 100 : -100},
                                                {"T", 30},
                                                {"J", 50000 * 0.91 / 206000}};
      for (const auto &[key, value] : exact) {
        EXPECT_TRUE(is_close(tip[key], value, 1e-4)) << key;
        EXPECT_NEAR(tip[key], value, tip["error"][key]) << key;
      }
      EXPECT_EQ(tip["mpzr_angle"] > 0, !is_mirrored);
    }
}

TEST(ImposedField, IsRecoveredInPlaneStress) {
  const Json tip = imposed({}, {"Material/State=plane stress"});
  EXPECT_TRUE(is_close(tip["K_I"], 200, 1e-4));
  EXPECT_TRUE(is_close(tip["T"], 30, 1e-4));
  EXPECT_TRUE(is_close(tip["J"], 50000.0 / 206000, 1e-4));
}

TEST(ImposedField, WithoutTStressTheDrivingForceIsTheLimitStressTimesTheRadius) {
  for (const auto &[rule, limit] :
       {std::pair{"plane strain", 235 * std::sqrt(3)}, {"plane stress", 235}}) {
    const Settings settings{std::string("Plastic zone/Limit stress rule=") + rule};
    const Json mixed = imposed({"T=0"}, settings);
    EXPECT_TRUE(is_close(mixed["F1"], limit * mixed["r_y"].get<double>(), 1e-4));
    const Json opening = imposed({"T=0", "K_II=0"}, settings);
    const double r_y = std::pow(200 / limit, 2) / (2 * pi);
    EXPECT_TRUE(is_close(opening["r_y"], r_y, 1e-4));
    EXPECT_TRUE(is_close(opening["F1"], limit * r_y, 1e-4));
    EXPECT_NEAR(opening["mpzr_angle"], 0, 1e-4);
  }
}

TEST(ImposedField, PureSlidingIsOpenAndTurnsBySeventyDegrees) {
  const Json tip = imposed({"K_I=0", "T=0"});
  EXPECT_EQ(tip["closed"], false);
  EXPECT_NEAR(tip["max_hoop_angle"], 70.5288, 1e-3);
}

TEST(ImposedField, TablesAgainstTheAngleFollowTheSingularField) {
  const Outcome outcome =
      run(source("prm/benchmarks/imposed_tip_field.prm"),
          {"Geometry/Imposed tip field/T=0", "Geometry/Imposed tip field/K_II=0"});
  const auto row_at_90_degrees = [&](const std::string &file) {
    const std::string &text = outcome.files.at(file);
    std::istringstream cells(text.substr(text.find("\ntip,90,") + 8));
    std::array<double, 3> values{};
    for (double &value : values)
      (cells >> value).ignore();
    return values;
  };
  const double scale = std::pow(200.0 / 235, 2) / (2 * pi);
  const auto [radius, radius_error, singular] = row_at_90_degrees("plastic_boundary.csv");
  EXPECT_NEAR(radius, scale * (0.16 + 1.5) / 2, radius_error);
  EXPECT_TRUE(is_close(singular, scale * (0.16 + 1.5) / 2, 1e-4));
  const auto [r_y, r_y_error, force] = row_at_90_degrees("angular_profile.csv");
  EXPECT_NEAR(r_y, scale / 3 / 8, r_y_error);
  EXPECT_TRUE(is_close(force, 235 * std::sqrt(3) * scale / 3 / 8, 1e-4));
}

} // namespace
} // namespace weldtip::tests
