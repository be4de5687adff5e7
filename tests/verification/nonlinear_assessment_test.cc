#include "support/run.h"

#include <cmath>

namespace weldtip::tests {
namespace {

const std::string with_contact = "Contact/Crack faces=frictionless";
const std::string exponent = "Material/Hardening exponent=0.13";
const std::string with_rotation = "Solver/Large rotation=true";

Json assessment_of(const std::string &name, Settings settings) {
  settings.insert(settings.begin(), {"Analysis=assessment", "Solver/Tolerance=1e-2"});
  return solve(cookbook(name), settings).at("assessment");
}

std::map<std::string, double> ranges_of(const Json &assessment) {
  std::map<std::string, double> ranges;
  for (const Json &check : assessment.at("checks"))
    ranges[check["place"].get<std::string>() + ", " + check["method"].get<std::string>()] =
        check["range"];
  return ranges;
}

double misalignment_of(const Json &assessment) {
  for (const Json &step : assessment.at("factors"))
    if (step["step"] == "times: misalignment")
      return step["value"];
  return 0;
}

TEST(NonlinearAssessment, TwoEndsOfASmallLoadGiveTheLinearRanges) {
  for (const auto &[joint, ratio] :
       {std::pair{"assess_fillet", "-1"}, {"assess_cruciform", "0.5"}}) {
    const Settings linear{"Loading/Nominal stress=1",
                          std::string("Assessment/Stress ratio=") + ratio};
    Settings rotating = linear;
    rotating.push_back(with_rotation);
    const Json assessment = assessment_of(joint, rotating);
    const std::map<std::string, double> ranges = ranges_of(assessment);
    for (const auto &[name, range] : ranges_of(assessment_of(joint, linear)))
      EXPECT_TRUE(is_close(ranges.at(name), range, 0.01)) << name;
    EXPECT_TRUE(assessment["allowed_range"].is_null());
  }
}

// Contact halves the roots' range of K, so that the toes seem to govern.
TEST(NonlinearAssessment, ARootThatContactMakesHarmlessKeepsItsWarning) {
  const Json assessment = assessment_of(
      "assess_cruciform", {with_contact, "Assessment/Stress ratio=-1", "Solver/Tolerance=2e-2",
                           "Assessment/Methods=crack growth", "Remaining life/Threshold=0",
                           "Remaining life/Growth limit=0.5"});
  int roots = 0;
  for (const Json &check : assessment.at("checks"))
    if (check["kind"] == "root") {
      ++roots;
      EXPECT_LT(check["utilisation"], assessment["utilisation"].get<double>() / 1.26);
      EXPECT_THAT(check.at("warnings").dump(), HasSubstr("many times too long"));
    }
  EXPECT_EQ(roots, 4);
}

// An independent solver has J / S^2 = 2.8779e-5 at 10 MPa and 8.2765e-6 at 50 MPa. The mode hardly
// changes, so the range of K is nearly the difference of the two.
TEST(NonlinearAssessment, LapWeldHasTheRangeBetweenItsEnds) {
  const std::string lap = "Geometry/Lap weld/";
  const Json assessment = assessment_of(
      "assess_lap_weld",
      {lap + "Upper sheet thickness=0.5", lap + "Lower sheet thickness=6", lap + "Weld width=1.5",
       lap + "Length=150", with_rotation, "Assessment/Stress ratio=0.2",
       "Assessment/Weld=laser stake", "Assessment/Methods=sqrt J"});
  double largest = 0;
  for (const auto &[name, range] : ranges_of(assessment))
    largest = std::max(largest, range);
  EXPECT_TRUE(is_close(largest, 50 * std::sqrt(8.2765e-6) - 10 * std::sqrt(2.8779e-5), 0.03));
}

// An independent solver has J = 0.14163 N/mm at 10.8 N/mm, a fifth of that without contact.
TEST(NonlinearAssessment, ContactWithoutAGapStillScales) {
  const Json assessment =
      assessment_of("t_joint_bending",
                    {with_contact, "Loading/Transverse force=10.8", "Assessment/Methods=sqrt J"});
  EXPECT_TRUE(is_close(ranges_of(assessment).at("right, sqrt J"), std::sqrt(0.14163), 0.01));
  EXPECT_TRUE(assessment["allowed_range"].is_number());
}

TEST(NonlinearAssessment, StraighteningGetsNoFactor) {
  const Settings offset{"Geometry/Butt weld/Misalignment=0.3",
                        "Assessment/Methods=hot-spot stress"};
  EXPECT_GT(misalignment_of(assessment_of("butt_weld", offset)), 1.05);
  EXPECT_EQ(misalignment_of(assessment_of(
                "butt_weld", {"Geometry/Butt weld/Misalignment=2", offset[1], with_rotation})),
            1);
  // A small offset must not give a longer life than the straight joint has with IIW's default.
  EXPECT_EQ(misalignment_of(assessment_of("butt_weld", {offset[0], offset[1], with_rotation})),
            1.25);
}

TEST(NonlinearAssessment, MethodsOfStressStayElastic) {
  const Outcome plastic = run(cookbook("assess_cruciform"),
                              {"Solver/Tolerance=1e-2", "Material/Law=Ramberg-Osgood", exponent});
  EXPECT_EQ(plastic.results()["assessment"]["cycles"],
            assessment_of("assess_cruciform", {})["cycles"]);
  EXPECT_THAT(plastic.warnings(), HasSubstr("defined on elastic stress"));
}

TEST(NonlinearAssessment, WhatWouldBeScaledIsRefused) {
  const std::string history = "History=" + source("prm/cookbooks/history.csv").string();
  for (const auto &[setting, message] :
       {std::pair<std::string, std::string>{"Assessment/" + history, "its own solves"},
        {"Assessment/Load factor=1.2", "Put the factor into Loading"},
        {"Assessment/Misalignment factor=1.2", "own straightening"}})
    EXPECT_TRUE(is_refused(cookbook("assess_cruciform"), {with_rotation, setting}, message));
  EXPECT_TRUE(is_refused(cookbook("assess_cruciform"), {with_contact, "Assessment/" + history},
                         "its own solves"));
  EXPECT_TRUE(is_refused(cookbook("found_crack"), {with_rotation, "Remaining life/" + history},
                         "its own solves"));
  for (const Settings &settings : std::vector<Settings>{
           {with_contact}, {with_rotation}, {"Material/Law=Ramberg-Osgood", exponent}})
    EXPECT_TRUE(is_refused(cookbook("weld_toe_16mm"), settings, "scale one elastic solution"));
}

} // namespace
} // namespace weldtip::tests
