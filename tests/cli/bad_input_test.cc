#include "support/run.h"

namespace weldtip::tests {
namespace {

struct Fault {
  const char *cookbook;
  std::string setting;
  const char *message;
};

TEST(BadInput, IsExitTwoWithItsCauseAndLeavesEarlierResultsAlone) {
  const Scratch scratch;
  const std::string output = scratch / "out";
  ASSERT_EQ(run_arguments({cookbook("t_joint"), "--output", output}).status, 0);
  const auto earlier = read_folder(output);

  const std::vector<Fault> faults{
      {"t_joint", joint("Crack lenght=2"), "Did you mean 'Crack length'?"},
      {"t_joint", joint("Crack length=4.5"), "not shorter than half the web"},
      {"t_joint", joint("Crack length=4"), "not shorter than half the web"},
      {"t_joint", joint("Web thickness=4"),
       "t_joint.prm:9: Geometry/Stake welded T-joint/Crack length = 2.5"},
      {"t_joint", joint("Left crack length=5.5"), "as long as the web is thick"},
      {"t_joint", joint("Crack length=0"), "not positive"},
      {"t_joint", joint("Crack length=1e-5"), "too small"},
      {"t_joint", joint("Jaw distance=46"), "beyond the end of the face plate"},
      {"t_joint", joint("Support=clamped"), "Use one of: jaws, underside"},
      {"t_joint", "Material/Poisson's ratio=0.5", "Poisson's ratio: 0.5 is out of range"},
      {"t_joint", "Loading/Nominal stress=0", "The load is zero"},
      {"t_joint", "Loading", "Write --set"},
      {"absent", "Loading/Nominal stress=1", "absent.prm': No such file"},
      {"thin_from_8mm", target("Parameter file=absent.prm"), "absent.prm': No such file"},
      {"thin_from_8mm", target("Parameter file=") + cookbook("thin_from_8mm").string(),
       "not the file of one joint"},
      {"thin_from_8mm", target("Tip=top"), "Use one of: right, left"},
      {"thin_from_8mm", target(joint("Crack length=2")), "not shorter than half the web"},
      {"thin_from_8mm", "Fatigue/Levels=", "There are no levels"},
      {"thin_from_8mm", "Fatigue/Levels=0.1, -0.2", "not positive"},
      {"thin_from_8mm", "Fatigue/Reference curve/Slope=", "needs its value"},
      {"thin_from_8mm", "Fatigue/Solved ratio/Directions=own", "not a direction"},
      {"published_thin_from_8mm", "Fatigue/Tabulated ratio/F_R=1, 1.1", "differ in length"},
      {"published_thin_from_8mm", "Fatigue/Tabulated ratio/sqrt J=5, 4, 3, 2, 1", "do not ascend"},
      {"published_thin_from_8mm", "Fatigue/Levels given as=target load", "Only a solved joint"}};
  for (const Fault &fault : faults)
    for (const bool validates : {false, true}) {
      std::vector<std::string> arguments{cookbook(fault.cookbook), "--output", output, "--set",
                                         fault.setting};
      if (validates)
        arguments.emplace_back("--validate");
      const Outcome outcome = run_arguments(arguments);
      EXPECT_EQ(outcome.status, 2) << fault.setting;
      EXPECT_THAT(outcome.errors, HasSubstr(fault.message));
      EXPECT_EQ(outcome.out, "");
      EXPECT_TRUE(read_folder(output) == earlier) << fault.setting;
    }
}

TEST(BadInput, UnwritableOutputFolderIsFoundBeforeTheSolve) {
  const Scratch scratch;
  const std::filesystem::path file = scratch.write("file", "kept");
  for (const std::filesystem::path &folder :
       {file, file / "below", std::filesystem::path("/proc/weldtip"),
        std::filesystem::path("/proc")}) {
    const Outcome outcome = run_arguments({cookbook("t_joint"), "--output", folder});
    EXPECT_EQ(outcome.status, 2) << folder;
    EXPECT_THAT(outcome.errors, HasSubstr("Cannot write to the output folder '" + folder.string()));
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(read_file(file), "kept");
}

TEST(BadInput, FailureWhileWritingReplacesNoFile) {
  const Scratch scratch;
  scratch.write("out/results.json", "earlier");
  scratch.write("out/tips.csv/in the way", "");
  EXPECT_EQ(run_arguments({cookbook("t_joint"), "--output", scratch / "out"}).status, 2);
  EXPECT_EQ(read_file(scratch / "out/results.json"), "earlier");
  EXPECT_EQ(read_folder(scratch / "out").size(), 2U);
}

TEST(BadInput, WrongCommandLineIsExitTwo) {
  for (const std::vector<std::string> &arguments :
       std::vector<std::vector<std::string>>{{},
                                             {"--bogus"},
                                             {"-x%original_token%"},
                                             {"--help=%original_token%"},
                                             {"a.prm", "b.prm"},
                                             {cookbook("t_joint"), "--output"},
                                             {source("prm")}}) {
    const Outcome outcome = run_arguments(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, testing::StartsWith("Error: "));
  }
  EXPECT_THAT(run_arguments({"--ouput"}).errors, HasSubstr("Did you mean '--output'?"));
}

TEST(BadInput, ExecutablePrintsOneMessageAndNoStackDump) {
  const Outcome outcome = run_executable(cookbook("t_joint"), {"Material/Poisson's ratio=0.5"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.errors, "Error: --set: Material/Poisson's ratio: 0.5 is out of range. Use a "
                            "value that is at least 0 and below 0.5.\n");
  EXPECT_TRUE(outcome.files.empty());
}

} // namespace
} // namespace weldtip::tests
