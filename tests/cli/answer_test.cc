#include "analysis/life_text.h"
#include "analysis/sweep/sweep_answer.h"
#include "app/job.h"
#include "support/run.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace weldtip::tests {
namespace {

using testing::ContainsRegex;

/// What the terminal shows after it has named the output folder.
std::string ending_of(const Outcome &outcome) {
  return outcome.out.substr(outcome.out.find("\n\n", outcome.out.rfind("The results are in")) + 2);
}

std::string headline_of(const Outcome &outcome) {
  const std::string ending = ending_of(outcome);
  return ending.substr(0, ending.find('\n'));
}

Settings at_target_load(const std::string &levels, Settings settings = {}) {
  settings.insert(settings.end(),
                  {"Fatigue/Levels given as=target load", "Fatigue/Levels=" + levels});
  return settings;
}

TEST(Answer, LifeHasTwoDigits) {
  for (const auto &[cycles, text] :
       std::vector<std::pair<double, const char *>>{{0, "0"},
                                                    {0.473, "0.47"},
                                                    {4.04, "4.0"},
                                                    {9.96, "10"},
                                                    {47.4, "47"},
                                                    {999, "1,000"},
                                                    {47067, "47,000"},
                                                    {994999, "990,000"},
                                                    {996000, "1.0 million"},
                                                    {1.26e6, "1.3 million"},
                                                    {1.26e8, "130 million"},
                                                    {2e9, "2.0 billion"},
                                                    {3.21e15, "3.2e+15"}})
    EXPECT_EQ(life_text(cycles), text);
  EXPECT_EQ(with_error({47067, "cycles", true, 0, 37}), "47,000 cycles (numerical error 0.08 %)");
}

TEST(Answer, HeadlineIsTheShortestLifeWithinTheRangeAndEndsTheTerminal) {
  const Outcome outcome = run(cookbook("thin_from_8mm"), {"Report/Write=false"});
  const Json levels = outcome.results()["governing"];
  ASSERT_TRUE(levels[0]["in_range"]);
  ASSERT_FALSE(levels[4]["in_range"]);
  EXPECT_EQ(headline_of(outcome),
            "Governing life: " + life_text(levels[0]["cycles"]) + " cycles at " +
                load_text(Quantity::given(levels[0]["target_load"].get<double>(), "MPa")) +
                ", 50 % survival");
  const std::string ending = ending_of(outcome);
  EXPECT_LE(std::count(ending.begin(), ending.end(), '\n'), 7);
  EXPECT_THAT(outcome.files.at("log.txt"), testing::EndsWith(ending));

  EXPECT_EQ(headline_of(run(cookbook("thin_from_8mm"), at_target_load("90"))),
            "No life within the method's range");
}

TEST(Answer, ReportHasFactorsWordsSourcesAndADate) {
  setenv("SOURCE_DATE_EPOCH", "1700000000", 1);
  for (const auto &[name, settings, texts] :
       std::vector<std::tuple<const char *, Settings, std::vector<const char *>>>{
           {"thin_from_tests",
            {},
            {"Gallo 2018, Eq. 8", "Int. J. Mech. Sci. 136", "97.7 % survival",
             "Fitted to 16 tests"}},
           {"service_history",
            {},
            {"Damage of one repeat", "Miner, Cumulative damage", "50 % survival"}},
           {"weld_toe_16mm",
            {"Weld toe life/Models=A, B", "Weld toe life/Weight function=flat plate"},
            {"with no survival probability", "Growth per cycle",
             "model A</td><td class=\"left\">A crack with a straight front", "C. Y. Hou"}}}) {
    SCOPED_TRACE(name);
    const Outcome outcome = run(cookbook(name), settings);
    const std::string page = outcome.files.at("report.html");
    for (const char *text : texts)
      EXPECT_THAT(page, HasSubstr(text));
    for (const char *text : {"From the load to the life", "<h2>Glossary", "2023-11-14"})
      EXPECT_THAT(page, HasSubstr(text));
    EXPECT_THAT(page, Not(ContainsRegex("<th[^>]*>[^<]*_|[0-9]{5} ±")));
    EXPECT_THAT(outcome.files.at("results.json"), Not(HasSubstr("2023-11")));
  }
  unsetenv("SOURCE_DATE_EPOCH");
}

TEST(Answer, RefusedRunShowsNoLife) {
  const Outcome outcome =
      run(cookbook("thin_at_60_mpa"), {"Solver/Maximum cycles=1", "Solver/Tolerance=1e-7"});
  ASSERT_EQ(outcome.status, 3);
  EXPECT_EQ(headline_of(outcome), "No trustworthy result");
  const std::string life = life_text(outcome.results()["governing"][0]["cycles"]);
  EXPECT_THAT(outcome.out, Not(HasSubstr(life)));
  EXPECT_THAT(outcome.files.at("report.html"), Not(HasSubstr(life)));
}

TEST(Answer, NotesStandApartFromWarnings) {
  const Outcome outcome = run(cookbook("thin_at_60_mpa"));
  EXPECT_THAT(outcome.results()["notes"].dump(), HasSubstr("no crossing point"));
  EXPECT_THAT(outcome.warnings(), Not(HasSubstr("no crossing point")));
  EXPECT_THAT(outcome.out, HasSubstr("\nNotes\n"));
  EXPECT_THAT(outcome.files.at("report.html"), HasSubstr("<h2>Notes"));
}

TEST(Answer, InventedDataSaySoUnderTheirOldNameAndInACopy) {
  const Scratch scratch;
  const std::string tests = read_file(source("prm/cookbooks/tests_8mm.csv"));
  const std::string rows = tests.substr(tests.find('\n') + 1);
  const auto fit = [](const std::filesystem::path &file) {
    return run(cookbook("test_curve"),
               {"Test curve/Curve in=load", "Test curve/Tests=" + file.string()});
  };
  for (const std::filesystem::path &file :
       {source("prm/cookbooks/tests_8mm.csv"), scratch.write("copy.csv", tests),
        scratch.write("saved.csv", "\xEF\xBB\xBF\"# Invented, for a talk\",,,,\r\n" + rows),
        scratch.write("invented_rows.csv", rows)}) {
    const Outcome outcome = fit(file);
    EXPECT_THAT(outcome.warnings(), HasSubstr("invented example data")) << file;
    EXPECT_THAT(headline_of(outcome), HasSubstr("from invented example data")) << file;
  }
  EXPECT_THAT(fit(scratch.write("own.csv", "# Measured, not invented\n" + rows)).warnings(),
              Not(HasSubstr("invented example")));
}

TEST(Answer, StrongerTargetGetsTheLifeOfTheReferenceSteelAndAWeakerOneStops) {
  const std::string strength = "Joint comparison/Target joint/Material/Yield strength=";
  const Outcome outcome = run(cookbook("thin_from_8mm"), at_target_load("50", {strength + "355"}));
  ASSERT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.warnings(), HasSubstr("compared at the reference's limit stress, 407 MPa"));
  EXPECT_TRUE(is_close(
      outcome.results()["governing"][0]["cycles"],
      solve(cookbook("thin_from_8mm"), at_target_load("50"))["governing"][0]["cycles"], 2e-3));
  EXPECT_TRUE(is_refused(cookbook("thin_from_8mm"), {strength + "200"}, "steel is weaker"));
  EXPECT_TRUE(is_refused(cookbook("service_spectrum"), {strength + "200"}, "steel is weaker"));
}

TEST(Answer, LapWeldIsUntestedAndItsRunOutHasALifeOnTheExtendedCurve) {
  const Outcome outcome =
      run(cookbook("thin_from_8mm"),
          at_target_load("40", {"Joint comparison/Target joint/Parameter file=" +
                                cookbook("lap_weld").string()}));
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.warnings(),
              ContainsRegex("untested for this joint.*slides more than it opens"));
  const Json life = outcome.results()["governing"][0];
  EXPECT_EQ(life["status"], "run-out");
  EXPECT_TRUE(is_close(life["cycles_extended"],
                       2e6 * std::pow(0.37 / life["sqrt_J_eff"].get<double>(), 3.76), 1e-9));
  EXPECT_THAT(headline_of(outcome),
              HasSubstr("run-out at 40 MPa (" + life_text(life["cycles_extended"]) +
                        " cycles on the extended curve)"));
  EXPECT_THAT(run(cookbook("thin_at_60_mpa")).warnings(), Not(HasSubstr("untested")));
}

TEST(Answer, UnequalSheetsWarnOfTheirRotation) {
  const auto lap = [](double lower, double stress) {
    return run(cookbook("lap_weld"),
               {"Geometry/Lap weld/Upper sheet thickness=1",
                setting("Geometry/Lap weld/Lower sheet thickness", lower),
                "Geometry/Lap weld/Weld width=1", "Geometry/Lap weld/Overlap=4",
                "Geometry/Lap weld/Length=400", setting("Loading/Nominal stress", stress)});
  };
  EXPECT_THAT(lap(1, 10).warnings(), Not(HasSubstr("Rotations")));
  EXPECT_THAT(run(cookbook("butt_weld")).warnings(), Not(HasSubstr("Rotations")));
  const Outcome unequal = lap(6, 10);
  EXPECT_THAT(unequal.warnings(), HasSubstr("Rotations are not small"));
  // By beam theory, each sheet is a beam of length l under a moment that rises linearly to P e at
  // the weld, with e = 1.75 mm. The weld leaves the line of the ends by P e l^2 / 6 times the
  // difference of the two 1 / (E' I). The force passes 1.25 mm from the tips, and the scale adds
  // half of their clearance.
  const double deflection = 10 * 1.75 * 200 * 200 / 6 * 12 * (1 - 1.0 / 216) * (1 - 0.09) / 206000;
  EXPECT_TRUE(
      is_close(unequal.results()["second_order_moment"], 100 * deflection / (1.25 + 0.5), 0.05));
}

TEST(Answer, SweepSaysWhatItsPercentileCovers) {
  const Outcome outcome = run(cookbook("life_scatter"), {"Sweep/Samples=2"});
  EXPECT_THAT(headline_of(outcome), ContainsRegex("^Life, 2.3 % percentile: [0-9]{2}0,000 cycles"));
  EXPECT_THAT(outcome.files.at("report.html"), HasSubstr("covers only the scatter of the sweep"));

  const Parameters file =
      Parameters(declare_all_parameters(), "")
          .varied({{"Fatigue/Levels given as", "target load"},
                   {"Fatigue/Levels", "50, 60"},
                   {"Joint comparison/Target joint/Loading/Nominal stress", "1"}});
  file.numbers("Fatigue/Levels");
  file.number("Fatigue/Reference curve/Survival probability");
  Record results;
  results.set_text("case_analysis", "joint comparison");
  results.set_count("cases", 9);
  results.set_count("failed_cases", 0);
  Record &row = results.table("percentiles").rows.emplace_back();
  row.set_text("result", "cycles level 2");
  row.set_text("unit", "cycles");
  row.set("percent", Quantity::given(10, "%"));
  row.set("value", Quantity::given(223983, ""));
  EXPECT_EQ(
      sweep_answer(results, &file)->headline,
      "Life level 2, 10 % percentile: 220,000 cycles at 60 MPa, on the curve for 50 % survival");
}

} // namespace
} // namespace weldtip::tests
