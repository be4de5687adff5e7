#include "load/range_mean_matrix.h"
#include "support/run.h"

#include <cmath>

namespace weldtip::tests {
namespace {

class ServiceOnDesignCurve : public testing::Test {
protected:
  Settings with(const std::string &table, const Settings &own) const {
    Settings all{"Analysis=service life", "Service life/Curve=design",
                 "Service life/Detail class=80",
                 "Service life/Spectrum=" + scratch.write("load.csv", table).string()};
    for (const std::string &text : own)
      all.push_back("Service life/" + text);
    return all;
  }
  Json service(const std::string &table, const Settings &own = {}) const {
    return solve(empty, with(table, own)).at("service");
  }

  Scratch scratch;
  std::filesystem::path empty = scratch.write("empty.prm", "");
  std::string blocks = "range,cycles\n160,1000\n40,1e6\n20,1e7\n";
};

TEST_F(ServiceOnDesignCurve, EachCodeHasItsKneeSlopesAndDamageSum) {
  const double iiw_knee = 80 * std::cbrt(0.2);
  const double iiw = 1000 / 2.5e5 + 0.1 * std::pow(40 / iiw_knee, 5) + std::pow(20 / iiw_knee, 5);
  EXPECT_TRUE(is_close(service(blocks)["repeats"], 0.5 / iiw, 1e-10));
  EXPECT_TRUE(is_close(service(blocks, {"Damage sum=1"})["repeats"], 1 / iiw, 1e-10));

  // The cut-off is at 0.405 times 80 MPa, above the last block.
  const double eurocode = 1000 / 2.5e5 + 0.2 * std::pow(40 / (80 * std::cbrt(0.4)), 5);
  EXPECT_TRUE(is_close(service(blocks, {"Code=Eurocode 3"})["repeats"], 1 / eurocode, 1e-10));

  // By the two intercepts of curve D, which are rounded to three decimals.
  const double dnv = 1000 * std::pow(160, 3) / std::pow(10, 12.164) +
                     (1e6 * std::pow(40, 5) + 1e7 * std::pow(20, 5)) / std::pow(10, 15.606);
  EXPECT_TRUE(is_close(service(blocks, {"Code=DNV", "Detail class=D"})["repeats"], 1 / dnv, 3e-3));
}

TEST_F(ServiceOnDesignCurve, ConstantRangeHasTheConstantAmplitudeCurve) {
  const Json above = service("range,cycles\n100,1\n");
  EXPECT_TRUE(is_close(above["cycles"], 1.024e6, 1e-10));
  EXPECT_TRUE(is_close(above["cycles_mean"], 1.024e6 * std::pow(10, 0.4), 1e-10));
  EXPECT_TRUE(is_close(service("range,cycles\n40,1\n")["cycles"],
                       1e7 * std::pow(2 * std::cbrt(0.2), 22), 1e-10));
  // Eurocode 3 has no damage unless a range passes its constant-amplitude limit of 58.9 MPa.
  EXPECT_EQ(service("range,cycles\n58,1\n40,1\n", {"Code=Eurocode 3"})["status"], "run-out");
}

TEST_F(ServiceOnDesignCurve, FactorsActOnTheStrengthAndTheLoad) {
  const std::string one = "range,cycles\n100,1\n";
  EXPECT_TRUE(
      is_close(service(one, {"Thickness=50"})["cycles"], 1.024e6 * std::pow(0.5, 0.9), 1e-10));
  EXPECT_TRUE(is_close(service(one, {"Thickness=50", "Butt weld=true"})["cycles"],
                       1.024e6 * std::pow(0.5, 0.6), 1e-10));
  const Json factored = service(one, {"Load factor=1.1", "Strength factor=1.35"});
  EXPECT_TRUE(is_close(factored["cycles"], 1.024e6 / std::pow(1.1 * 1.35, 3), 1e-10));
  EXPECT_TRUE(is_close(factored["cycles_mean"], 1.024e6 * std::pow(10, 0.4), 1e-10));
  EXPECT_TRUE(is_close(factored["equivalent_range"], 100, 1e-10));
}

TEST_F(ServiceOnDesignCurve, EachCycleHasTheFactorOfItsOwnStressRatio) {
  // R is 0.5, 0 and -1, and the last cycle is compressive throughout.
  const std::string table = "min,max,cycles\n100,200,1\n0,100,2\n-50,50,4\n-150,-50,8\n";
  const double sum = 1 + 2 / std::pow(1.2, 3) + 12 / std::pow(1.6, 3);
  const Outcome relieved = run(empty, with(table, {"Residual stress=relieved"}));
  EXPECT_TRUE(is_close(relieved.results()["service"]["repeats"], 0.5 * 1.024e6 / sum, 1e-10));
  EXPECT_THAT(relieved.warnings(), Not(HasSubstr("for R = 0")));
  EXPECT_TRUE(is_close(service(table, {"Residual stress=relieved", "Code=Eurocode 3"})["repeats"],
                       1.024e6 / (3 + 4 * std::pow(0.8, 3) + 8 * std::pow(0.6, 3)), 1e-10));
  EXPECT_TRUE(is_close(service(table)["cycles"], 1.024e6, 1e-10));
}

TEST_F(ServiceOnDesignCurve, EquivalentRangeDoesTheSameDamage) {
  const std::string table = "range,cycles\n120,10\n60,90\n";
  const double cubes = 10 * std::pow(120, 3) + 90 * std::pow(60, 3);
  EXPECT_TRUE(is_close(service(table)["equivalent_range"], std::cbrt(cubes / 100), 1e-10));
  EXPECT_TRUE(is_close(service(table, {"Equivalent cycles=2e6"})["equivalent_range"],
                       std::cbrt(cubes / 2e6), 1e-10));
  // A range below the knee counts with the fifth power.
  const double more = 900 * std::pow(30, 5) / std::pow(80 * std::cbrt(0.2), 2);
  EXPECT_TRUE(is_close(service(table + "30,900\n")["equivalent_range"],
                       std::cbrt((cubes + more) / 1000), 1e-10));
  // On a joint's curve of slope 3.76 it is a load too.
  const Json loaded = solve(cookbook("service_history"),
                            {"Service life/History=", "Service life/Below the knee=same slope",
                             "Service life/Spectrum=" + scratch.write("a.csv", table).string()});
  EXPECT_TRUE(is_close(loaded["service"]["equivalent_range"],
                       std::pow(0.1 * std::pow(120, 3.76) + 0.9 * std::pow(60, 3.76), 1 / 3.76),
                       1e-9));
}

TEST_F(ServiceOnDesignCurve, MatrixHoldsTheCyclesOfTheStandardsExample) {
  const std::string history = scratch.write("a.csv", "-20\n10\n-30\n50\n-10\n30\n-40\n40\n-20\n");
  const Outcome outcome = run(empty, with("", {"Spectrum=", "History=" + history}));
  // ASTM E1049's table, as range, mean and count. The classes are 5 MPa wide.
  std::vector<std::array<double, 3>> found;
  for (const CsvRow &row : csv_rows(outcome.files.at("service_matrix.csv")))
    found.push_back({std::stod(row.at("range_to [MPa]")), std::stod(row.at("mean_from [MPa]")),
                     std::stod(row.at("count [cycles]"))});
  EXPECT_EQ(found, (std::vector<std::array<double, 3>>{{90, 5, 0.5},
                                                       {80, 0, 0.5},
                                                       {80, 10, 0.5},
                                                       {60, 10, 0.5},
                                                       {40, -10, 0.5},
                                                       {40, 10, 1},
                                                       {30, -5, 0.5}}));
}

TEST(RangeMeanMatrix, ClassesWidenWithoutLosingOrMovingACycle) {
  const auto cycle = [](int i) {
    return std::pair(1e-6 * std::pow(1.002, i), (i % 7 - 3) * 1e-5 * std::pow(1.0018, i));
  };
  RangeMeanMatrix growing;
  const int count = 10000;
  for (int i = 0; i < count; ++i)
    growing.add(cycle(i).first, cycle(i).second, 1);
  double total = 0;
  for (const RangeMeanMatrix::Cell &cell : growing.cells()) {
    int inside = 0;
    for (int i = 0; i < count; ++i) {
      const auto [range, mean] = cycle(i);
      inside += range > cell.range_from && range <= cell.range_to && mean >= cell.mean_from &&
                mean < cell.mean_to;
    }
    EXPECT_EQ(cell.count, inside);
    total += cell.count;
  }
  EXPECT_EQ(total, count);
  EXPECT_LE(growing.cells().size(), 32U * 33U);
}

TEST_F(ServiceOnDesignCurve, SettingsThatItCannotHonourAreRefused) {
  for (const auto &[own, message] : std::vector<std::pair<Settings, std::string>>{
           {{"Detail class="}, "such as 80"},
           {{"Detail class=F1"}, "need Code = DNV"},
           {{"Below the knee=no damage"}, "its code's rule"},
           {{"Load given as=sqrt J"}, "nominal stress in MPa"},
           {{"Damage sum=1", "Constants/Damage sum=0.3"}, "Remove one"},
           {{"Curve=reference"}, "Set Curve = design"}})
    EXPECT_TRUE(is_refused(empty, with(blocks, own), message));
  const Outcome yielding = run(empty, with("range,cycles\n400,1\n", {}));
  EXPECT_THAT(yielding.warnings(), HasSubstr("1.5 times"));
  EXPECT_EQ(yielding.results()["service"]["in_range"], false);
}

} // namespace
} // namespace weldtip::tests
