#include "support/run.h"

#include <weldtip/tensors.h>

#include <array>
#include <cmath>

namespace weldtip::tests {
namespace {

/// The cookbook's crack, moved to where the plate is plain.
const Settings on_plain_plate{"Remaining life/Crack place=", "Remaining life/Crack position=70, 0",
                              "Remaining life/Required cycles="};

Settings joined(Settings first, const Settings &second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Json found_crack_life(const Settings &settings) {
  return solve(cookbook("found_crack"), joined({"Solver/Tolerance=5e-3"}, settings))
      .at("remaining_life");
}

/// Newman and Raju's K in tension over the stress, at the deepest point and at the surface.
std::array<double, 2> newman_raju_in_tension(double a, double c, double t) {
  const double r = a / c;
  const double d = a / t;
  const double deepest = std::sqrt(pi * a / (1 + 1.464 * std::pow(r, 1.65))) *
                         (1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * d * d +
                          (0.5 - 1 / (0.65 + r) + 14 * std::pow(1 - r, 24)) * std::pow(d, 4));
  return {deepest, deepest * (1.1 + 0.35 * d * d) * std::sqrt(r)};
}

// The weight functions rest on other reference solutions, which differ from Newman and Raju's by up
// to 3 % in K for these shapes. That is 9 % in the life.
TEST(FoundCrack, PlainPlateAgreesWithNewmanAndRaju) {
  double a = 2;
  double c = 5;
  double cycles = 0;
  for (; a < 10; cycles += 100) {
    const auto [deepest, surface] = newman_raju_in_tension(a, c, 20);
    a += 100 * 5.21e-13 * std::pow(100 * deepest, 3);
    c += 100 * 5.21e-13 * std::pow(100 * surface, 3);
  }
  const Json life = found_crack_life(
      joined(on_plain_plate, {"Remaining life/Crack length=10", "Remaining life/Growth limit=8"}));
  EXPECT_EQ(life["end"], "growth limit");
  EXPECT_TRUE(is_close(life["cycles"], cycles, 0.09));
  EXPECT_TRUE(is_close(life["final_length"], 2 * c, 0.05));
  EXPECT_TRUE(is_close(life["tips"][0]["y"], -10, 1e-9));
  EXPECT_LT(life["error"]["cycles"], 0.03 * cycles);
}

TEST(FoundCrack, LargestCrackLastsTheRequiredCycles) {
  const Json largest = found_crack_life({}).at("largest_crack");
  const Json life = found_crack_life({setting("Remaining life/Crack depth", largest["depth"]),
                                      setting("Remaining life/Crack length", largest["length"]),
                                      "Remaining life/Required cycles=1e9"});
  EXPECT_TRUE(is_close(life["cycles"], 5e5, 1e-3));
  EXPECT_TRUE(life["largest_crack"]["depth"].is_null());
  EXPECT_EQ(life["lasts"], false);
}

// A crack that is four times as deep as a toe's radius hardly feels that radius.
TEST(FoundCrack, SharpToeIsNearASmallRadius) {
  const Settings settings{"Remaining life/Required cycles=", "Remaining life/Crack length=60"};
  const Json sharp = found_crack_life(joined(settings, {"Geometry/Fillet T-joint/Toe radius=0"}));
  EXPECT_TRUE(is_close(sharp["cycles"], found_crack_life(settings)["cycles"], 0.05));
}

TEST(FoundCrack, EndsAtTheToughness) {
  const Outcome outcome =
      run(cookbook("found_crack"),
          joined(on_plain_plate, {"Remaining life/Stress ratio=0.5", "Remaining life/Toughness=30",
                                  "Remaining life/Units=mm/cycle and MPa m^0.5"}));
  EXPECT_EQ(outcome.results()["remaining_life"]["end"], "toughness");
  // The peak is twice the range, and either point of the front may be the first to reach it.
  const CsvRow last = csv_rows(outcome.files.at("remaining_life_surface_crack.csv")).back();
  EXPECT_TRUE(is_close(std::max(std::stod(last.at("K_I [MPa mm^0.5]")),
                                std::stod(last.at("K_I_surface [MPa mm^0.5]"))),
                       15 * std::sqrt(1000), 1e-6));
}

// A semicircle has its largest K at the surface, and a long crack at its deepest point.
TEST(FoundCrack, ToughnessEndNamesItsPointAndIsNoFractureAssessment) {
  for (const auto &[length, toughness, point, key] :
       {std::tuple{4, 200, "surface", "K_peak_surface"}, {40, 300, "deepest point", "K_peak"}}) {
    const Outcome outcome =
        run(cookbook("found_crack"),
            joined(on_plain_plate,
                   {setting("Remaining life/Crack length", length),
                    setting("Remaining life/Toughness", toughness),
                    "Remaining life/Units=mm/cycle and MPa mm^0.5", "Solver/Tolerance=1e-2"}));
    const Json life = outcome.results().at("remaining_life");
    EXPECT_EQ(life.at("critical_point"), point);
    EXPECT_TRUE(is_close(life.at("tips").at(0).at(key), toughness, 1e-6));
    EXPECT_THAT(outcome.warnings(), HasSubstr("with no residual stress"));
    EXPECT_THAT(outcome.files.at("parameters.prm"),
                HasSubstr("Toughness = " + std::to_string(toughness) + "  # MPa mm^0.5"));
  }
}

TEST(FoundCrack, ShortCrackBelowTheThresholdIsDoubted) {
  const Outcome outcome =
      run(cookbook("found_crack"),
          joined(on_plain_plate, {"Remaining life/Crack depth=0.3", "Remaining life/Crack length=1",
                                  "Loading/Nominal stress=50", "Solver/Tolerance=1e-2"}));
  EXPECT_EQ(outcome.results()["remaining_life"]["end"], "arrest");
  EXPECT_TRUE(outcome.results()["remaining_life"]["cycles"].is_null());
  EXPECT_THAT(outcome.warnings(), HasSubstr("shorter than 1 mm"));
}

TEST(FoundCrack, BadPlacesAndForeignSettingsAreRefused) {
  const std::string nowhere = "Remaining life/Crack place=";
  for (const auto &[settings, message] : std::vector<std::pair<Settings, std::string>>{
           {{"Remaining life/Crack place=top"}, "one of: right, right attachment"},
           {{nowhere}, "has no place"},
           {{"Remaining life/Crack depth="}, "has no depth"},
           {{"Remaining life/Crack position=70, 0"}, "two places"},
           {{nowhere, "Remaining life/Crack position=70, -5"}, "lies at 70, 0"},
           {{nowhere, "Remaining life/Crack position=70, 0", "Remaining life/Crack direction=90"},
            "does not run into the body"},
           {{"Remaining life/Crack depth=21"}, "mm thick there"},
           {{"Remaining life/Crack depth=17"}, "weight functions end"},
           {{"Fatigue/Weld toe/Found crack depth=3"}, "Remaining life/Crack depth"},
           {{"Fatigue/Weld toe/Paris exponent=3"}, "subsection Remaining life"},
           {{"Assessment/Stress ratio=0.5"}, "Set it under Remaining life"},
           {{"Analysis=single joint"}, "would ignore the crack"},
           {{"Analysis=assessment", "Remaining life/Stress ratio=0.5"}, "Set it under Assessment"}})
    EXPECT_TRUE(is_refused(cookbook("found_crack"), settings, message)) << message;
  for (const char *name : {"assess_fillet", "weld_toe_16mm", "service_design"})
    EXPECT_TRUE(is_refused(cookbook(name), {"Remaining life/Growth limit=2"}, "It belongs to"));
}

} // namespace
} // namespace weldtip::tests
