#include "support/run.h"

namespace weldtip::tests {
namespace {

void expect_same_on(int ranks, const std::filesystem::path &file, Settings settings = {}) {
  settings.emplace_back("Report/Figures=false");
  const Outcome parallel = run_executable(file, settings, ranks);
  ASSERT_EQ(parallel.status, 0) << parallel.out << parallel.errors;
  EXPECT_THAT(parallel.out, HasSubstr(std::to_string(ranks) + " MPI ranks"));
  expect_same_numbers(parallel.results(), solve(file, settings), 1e-8);
}

TEST(Parallel, ComparisonIsTheSameOnTwoRanks) { expect_same_on(2, cookbook("thin_from_8mm")); }

TEST(Parallel, WholeModelIsTheSameOnThreeRanks) {
  expect_same_on(3, cookbook("t_joint"),
                 {joint("Left crack length=1.2"), "Loading/Transverse force=1"});
}

TEST(Parallel, PanelIsTheSameOnTwoAndFourRanks) {
  for (const int ranks : {2, 4})
    expect_same_on(ranks, cookbook("sandwich_panel"), {"Postprocess/List=driving force"});
}

// Each rank takes one of the tips. The left is closed, and its warning and empty values must
// arrive.
TEST(Parallel, TipsThatRanksShareKeepTheirWarnings) {
  const Settings settings{joint("Left crack length=1.2"), "Loading/Transverse force=100",
                          "Report/Figures=false"};
  const Outcome parallel = run_executable(cookbook("t_joint"), settings, 2);
  ASSERT_EQ(parallel.status, 0) << parallel.errors;
  const Outcome alone = run(cookbook("t_joint"), settings);
  EXPECT_THAT(parallel.warnings(), HasSubstr("closed"));
  EXPECT_EQ(parallel.warnings(), alone.warnings());
  expect_same_numbers(parallel.results().at("tips"), alone.results().at("tips"), 1e-8);
}

TEST(Parallel, FittedCurveIsTheSameOnTwoRanks) { expect_same_on(2, cookbook("test_curve")); }

TEST(Parallel, KellyIsTheSameOnTwoRanks) {
  expect_same_on(2, cookbook("t_joint"), {"Solver/Strategy=Kelly", "Solver/Tolerance=1e-2"});
}

TEST(Parallel, ImposedDisplacementsAreTheSameOnTwoRanks) {
  expect_same_on(2, source("prm/benchmarks/imposed_tip_field.prm"));
}

TEST(Parallel, CurvedCellsAndTwoMaterialsAreTheSameOnTwoRanksWithGoalOrientedRefinement) {
  expect_same_on(2, cookbook("cracked_hole"),
                 {"Solver/Strategy=goal oriented", "Solver/Tolerance=1e-2"});
}

TEST(Parallel, NonlinearJointsAreTheSameOnTwoRanks) {
  for (const char *name : {"t_joint_plastic", "t_joint_contact", "lap_weld_rotation"})
    expect_same_on(2, cookbook(name), {"Solver/Tolerance=5e-3"});
}

const Settings uneven_joint{"Geometry/Stake welded T-joint/Left crack length=1.2",
                            "Loading/Transverse force=1"};

Outcome run_with_interface_solver(const std::string &solver, int ranks) {
  const Scratch scratch;
  std::vector<std::string> arguments{cookbook("t_joint"), "--output", scratch / "out",
                                     "--no-report"};
  for (const std::string &text : uneven_joint)
    arguments.insert(arguments.end(), {"--set", text});
  // The command clears the environment first, so the variables must come after that.
  std::string command = shell_command(arguments, ranks);
  command.insert(command.find(" mpirun "),
                 " WELDTIP_ASSERTIONS=1 WELDTIP_INTERFACE_SOLVER=" + solver);
  Outcome outcome = run_shell(command);
  if (outcome.status == 0)
    outcome.files = read_folder(scratch / "out");
  return outcome;
}

// KLU is what a build without MUMPS uses.
TEST(Parallel, KluGivesTheSameOnThreeRanks) {
  const Outcome outcome = run_with_interface_solver("KLU", 3);
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const Json tips = outcome.results().at("tips");
  ASSERT_EQ(tips.size(), 2U);
  expect_same_numbers(tips, solve(cookbook("t_joint"), uneven_joint).at("tips"), 1e-8);
}

// This also shows that the variable reaches the ranks in the test above.
TEST(Parallel, UnknownInterfaceSolverIsRefused) {
  const Outcome outcome = run_with_interface_solver("UMFPACK", 2);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("WELDTIP_INTERFACE_SOLVER is 'UMFPACK'"));
}

TEST(Parallel, BadInputIsReportedOnce) {
  const Outcome outcome = run_executable(cookbook("t_joint"), {"Loading/Nominal stress=0"}, 2);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.errors, HasSubstr("The load is zero"));
  EXPECT_EQ(outcome.errors.find("The load is zero"), outcome.errors.rfind("The load is zero"));
}

} // namespace
} // namespace weldtip::tests
