#include "support/run.h"

#include <weldtip/registry.h>

// tests/stored/ has files as each release wrote them. They are never written again.
namespace weldtip::tests {
namespace {

void expect_contained(const Json &earlier, const Json &now, const std::string &path) {
  if (earlier.is_object()) {
    for (const auto &[key, value] : earlier.items())
      if (key != "version" && key != "files" && key != "error" && key != "J_spread" &&
          key != "largest_relative_error") {
        ASSERT_TRUE(now.contains(key)) << path << "/" << key;
        if (key != "warnings")
          expect_contained(value, now[key], path + "/" + key);
      }
  } else if (earlier.is_array()) {
    ASSERT_EQ(earlier.size(), now.size()) << path;
    for (std::size_t i = 0; i < earlier.size(); ++i)
      expect_contained(earlier[i], now[i], path);
  } else if (earlier.is_number())
    EXPECT_TRUE(is_close(now, earlier, 2e-4)) << path;
  else
    EXPECT_EQ(earlier, now) << path;
}

TEST(StoredFiles, ParametersOfTheFirstReleaseGiveItsResults) {
  const Json earlier = Json::parse(read_file(source("tests/stored/0.1.0/results.json")));
  const Json now = solve(source("tests/stored/0.1.0/parameters.prm"));
  expect_contained(earlier, now, "");
  // Each warning is still there, if only as a note. Its places follow its last sentence.
  for (const std::string warning : earlier["warnings"])
    EXPECT_THAT(now["warnings"].dump() + now["notes"].dump(),
                HasSubstr(warning.substr(0, warning.rfind(". ("))));
}

TEST(StoredFiles, PluginsBuiltForTheFirstReleaseMustBeRebuilt) {
  EXPECT_FALSE(
      weldtip_accepts_interface("e07c976f8d0c704283738c99f342fb6d314d9e86", sizeof(std::string)));
}

TEST(StoredFiles, JournalOfTheFirstFormatResumes) {
  const Scratch scratch;
  scratch.write("out/sweep.journal", read_file(source("tests/stored/0.2.0/sweep.journal")));
  const Outcome outcome =
      run_arguments({source("tests/stored/0.2.0/parameters.prm"), "--output", scratch / "out"});
  EXPECT_THAT(outcome.out, HasSubstr("Resuming with 2 of 3")) << outcome.errors;
  const std::vector<CsvRow> rows = csv_rows(read_file(scratch / "out/sweep.csv"));
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_EQ(rows[0].at("status"), "failed");
  EXPECT_TRUE(is_close(std::stod(rows[1].at("J [N/mm]")), 0.21733, 2e-4));
  EXPECT_EQ(rows[2].at("status"), "done");
}

// The tests lie a factor of 2 either side of the line of slope 3 through 100 at 2e6 cycles.
TEST(StoredFiles, JournalWithTheFormerDefaultFitResumes) {
  const Scratch scratch;
  scratch.write("out/sweep.journal", read_file(source("tests/stored/0.2.0/fit/sweep.journal")));
  const Outcome outcome = run_arguments(
      {source("tests/stored/0.2.0/fit/sweep.prm"), "--no-report", "--output", scratch / "out"});
  EXPECT_THAT(outcome.out, HasSubstr("Resuming with 2 of 3")) << outcome.errors;
  const std::vector<CsvRow> rows = csv_rows(read_file(scratch / "out/sweep.csv"));
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_TRUE(is_close(std::stod(rows[0].at("strength")), 200, 1e-6));
  EXPECT_TRUE(is_close(std::stod(rows[2].at("strength")), 100, 1e-6));
}

TEST(StoredFiles, JournalWithTheLoadUnderAssessmentResumes) {
  const Scratch scratch;
  const auto resume = [&](const std::string &change) {
    scratch.write("out/sweep.journal", read_file(source("tests/stored/0.3.0/sweep.journal")));
    return run_arguments({source("tests/stored/0.3.0/sweep.prm"), "--no-report", "--output",
                          scratch / "out", "--set", change});
  };
  const Outcome same = resume("Loading/Stress ratio=-1");
  EXPECT_THAT(same.out, HasSubstr("Resuming with 2 of 3")) << same.errors;
  EXPECT_THAT(same.out, HasSubstr("Release 0.3.0 of Weldtip solved some"));
  EXPECT_THAT(resume("Loading/Stress ratio=0").errors, HasSubstr("Stress ratio was '-1'"));
}

} // namespace
} // namespace weldtip::tests
