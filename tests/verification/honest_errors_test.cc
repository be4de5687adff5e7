#include "support/run.h"

#include <fmt/core.h>

#include <random>

namespace weldtip::tests {
namespace {

/// Four in five are stake-welded T-joints. The rest are lap welds, toe cracks and cruciform joints.
Settings random_joint(unsigned seed) {
  std::mt19937 engine(seed);
  const auto between = [&](double a, double b) {
    return a + (b - a) * static_cast<double>(engine()) / 4294967296.0;
  };
  Settings settings{"Postprocess/List=driving force"};
  const auto add = [&](const std::string &name, double value) {
    settings.push_back(setting(name, value));
  };

  if (seed % 15 == 4) {
    settings.emplace_back("Geometry/Model=lap weld");
    add("Geometry/Lap weld/Upper sheet thickness", between(1, 3));
    add("Geometry/Lap weld/Lower sheet thickness", between(1, 4));
    add("Geometry/Lap weld/Weld width", between(0.8, 3));
    add("Loading/Nominal stress", between(10, 35));
  } else if (seed % 15 == 9) {
    settings.emplace_back("Geometry/Model=fillet T-joint");
    add("Geometry/Fillet T-joint/Toe radius", between(0.3, 3));
    add("Geometry/Fillet T-joint/Toe angle", between(30, 60));
    add("Geometry/Fillet T-joint/Toe crack depth", std::exp(between(-1.5, 2)));
    add("Loading/Nominal stress", between(10, 40));
    add("Loading/Bending stress", between(0, 20));
  } else if (seed % 15 == 14) {
    settings.emplace_back("Geometry/Model=cruciform joint");
    add("Geometry/Cruciform joint/Leg length", between(4, 12));
    add("Geometry/Cruciform joint/Root length", between(3, 10));
    add("Loading/Nominal stress", between(30, 90));
  } else {
    const double face = std::exp(between(0, std::log(20)));
    const double web = between(3, 16);
    const double ligament = between(0.1, 0.8) * web;
    const double slenderness = std::min(1.0, face / 4);
    add(joint("Face plate thickness"), face);
    add(joint("Web thickness"), web);
    add(joint("Crack length"), (web - ligament) / 2);
    add(joint("Jaw distance"), between(0, 1) < 0.3 ? 0 : between(0.1, 6));
    if (between(0, 1) < 0.3)
      settings.push_back(joint("Support=underside"));
    if (between(0, 1) < 0.3)
      add(joint("Left crack length"), between(0.4, 1) * (web - ligament) / 2);
    if (between(0, 1) < 0.3)
      add("Loading/Transverse force", between(0, 0.2) * ligament * ligament * slenderness);
    add("Loading/Nominal stress", between(40, 160) * ligament / web * slenderness);
  }
  return settings;
}

// WELDTIP_RANDOM_JOINTS=200 gives the full study.
TEST(HonestErrors, EstimatesCoverTheTrueErrorsAndAreNotFarAbove) {
  const char *const wanted = std::getenv("WELDTIP_RANDOM_JOINTS");
  const unsigned count = wanted == nullptr ? 15 : std::stoul(wanted);
  const Scratch scratch;
  const std::filesystem::path file = scratch.write("empty.prm", "");

  std::map<std::string, std::vector<double>> ratios;
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Settings settings = random_joint(seed);
    const Json tip = solve(file, settings).at("tips").at(0);
    settings.insert(settings.end(), {"Solver/Polynomial degree=6", "Solver/Tolerance=3e-5"});
    const Json fine = solve(file, settings).at("tips").at(0);
    for (const char *key : {"J", "K_I", "K_II", "T", "mpzr_angle", "r_y", "F1"})
      if (tip[key].is_number() && fine[key].is_number())
        ratios[key].push_back(tip["error"][key].get<double>() /
                              std::abs(tip[key].get<double>() - fine[key].get<double>()));
  }

  ASSERT_EQ(ratios.size(), 7U);
  for (auto &[key, values] : ratios) {
    std::sort(values.begin(), values.end());
    const auto covered = values.end() - std::lower_bound(values.begin(), values.end(), 1.0);
    const double median = values[values.size() / 2];
    fmt::print(
        "{:<10} covered in {} of {}; estimate over true error: least {:.2f}, median {:.1f}\n", key,
        covered, values.size(), values.front(), median);
    EXPECT_GE(static_cast<double>(covered), 0.95 * static_cast<double>(values.size())) << key;
    EXPECT_LT(median, 10) << key;
  }
}

} // namespace
} // namespace weldtip::tests
