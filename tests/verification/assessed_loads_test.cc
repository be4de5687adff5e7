#include "support/assessments.h"

#include <weldtip/tensors.h>

#include <fmt/core.h>

// The expected lives follow by hand from the codes' curves. The notch factors of the built-in
// T-joint, 2.257 in tension and 2.540 in bending, are those of an independent solver.
namespace weldtip::tests {
namespace {

using AssessedLoad = AssessedJoint;

constexpr double kt_in_tension = 2.257;
constexpr double kt_in_bending = 2.540;

TEST_F(AssessedLoad, MisalignmentAddsToTheMembranePartInTheWorseDirection) {
  for (const auto &[bending, nominal, notch] :
       {std::tuple{-90.0, 1.6 * 150 - 90, 1.6 / 1.05 * 150 * kt_in_tension - 90 * kt_in_bending},
        {40.0, 1.6 * 150 + 40, 1.6 / 1.05 * 150 * kt_in_tension + 40 * kt_in_bending},
        {-150.0, 0.6 * 150, 150 * kt_in_bending - (2 - 1.6 / 1.05) * 150 * kt_in_tension},
        {-300.0, 300 - 0.4 * 150, 300 * kt_in_bending - (2 - 1.6 / 1.05) * 150 * kt_in_tension}}) {
    const Json assessment =
        assess(t_joint, {"Loading/Nominal stress=150", setting("Loading/Bending stress", bending),
                         "Assessment/Code=DNV", "Assessment/Misalignment factor=1.6",
                         "Assessment/Methods=nominal stress, notch stress"});
    EXPECT_TRUE(
        is_close(worst_check(assessment, "toe", "nominal stress")["design_range"], nominal, 1e-9));
    EXPECT_TRUE(
        is_close(worst_check(assessment, "toe", "notch stress")["design_range"], notch, 0.01))
        << bending;
  }
  const Json by_default =
      assess(t_joint, {"Loading/Nominal stress=200", "Loading/Bending stress=-120",
                       "Assessment/Methods=hot-spot stress"});
  EXPECT_TRUE(is_close(worst_check(by_default, "toe", "hot-spot stress")["design_range"],
                       1.2 * 200 * 1.005 - 120 * 0.996, 0.01));
}

TEST_F(AssessedLoad, DrawnMisalignmentHasItsOwnSignAtEachToe) {
  const Json assessment = assess(
      "butt weld",
      {"Geometry/Butt weld/Both sides=false", "Geometry/Butt weld/Misalignment=3.2", nominal_only,
       "Loading/Nominal stress=100", "Loading/Bending stress=-60", "Assessment/Code=DNV"});
  std::map<std::string, Json> ranges;
  for (const Json &check : assessment["checks"])
    ranges[check["place"]] = check["design_range"];
  EXPECT_TRUE(is_close(ranges["left"], 1.6 * 100 - 60, 1e-9));
  EXPECT_TRUE(is_close(ranges["right"], 100 - 60, 1e-9));
  EXPECT_TRUE(is_close(ranges["root"], 1.6 * 100 + 60, 1e-9));
}

// Each is the cycle from -22 to 88 MPa at one toe, of whose compressive part 60 % counts.
TEST_F(AssessedLoad, EachPlaceHasItsOwnStressRatio) {
  const Settings relieved{"Geometry/Fillet T-joint/Both sides=true", nominal_only,
                          "Assessment/Residual stress=relieved", "Assessment/Code=Eurocode 3"};
  for (const Settings &load :
       {Settings{"Loading/Bending stress=110", "Loading/Stress ratio=-4"},
        {"Loading/Bending stress=110", "Loading/Stress ratio=-0.25"},
        {"Loading/Nominal stress=-110", "Loading/Stress ratio=-4"},
        {"Loading/Bending stress=1", table("Spectrum", "min,max,cycles\n-88,22,7\n")},
        {"Loading/Nominal stress=-3", table("History", "load\n88\n-22\n88\n")}})
    EXPECT_TRUE(is_close(assess(t_joint, relieved + load)["cycles"],
                         life_on_class(80, 88 + 0.6 * 22), 1e-9))
        << load[1];
}

TEST_F(AssessedLoad, BlockKeepsItsOwnMeanAndPeak) {
  const Settings relieved{nominal_only, "Assessment/Residual stress=relieved",
                          "Loading/Nominal stress=120"};
  const std::string block = table("Spectrum", "min,max,cycles\n120,240,1000\n");
  EXPECT_TRUE(is_close(assess(t_joint, relieved + Settings{block})["cycles"],
                       life_on_class(80, 120), 1e-9));
  const Outcome with_ratio =
      run_joint(t_joint, relieved + Settings{block, "Assessment/Stress ratio=-1"});
  EXPECT_TRUE(is_close(with_ratio.results()["assessment"]["cycles"], life_on_class(80, 120), 1e-9));
  EXPECT_THAT(with_ratio.warnings(), HasSubstr("means of their own"));
  EXPECT_THAT(run_joint(t_joint, relieved + Settings{table("Spectrum",
                                                           "min,max,cycles\n500,620,9\n0,20,9\n")})
                  .warnings(),
              HasSubstr("reaches 620 MPa, above the yield strength"));
}

TEST_F(AssessedLoad, AssessmentAndServiceLifeAgree) {
  std::string history = "stress\n";
  for (int i = 0; i < 6000; ++i)
    history += fmt::format("{}\n", 20 + 50 * std::sin(0.9 * i) * std::sin(0.013 * i) +
                                       30 * std::sin(0.17 * i));
  for (const Settings &load :
       {Settings{table("Spectrum", "range,cycles\n40,1000\n39.9,1000\n")},
        {table("Spectrum", "range,cycles\n90,10\n30,1000\n"), "Loading/Stress ratio=-1"},
        {table("History", history)}})
    for (const auto &[code, detail_class, residual] : {std::tuple{"IIW", "80", "relieved"},
                                                       {"Eurocode 3", "50", "relieved"},
                                                       {"DNV", "F1", "high"}}) {
      const auto settings_in = [&, code = code, detail_class = detail_class,
                                residual = residual](const std::string &section) {
        return load + Settings{section + "/Code=" + code, section + "/Detail class=" + detail_class,
                               section + "/Residual stress=" + residual};
      };
      const Json service = solve(
          file, settings_in("Service life") +
                    Settings{"Analysis=service life", "Service life/Curve=design"})["service"];
      const Json assessment = assess(
          t_joint, settings_in("Assessment") + Settings{nominal_only, "Loading/Nominal stress=7"});
      EXPECT_TRUE(is_close(assessment["repeats"], service["repeats"], 1e-8)) << code << load[0];
    }
}

TEST_F(AssessedLoad, SpectrumIsRequiredOnceAndSummedBlockByBlock) {
  const Settings joint{nominal_only, "Loading/Nominal stress=1",
                       table("Spectrum", "range,cycles\n120,1e5\n40,1e7\n")};
  const double first = 1e5 / life_on_class(80, 120);
  const double second = std::pow(40 / (80 * std::cbrt(0.2)), 5);
  const Outcome outcome = run_joint(t_joint, joint);
  const Json assessment = outcome.results()["assessment"];
  EXPECT_EQ(assessment["required_cycles"], 1.01e7);
  EXPECT_TRUE(is_close(assessment["damage"], first + second, 1e-9));
  EXPECT_TRUE(is_close(assessment["blocks"][0]["damage"], first, 1e-9));
  EXPECT_TRUE(is_close(assessment["blocks"][1]["damage"], second, 1e-9));
  EXPECT_THAT(outcome.out, HasSubstr("fails"));
  EXPECT_THAT(outcome.files.at("report.html"),
              HasSubstr("sum over the required service, by nominal stress"));
  for (const char *half :
       {"Assessment/Required repeats=0.5", "Assessment/Required cycles=5.05e6"}) {
    const Json shorter = assess(t_joint, joint + Settings{half});
    EXPECT_TRUE(is_close(shorter["damage"], (first + second) / 2, 1e-9));
    EXPECT_LT(shorter["utilisation"], 1);
  }
}

// Two harmonic stresses a quarter of a period apart add up to the root of their squares.
TEST_F(AssessedLoad, ChannelsAreSuperposedBeforeTheyAreCounted) {
  std::string history = "time,Nominal stress,Bending stress\n";
  for (int i = 0; i < 720; ++i)
    history +=
        fmt::format("{},{},{}\n", i, 60 * std::sin(pi * i / 360), 45 * std::cos(pi * i / 360));
  const Settings load{table("History", history), "Loading/Residue=repeated"};
  const Outcome outcome = run_joint(t_joint, load);
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const Json assessment = outcome.results()["assessment"];
  EXPECT_TRUE(
      is_close(verdict_by(assessment, "nominal stress")["cycles"], life_on_class(80, 150), 1e-4));
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "notch stress")["design_range"],
                       std::hypot(1.2 * 120 * kt_in_tension, 90 * kt_in_bending), 0.005));
  EXPECT_THAT(outcome.out, HasSubstr("120 MPa membrane and 90 MPa bending"));

  const Settings service{"Analysis=service life", "Service life/Curve=design",
                         "Service life/Detail class=80"};
  EXPECT_TRUE(
      is_close(solve(file, load + service)["service"]["cycles"], life_on_class(80, 150), 1e-4));
  for (const auto &[settings, message] :
       {std::pair{Settings{"Loading/Transverse force=5"}, "none for this one"},
        {{"Assessment/Methods=crack growth"}, "can follow only one load"},
        {{"Analysis=remaining life", "Loading/Nominal stress=1"}, "can follow only one load"}})
    EXPECT_TRUE(is_refused(file, load + Settings{"Geometry/Model=" + t_joint} + settings, message));
}

TEST_F(AssessedLoad, ColumnIsTheLoadThatItsHeadingNames) {
  const std::string bending = table("History", "Bending stress\n0\n100\n0\n");
  EXPECT_TRUE(
      is_close(assess(t_joint, {nominal_only, bending})["cycles"], life_on_class(80, 100), 1e-9));
  EXPECT_TRUE(is_close(assess(t_joint, {nominal_only, bending, "Loading/Nominal stress=1",
                                        "Loading/Bending stress=5"})["cycles"],
                       life_on_class(80, 120), 1e-9));
  EXPECT_TRUE(is_close(assess(t_joint, {nominal_only, bending, "Loading/Column=1"})["cycles"],
                       life_on_class(80, 100), 1e-9));
}

TEST_F(AssessedLoad, NoPartOfAHistoryIsDroppedSilently) {
  const auto warnings_for = [&](const std::string &headings, const Settings &more) {
    return run_joint(t_joint, Settings{nominal_only, "Loading/Nominal stress=1",
                                       table("History", headings + "\n0,0\n90,9\n0,0\n")} +
                                  more)
        .warnings();
  };
  for (const char *headings :
       {"stress,Bending stress", "Nominal stress,Bending", "Nominal stress,Bending stres",
        "Nominal stress,gauge 2 [MPa]", "Nominal stress,Moment", "Bending stress,Membrane"})
    EXPECT_THAT(warnings_for(headings, {}), HasSubstr("is not read")) << headings;
  EXPECT_THAT(warnings_for("stress,Bending", {"Loading/Column=stress"}),
              testing::Not(HasSubstr("is not read")));
  EXPECT_THAT(warnings_for("Nominal stress,Bending stress", {}),
              HasSubstr("this size is not used"));
  EXPECT_TRUE(is_refused(file,
                         {"Geometry/Model=" + t_joint,
                          table("History", "Nominal stress,Bending stress\n0,0\n200,\n9,9\n0,0\n")},
                         "a load in one channel and a gap in another"));
}

TEST_F(AssessedLoad, ServiceLifeTakesTheWorseSideOfThePlate) {
  for (const char *bending : {"80", "-80"}) {
    const Settings settings{
        "Analysis=service life", "Service life/Curve=design", "Service life/Detail class=71",
        table("History",
              fmt::format("Nominal stress,Bending stress\n0,0\n100,{}\n0,0\n", bending))};
    EXPECT_TRUE(is_close(solve(file, settings)["service"]["cycles"], life_on_class(71, 180), 1e-9));
  }
}

// Relieved, IIW raises the strength by 1.2 at R = 0, and by 1.6 in compression.
TEST_F(AssessedLoad, StatedNominalStressKeepsTheSignOfItsPlace) {
  const Settings relieved{nominal_only, "Assessment/Residual stress=relieved",
                          "Assessment/Detail class=80", "Assessment/Nominal stress over load=1"};
  const Json bent = assess(t_joint, relieved + Settings{"Geometry/Fillet T-joint/Both sides=true",
                                                        "Loading/Bending stress=-100"});
  EXPECT_TRUE(is_close(bent["cycles"], life_on_class(1.2 * 80, 100), 1e-9));
}

// The second block's mean stress factor of 1.6 gives it the effective range of the first.
TEST_F(AssessedLoad, UnlikeRangesAreVariableWhateverTheirMeans) {
  const Json assessment = assess(
      t_joint, {nominal_only, "Loading/Nominal stress=1", "Assessment/Residual stress=relieved",
                table("Spectrum", "cycles,minimum,maximum\n1,100,200\n1,-80,80\n")});
  EXPECT_EQ(assessment["allowed_damage"], 0.5);
}

TEST_F(AssessedLoad, NegativeScaleMirrorsTheCyclesOfAStressRatio) {
  const Settings load{nominal_only, "Loading/Nominal stress=1",
                      "Assessment/Residual stress=relieved"};
  const Json mirrored =
      assess(t_joint, load + Settings{table("Spectrum", "cycles,range\n1,150\n"),
                                      "Loading/Stress ratio=-4", "Loading/Scale=-1"});
  const Json stated =
      assess(t_joint, load + Settings{table("Spectrum", "cycles,minimum,maximum\n1,-30,120\n")});
  EXPECT_TRUE(is_close(mirrored["cycles"], stated["cycles"], 1e-9));
}

TEST_F(AssessedLoad, CrackIsNotGrownWhereTheMisalignmentMayReverseItsStress) {
  for (const double bending : {-100.0, -130.0})
    EXPECT_TRUE(
        is_refused(file,
                   {"Geometry/Model=" + t_joint, "Loading/Nominal stress=100",
                    setting("Loading/Bending stress", bending),
                    "Assessment/Misalignment factor=1.6", "Remaining life/Crack place=right",
                    "Remaining life/Crack depth=3", "Remaining life/Crack length=30"},
                   "no factor on K can stand for it"));
}

TEST_F(AssessedLoad, AnswerNamesEveryPart) {
  const Outcome outcome =
      run_joint(t_joint, {nominal_only, "Loading/Nominal stress=10", "Loading/Bending stress=100"});
  EXPECT_THAT(outcome.out, HasSubstr("a range of 10 MPa membrane and 100 MPa bending"));
  const Json loads = outcome.results()["assessment"]["loads"];
  EXPECT_TRUE(is_close(loads[0]["part_allowed_range"], 80.0 / 11, 1e-8));
  EXPECT_TRUE(is_close(loads[1]["part_allowed_range"], 800.0 / 11, 1e-8));
  EXPECT_THAT(run(cookbook("found_crack"), {"Loading/Bending stress=-20"}).out,
              HasSubstr("a range of 100 MPa membrane and -20 MPa bending"));
}

// A pressure p on the left half of a cantilever's top bends the plate at the distance x from its
// free end by 3 p x^2 / t^2.
TEST_F(AssessedLoad, PressureOrForceIsNoNominalStress) {
  const std::string script =
      read_file(source("meshes/fillet_joint.geo")) + "Physical Curve(\"top\") = {3};\n";
  const Settings joint{"Geometry/Mesh file/File=" + scratch.write("a.geo", script).string(),
                       "Geometry/Mesh file/Supports=left: x, y", "Assessment/Detail class=80",
                       nominal_only};
  const Json pressed = assess("mesh file", joint + Settings{"Geometry/Mesh file/Pressures=top: 1"});
  EXPECT_TRUE(is_close(worst_check(pressed, "toe", "nominal stress")["range"],
                       6 * 80 * (32 + 40) / 256.0, 0.005));
  const Settings by_force{"Geometry/Model=mesh file", "Geometry/Mesh file/Forces=right: 1600, 0"};
  EXPECT_TRUE(is_refused(file, joint + by_force, "The load is a force in N/mm"));
  EXPECT_TRUE(is_close(
      solve(file,
            joint + by_force +
                Settings{"Assessment/Nominal stress over load=0.0625"})["assessment"]["cycles"],
      life_on_class(80, 100), 1e-9));
}

TEST_F(AssessedLoad, OlderNamesAreAliases) {
  const Settings relieved{"Geometry/Model=" + t_joint, nominal_only, "Loading/Nominal stress=160",
                          "Assessment/Residual stress=relieved"};
  for (const char *ratio : {"Loading/Stress ratio=-1", "Assessment/Stress ratio=-1"}) {
    const Outcome outcome = run(file, relieved + Settings{ratio});
    EXPECT_TRUE(
        is_close(outcome.results()["assessment"]["cycles"], life_on_class(80 * 1.6, 160), 1e-9));
    // The record of the parameters repeats the run, and a new value takes the place of the old.
    const auto again = scratch.write("again.prm", outcome.files.at("parameters.prm"));
    EXPECT_EQ(solve(again)["assessment"]["cycles"], outcome.results()["assessment"]["cycles"]);
    EXPECT_TRUE(is_close(solve(again, {"Assessment/Stress ratio=0.5"})["assessment"]["cycles"],
                         life_on_class(80, 160), 1e-9));
  }
  const auto twice = scratch.write(
      "twice.prm", "include joint.prm\nsubsection Loading\nset Stress ratio = 0.1\nend\n"
                   "subsection Assessment\nset Stress ratio = 0.2\nend\n");
  EXPECT_TRUE(is_refused(twice, relieved, "two names of one parameter"));

  const auto toe_life = [](const Settings &ratio) {
    return solve(cookbook("weld_toe_16mm"),
                 ratio + Settings{"Weld toe life/Models=D",
                                  "Weld toe life/Weight function=flat plate"})["lives"];
  };
  EXPECT_EQ(toe_life({"Loading/Stress ratio=0.4"}),
            toe_life({"Fatigue/Weld toe/Stress ratio=0.4"}));
  EXPECT_NE(toe_life({"Loading/Stress ratio=0.4"}), toe_life({}));
  EXPECT_TRUE(is_refused(cookbook("weld_toe_16mm"), {table("Spectrum", "range,cycles\n9,9\n")},
                         "service life"));
}

TEST_F(AssessedLoad, SweepVariesTheRatioUnderEitherName) {
  const auto with_alias = scratch.write(
      "alias.prm", "include joint.prm\nsubsection Assessment\nset Stress ratio = 0.2\nend\n");
  for (const std::string name : {"Stress ratio", "Loading/Stress ratio", "Assessment/Stress ratio"})
    for (const std::filesystem::path &base : {file, with_alias}) {
      const Outcome outcome = run(
          base, {"Analysis=sweep", "Sweep/Analysis=assessment", "Geometry/Model=" + t_joint,
                 nominal_only, "Loading/Nominal stress=160", "Assessment/Residual stress=relieved",
                 "Sweep/Variable 1/Parameter=" + name, "Sweep/Variable 1/Values=-1, 0"});
      ASSERT_EQ(outcome.status, 0) << name << outcome.errors;
      const std::vector<CsvRow> rows = csv_rows(outcome.files.at("sweep.csv"));
      EXPECT_TRUE(is_close(std::stod(rows.at(0).at("cycles [cycles]")),
                           life_on_class(80 * 1.6, 160), 1e-6));
      EXPECT_TRUE(is_close(std::stod(rows.at(1).at("cycles [cycles]")),
                           life_on_class(80 * 1.2, 160), 1e-6));
    }
}

TEST_F(AssessedLoad, RowNumbersAreNoCounts) {
  const auto service = [&](const std::string &heading, int rows, const Settings &more) {
    std::string text = heading + ",range\n";
    for (int row = 1; row <= rows; ++row)
      text += fmt::format("{},{}\n", row, 80 + row % 7);
    return run(file, more + Settings{"Analysis=service life", "Service life/Curve=design",
                                     "Service life/Detail class=80", table("Spectrum", text)});
  };
  for (const char *heading : {"Cycle", "N", "cycles"}) {
    const Outcome outcome = service(heading, 40, {});
    EXPECT_EQ(outcome.results()["service"]["cycles_per_repeat"], 40);
    EXPECT_THAT(outcome.warnings(), HasSubstr("only numbers the rows"));
  }
  EXPECT_THAT(service("N", 4, {}).warnings(), HasSubstr("may only number the rows"));
  const Outcome counts = service("N", 40, {"Loading/Column roles=cycles = 1"});
  EXPECT_EQ(counts.results()["service"]["cycles_per_repeat"], 820);
  EXPECT_EQ(counts.warnings(), "[]");
}

} // namespace
} // namespace weldtip::tests
