#include "support/run.h"

#include <cmath>

namespace weldtip::tests {
namespace {

const std::string coarsely = "Solver/Tolerance=1e-2";

Json check_of(const Json &assessment, const std::string &place, const std::string &method) {
  for (const Json &check : assessment.at("checks"))
    if (check["place"] == place && check["method"] == method)
      return check;
  ADD_FAILURE() << "There is no check of " << place << " by " << method;
  return {};
}

TEST(AssessedCracks, FoundCrackGovernsWithItsRemainingLife) {
  const Json alone = solve(cookbook("found_crack"), {coarsely, "Remaining life/Required cycles="});
  const Json assessment =
      solve(cookbook("found_crack"),
            {coarsely, "Analysis=assessment", "Assessment/Required cycles=1e6",
             "Assessment/Methods=nominal stress", "Assessment/Governing method=nominal stress"})
          .at("assessment");
  EXPECT_EQ(assessment["method"], "crack growth");
  EXPECT_EQ(assessment["place"], "right");
  const double cycles = alone["remaining_life"]["cycles"];
  EXPECT_TRUE(is_close(assessment["cycles"], cycles, 1e-9));
  EXPECT_TRUE(is_close(assessment["cycles_mean"], cycles * 1.29e-12 / 5.86e-13, 1e-9));
  // The law is cubic, and this crack is far above the threshold.
  EXPECT_TRUE(is_close(assessment["utilisation"], std::cbrt(1e6 / cycles), 1e-3));
  EXPECT_EQ(check_of(assessment, "right", "nominal stress")["governs"], false);
}

TEST(AssessedCracks, CrackThatStopsHidesNoShorterLifeOfItsToe) {
  const Json assessment =
      solve(cookbook("assess_cruciform"),
            {coarsely, "Assessment/Methods=nominal stress",
             "Remaining life/Crack place=upper right", "Remaining life/Crack depth=1",
             "Remaining life/Crack length=4", "Remaining life/Threshold=400",
             "Remaining life/Units=mm/cycle and MPa mm^0.5"})
          .at("assessment");
  EXPECT_TRUE(check_of(assessment, "upper right toe", "crack growth")["cycles"].is_null());
  EXPECT_EQ(check_of(assessment, "upper right toe, beside the crack", "nominal stress")["governs"],
            true);
}

// In a wide plate K is S sqrt(pi a), whose life has a closed form.
TEST(AssessedCracks, SpecimenGrowsByDefaultEvenFromBelowTheThreshold) {
  const Scratch scratch;
  const std::string plate = "Geometry/Centre cracked plate/";
  const Json assessment =
      solve(scratch.write("a.prm", "set Analysis = assessment\n"),
            {coarsely, "Geometry/Model=centre cracked plate", plate + "Width=400",
             plate + "Height=800", plate + "Half crack length=2", "Loading/Nominal stress=20",
             "Remaining life/Growth limit=2", "Assessment/Required cycles=1e5"})
          .at("assessment");
  EXPECT_EQ(assessment["method"], "crack growth");
  EXPECT_TRUE(assessment["cycles"].is_null());
  const double at_one_mpa = 2 * (1 / std::sqrt(2) - 0.5) / (5.21e-13 * std::pow(M_PI, 1.5));
  EXPECT_TRUE(is_close(assessment["allowed_range"], std::cbrt(at_one_mpa / 1e5), 5e-3));
}

TEST(AssessedCracks, RootsGrowAsInARemainingLife) {
  const Json alone = solve(cookbook("stake_weld_growth"), {coarsely});
  const Json assessment =
      solve(cookbook("stake_weld_growth"),
            {coarsely, "Analysis=assessment", "Assessment/Methods=remaining life"})
          .at("assessment");
  EXPECT_EQ(assessment["method"], "crack growth");
  EXPECT_TRUE(is_close(assessment["cycles"], alone["remaining_life"]["cycles"], 1e-6));
}

TEST(AssessedCracks, SettingsOfAServiceLifeAreNotDropped) {
  const std::string history =
      "Service life/History=" + source("prm/cookbooks/history.csv").string();
  for (const auto &[name, cure] : {std::pair{"Detail class=71", "Assessment/Detail class"},
                                   {"Damage sum=0.3", "Assessment/Constants/Damage sum"},
                                   {"Code=DNV", "Assessment/Code"},
                                   {"Constants/Slope=4", "Assessment/Constants/Slope"},
                                   {"Load given as=sqrt J", "as those of the joint's load"}})
    EXPECT_TRUE(is_refused(cookbook("assess_cruciform"),
                           {history, std::string("Service life/") + name}, cure));
}

TEST(AssessedCracks, SqrtJWarnsOfTheCyclesOwnMeans) {
  const Scratch scratch;
  const auto warnings = [&](const std::string &table) {
    return run(cookbook("assess_stake_weld"),
               {coarsely, "Assessment/Methods=sqrt J",
                "Assessment/Spectrum=" + scratch.write("a.csv", table).string()})
        .warnings();
  };
  EXPECT_THAT(warnings("range,mean,cycles\n40,60,1\n20,10,5\n"), HasSubstr("is for R = 0"));
  EXPECT_THAT(warnings("range,mean,cycles\n40,20,1\n20,10,5\n"), Not(HasSubstr("is for R = 0")));
}

} // namespace
} // namespace weldtip::tests
