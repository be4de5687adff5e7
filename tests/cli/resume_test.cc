#include "support/run.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip::tests {
namespace {

class Resume : public testing::Test {
protected:
  std::vector<std::string> arguments(const std::vector<std::string> &more = {}) const {
    std::vector<std::string> all{
        cookbook("sweep_100"),      "--output", scratch / "out", "--no-report", "-j2", "--set",
        "Sweep/Variable 1/Count=30"};
    all.insert(all.end(), more.begin(), more.end());
    return all;
  }

  std::string journal() const { return read_file(scratch / "out/sweep.journal"); }
  std::string table() const { return read_file(scratch / "out/sweep.csv"); }
  long lines() const {
    const std::string text = journal();
    return std::count(text.begin(), text.end(), '\n');
  }

  /// Starts the sweep, and runs `action` on its process $p once the journal has so many lines.
  Outcome interrupt(long at_lines, const std::string &action) const {
    return run_shell(fmt::format("{} & p=$!; until [ \"$(cat {} 2>/dev/null | wc -l)\" -ge {} ] || "
                                 "! kill -0 $p; do sleep 0.01; done; {}; wait $p",
                                 shell_command(arguments()),
                                 shell_word(scratch / "out/sweep.journal"), at_lines, action));
  }

  std::string uninterrupted_table() const {
    return run(cookbook("sweep_100"), {"Sweep/Variable 1/Count=30"}).files.at("sweep.csv");
  }

  /// Leaves the journal as a kill within the writing of its eleventh case would.
  void tear() const {
    std::string text = journal();
    std::size_t end = 0;
    for (int line = 0; line < 11; ++line)
      end = text.find('\n', end) + 1;
    scratch.write("out/sweep.journal", text.substr(0, end + 40));
  }

  Scratch scratch;
};

TEST_F(Resume, KillsLoseAndRepeatNoFinishedCase) {
  std::string before;
  for (const auto &[at_lines, signal] : {std::pair{1, "KILL"}, {6, "TERM"}, {14, "KILL"}}) {
    interrupt(at_lines, fmt::format("kill -{} $p", signal));
    EXPECT_THAT(journal(), testing::StartsWith(before));
    before = journal().substr(0, journal().rfind('\n') + 1);
  }
  EXPECT_EQ(run_arguments(arguments()).status, 0);
  EXPECT_THAT(journal(), testing::StartsWith(before));
  // The header, each case once, and the mark of the end.
  EXPECT_EQ(lines(), 32);
  EXPECT_EQ(table(), uninterrupted_table());
}

TEST_F(Resume, TornLineIsSolvedAgain) {
  ASSERT_EQ(run_arguments(arguments()).status, 0);
  const std::string whole = table();
  tear();
  EXPECT_THAT(run_arguments(arguments()).out, HasSubstr("Resuming with 10 of 30"));
  EXPECT_EQ(lines(), 32);
  EXPECT_EQ(table(), whole);
  // A mistaken run that finishes no case leaves the journal alone.
  EXPECT_EQ(run_arguments(arguments({"--set", "Sweep/Results=cycels"})).status, 2);
  EXPECT_THAT(run_arguments(arguments()).out, HasSubstr("finished already"));
  EXPECT_THAT(run_arguments(arguments({"--restart"})).out, HasSubstr("Solving 30 cases"));
}

TEST_F(Resume, ChangedInputIsRefusedAndLosesNothing) {
  ASSERT_EQ(run_arguments(arguments()).status, 0);
  tear();
  const auto before = read_folder(scratch / "out");
  const Outcome changed = run_arguments(arguments({"--set", "Material/Poisson's ratio=0.29"}));
  EXPECT_EQ(changed.status, 2);
  EXPECT_THAT(changed.errors, HasSubstr("Material/Poisson's ratio was '0.3' and is '0.29'"));
  EXPECT_TRUE(read_folder(scratch / "out") == before);
  // Neither another spelling nor another report is a change.
  EXPECT_THAT(run_arguments(
                  arguments({"--set", "material/poisson's ratio=0.30", "--set", "Report/Title=A"}))
                  .out,
              HasSubstr("Resuming"));
  // A finished sweep makes way for another, as any run's results do.
  EXPECT_THAT(run_arguments(arguments({"--set", "Loading/Nominal stress=1"})).out,
              HasSubstr("Solving 30 cases"));
}

TEST_F(Resume, ChangedFileIsRefused) {
  const std::vector<std::string> command{
      cookbook("specimens"),
      "--output",
      scratch / "out",
      "--no-report",
      "--set",
      "Sweep/Table=" + scratch.write("t.csv", "Weld width\n1.4\n1.5\n").string()};
  ASSERT_EQ(run_arguments(command).status, 0);
  scratch.write("out/sweep.journal", journal().substr(0, journal().find("{\"finished")));
  scratch.write("t.csv", "Weld width\n1.4\n1.6\n");
  EXPECT_THAT(run_arguments(command).errors, HasSubstr("the input has changed since: Sweep/Table"));
}

TEST_F(Resume, DeadWorkerFailsOneCaseWhichTheNextRunMends) {
  // Stopped first, the worker is sure to have a case when it dies.
  const Outcome outcome =
      interrupt(3, "w=$(grep -l \"^PPid:.$p$\" /proc/[0-9]*/status 2>/dev/null | head -n 1 | cut "
                   "-d/ -f3); kill -STOP $w; sleep 0.1; kill -KILL $w");
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.out, HasSubstr("1 of 30 cases failed"));
  EXPECT_THAT(table(), HasSubstr("process died"));
  EXPECT_THAT(run_arguments(arguments()).out, HasSubstr("Resuming with 29 of 30"));
  EXPECT_EQ(table(), uninterrupted_table());
}

TEST_F(Resume, SecondSweepInOneFolderIsRefused) {
  const Outcome outcome =
      interrupt(1, "kill -STOP $p; " + shell_command(arguments()) + "; kill -CONT $p");
  EXPECT_THAT(outcome.errors, HasSubstr("another sweep is running"));
  EXPECT_EQ(lines(), 32);
}

TEST_F(Resume, InterruptedSweepLeavesTheResultsOfAFinishedOne) {
  ASSERT_EQ(run_arguments(arguments({"--set", "Sweep/Variable 1/Count=2"})).status, 0);
  const std::string finished_table = table();
  const std::string finished_results = read_file(scratch / "out/results.json");
  interrupt(lines() + 2, "kill -KILL $p");
  EXPECT_LT(lines(), 32);
  EXPECT_EQ(table(), finished_table);
  EXPECT_EQ(read_file(scratch / "out/results.json"), finished_results);
}

/// A crack path keeps its results every few steps.
class InterruptedRun : public testing::Test {
protected:
  /// Kills the run as soon as it has written this file.
  void kill_at(const std::string &name) const {
    const std::filesystem::path file = scratch.write(
        "lap.prm", "set Analysis = remaining life\nsubsection Geometry\nset Model = lap weld\nend\n"
                   "subsection Loading\nset Nominal stress = 60\nend\n"
                   "subsection Solver\nset Tolerance = 0.0002\nend\n");
    run_shell(fmt::format(
        "{} & p=$!; until [ -e {} ] || ! kill -0 $p; do sleep 0.01; done; kill -KILL $p; wait $p",
        shell_command({file, "--output", scratch / "out", "--no-report"}),
        shell_word(scratch / name)));
  }

  int finish_another_run() const {
    return run_arguments({cookbook("own_deck"), "--output", scratch / "out", "--no-report"}).status;
  }

  Scratch scratch;
};

TEST_F(InterruptedRun, IsNotTrustworthy) {
  kill_at("out/results.json");
  const Json results = Json::parse(read_file(scratch / "out/results.json"));
  EXPECT_EQ(results.at("trustworthy"), false);
  EXPECT_EQ(results.at("interrupted"), true);
}

TEST_F(InterruptedRun, ReplacesNoFinishedResult) {
  ASSERT_EQ(finish_another_run(), 0);
  const std::map<std::string, std::string> finished = read_folder(scratch / "out");
  kill_at("out/unfinished/results.json");
  for (const auto &[name, contents] : finished)
    EXPECT_EQ(read_file(scratch / "out" / name), contents) << name;
  EXPECT_EQ(Json::parse(read_file(scratch / "out/unfinished/results.json")).at("trustworthy"),
            false);

  ASSERT_EQ(finish_another_run(), 0);
  EXPECT_FALSE(std::filesystem::exists(scratch / "out/unfinished"));
}

} // namespace
} // namespace weldtip::tests
