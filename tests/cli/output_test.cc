#include "support/run.h"

namespace weldtip::tests {
namespace {

TEST(Output, HasTheFixedFilesAndKeys) {
  const Outcome single = run_executable(cookbook("t_joint"), {});
  EXPECT_EQ(single.status, 0);
  EXPECT_EQ(single.errors, "");
  const Json results = single.results();
  EXPECT_EQ(results["format"], 1);
  EXPECT_THAT(results["files"].get<std::vector<std::string>>(),
              testing::UnorderedElementsAreArray({"results.json",
                                                  "parameters.prm",
                                                  "log.txt",
                                                  "tips.csv",
                                                  "rings.csv",
                                                  "cycles.csv",
                                                  "plastic_boundary.csv",
                                                  "angular_profile.csv",
                                                  "solution.vtu",
                                                  "hoop_stress.csv",
                                                  "driving_force.csv",
                                                  "outline.csv",
                                                  "report.html",
                                                  "sketch.svg",
                                                  "deformed.svg",
                                                  "joint.svg",
                                                  "stress.svg",
                                                  "stress_zoom.svg",
                                                  "plastic_zone.svg",
                                                  "hoop_stress.svg",
                                                  "driving_force.svg"}));
  EXPECT_EQ(single.files.size(), results["files"].size());
  EXPECT_THAT(single.out, testing::StartsWith(single.files.at("log.txt")));
  const Json &tip = results["tips"][0];
  EXPECT_EQ(tip["name"], "right");
  EXPECT_EQ(tip["rings"].size(), 3U);
  for (const char *key : {"J", "K_I", "K_II", "T", "mpzr_angle", "mpzr_radius", "r_y", "F1"}) {
    EXPECT_TRUE(tip.at(key).is_number()) << key;
    EXPECT_GT(tip["error"].at(key), 0) << key;
    EXPECT_NE(results["units"]["tips"].at(key), "") << key;
  }

  const Json level = solve(cookbook("thin_from_8mm"))["comparisons"][0]["levels"][0];
  for (const char *key :
       {"r_y", "sqrt_J", "F1_reference", "F1_target", "F_R", "H", "sqrt_J_eff", "cycles"}) {
    EXPECT_TRUE(level.at(key).is_number()) << key;
    EXPECT_GT(level["error"].at(key), 0) << key;
  }
}

TEST(Output, ItsParameterFileAloneRepeatsTheRun) {
  for (const char *name :
       {"t_joint_bending", "thin_from_8mm", "published_linear_ratio", "specimens",
        "ratio_against_face_thickness", "thin_from_tests", "service_spectrum"}) {
    const Outcome first =
        run(cookbook(name), {"Solver/Tolerance=2e-3", "Material/Yield strength=300"});
    const Scratch scratch;
    const Outcome second = run(scratch.write("parameters.prm", first.files.at("parameters.prm")));
    EXPECT_EQ(second.results(), first.results()) << name;
    EXPECT_EQ(second.files.at("parameters.prm"), first.files.at("parameters.prm"));
  }
}

TEST(Output, NewRunRemovesTheTablesOfTheLastAndNothingElse) {
  const Scratch scratch;
  scratch.write("out/notes.csv", "mine");
  ASSERT_EQ(run_arguments({cookbook("t_joint"), "--output", scratch / "out"}).status, 0);
  ASSERT_EQ(
      run_arguments({cookbook("published_thin_from_8mm"), "--output", scratch / "out"}).status, 0);
  const auto files = read_folder(scratch / "out");
  EXPECT_EQ(files.count("tips.csv") + files.count("solution.vtu"), 0U);
  EXPECT_EQ(files.count("levels.csv"), 1U);
  EXPECT_EQ(files.at("notes.csv"), "mine");
}

TEST(Output, NeverReplacesAnInput) {
  const Scratch scratch;
  const std::string blocks = "range,cycles\n60,1000\n";
  const std::filesystem::path file = scratch.write("out/service_spectrum.csv", blocks);
  const Outcome outcome =
      run_arguments({cookbook("service_history"), "--output", scratch / "out", "--set",
                     "Service life/History=", "--set", "Service life/Spectrum=" + file.string()});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("'service_spectrum.csv' is an input"));
  EXPECT_EQ(read_file(file), blocks);

  ASSERT_EQ(run_arguments({cookbook("published_thin_from_8mm"), "--output", scratch / "b"}).status,
            0);
  EXPECT_EQ(run_arguments({scratch / "b/parameters.prm", "--output", scratch / "b"}).status, 0);
}

TEST(Output, EveryShippedFileValidatesWithoutAWarningOrAFolder) {
  const Scratch scratch;
  int count = 0;
  for (const auto &entry : std::filesystem::recursive_directory_iterator(source("prm")))
    if (entry.path().extension() == ".prm") {
      const Outcome outcome =
          run_arguments({entry.path(), "--validate", "--output", scratch / "a/b"});
      // These say what they assume: a plane of symmetry, or a span that the source does not give.
      const std::string name = entry.path().stem().string();
      if (name == "own_deck" || name.rfind("weld_toe_", 0) == 0)
        EXPECT_THAT(outcome.out, testing::EndsWith(" is valid.\n")) << outcome.errors;
      else
        EXPECT_EQ(outcome.out, entry.path().string() + " is valid.\n") << outcome.errors;
      ++count;
    }
  EXPECT_GT(count, 10);
  EXPECT_FALSE(std::filesystem::exists(scratch / "a"));
}

TEST(Output, InformationFlagsAnswer) {
  EXPECT_THAT(run_arguments({"--help"}).out, HasSubstr("--validate"));
  EXPECT_THAT(run_arguments({"--version"}).out,
              testing::MatchesRegex("weldtip [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  const std::string plugins = run_arguments({"--list-plugins"}).out;
  for (const char *name : {"stake welded T-joint", "Ramberg-Osgood", "Kelly", "J-integral",
                           "solved ratio", "joint comparison"})
    EXPECT_THAT(plugins, HasSubstr(name));
}

TEST(Output, ParameterReferenceIsCurrent) {
  EXPECT_TRUE(run_arguments({"--parameter-reference"}).out ==
              read_file(source("doc/parameters.md")))
      << "Run: build/weldtip --parameter-reference > doc/parameters.md";
}

} // namespace
} // namespace weldtip::tests
