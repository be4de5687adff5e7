#include "app/job.h"
#include "fatigue/growth/growth_conditions.h"
#include "input/parameter_store.h"
#include "support/run.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace weldtip::tests {
namespace {

using GrowthSettings = std::map<std::string, std::string>;

Parameters growth_section(const GrowthSettings &settings) {
  static const std::shared_ptr<ParameterStore> defaults = declare_all_parameters();
  return Parameters(defaults, "Remaining life").varied(settings);
}

GrowthConditions conditions_of(const GrowthSettings &settings, double load = 100) {
  return {growth_section(settings), {load, "MPa"}, Material()};
}

/// For a tip with this K under the joint's load.
double rate_under(const GrowthConditions &conditions, double k) {
  return conditions.rate(k * conditions.least_share(), k * conditions.largest_share());
}

std::string growth_error(const GrowthSettings &settings) {
  try {
    conditions_of(settings);
  } catch (const InputError &error) {
    return error.what();
  }
  return "";
}

TEST(GrowthConditions, DefaultIsTheOneStageDesignLaw) {
  const GrowthConditions usual = conditions_of({});
  EXPECT_TRUE(is_close(usual.rate(0, 500), 5.21e-13 * 125e6, 1e-12));
  EXPECT_EQ(usual.rate(0, 63), 0);
  EXPECT_GT(usual.rate(0, 63.01), 0);
  EXPECT_TRUE(is_close(conditions_of({{"Threshold", "0"}}).rate(0, 10), 5.21e-10, 1e-12));
  EXPECT_TRUE(is_close(conditions_of({{"Environment", "sea water"}}).rate(0, 10), 2.3e-9, 1e-12));
  EXPECT_EQ(conditions_of({{"Environment", "sea water with cathodic protection"}}).rate(0, 60), 0);
}

// BS 7910's table gives the range of K at which the two stages cross.
TEST(GrowthConditions, TwoStageLawsCrossWhereTheStandardSays) {
  for (const auto &[curve, residual, ratio, knee, constant] :
       {std::tuple{"mean", "relieved", "0.4", 363.0, 3.98e-13},
        {"design", "relieved", "0.4", 315.0, 6.77e-13},
        {"mean", "relieved", "0.5", 196.0, 5.86e-13},
        {"design", "high", "0", 144.0, 1.29e-12}}) {
    const GrowthConditions own = conditions_of({{"Growth law", "BS 7910 two-stage"},
                                                {"Growth curve", curve},
                                                {"Residual stress", residual},
                                                {"Stress ratio", ratio}});
    EXPECT_TRUE(
        is_close(rate_under(own, 1.01 * knee), constant * std::pow(1.01 * knee, 2.88), 1e-9));
    EXPECT_LT(rate_under(own, 0.99 * knee), 0.999 * constant * std::pow(0.99 * knee, 2.88));
  }
}

// BS 7910's rising threshold, 170 - 214 R, is for unwelded steel.
TEST(GrowthConditions, RelievedWeldKeepsItsThresholdAtEveryRatio) {
  for (const char *ratio : {"-1", "0", "0.25", "0.7"}) {
    const GrowthConditions relieved =
        conditions_of({{"Residual stress", "relieved"}, {"Stress ratio", ratio}});
    EXPECT_EQ(rate_under(relieved, 62.9), 0);
    EXPECT_TRUE(is_close(rate_under(relieved, 63.1), 5.21e-13 * std::pow(63.1, 3), 1e-9));
  }
}

TEST(GrowthConditions, CompressionCountsAsChosen) {
  const double whole = 5.21e-13 * 64e6;
  const GrowthConditions usual = conditions_of({});
  EXPECT_TRUE(is_close(usual.rate(-300, 100), whole, 1e-12));
  EXPECT_TRUE(is_close(usual.rate(100, -300), whole, 1e-12));
  EXPECT_EQ(usual.rate(0, -400), 0);
  EXPECT_TRUE(is_close(conditions_of({{"Counted range", "whole"}}).rate(0, -400), whole, 1e-12));
  EXPECT_TRUE(is_close(conditions_of({{"Counted range", "tensile part"}}).rate(-300, 100),
                       whole / 64, 1e-12));
}

TEST(GrowthConditions, OwnLawIsTheSameInEveryUnit) {
  const GrowthConditions own = conditions_of({{"Growth law", "Paris"},
                                              {"Units", "m/cycle and MPa m^0.5"},
                                              {"Paris constant", "1.65e-11"},
                                              {"Paris exponent", "3"},
                                              {"Threshold", "2"},
                                              {"Toughness", "100"}});
  // IIW gives this law in both units.
  EXPECT_TRUE(is_close(own.rate(0, 500), 5.21e-13 * 125e6, 2e-3));
  EXPECT_EQ(own.rate(0, 63), 0);
  EXPECT_TRUE(is_close(own.toughness(), 3162.28, 1e-5));
}

// IIW's law for aluminium is 1.41e-11 dK^3 above 21.
TEST(GrowthConditions, SteelsLawOnAluminiumIsScaledWithAWarning) {
  const Parameters section = growth_section({});
  const GrowthConditions own(section, {100, "MPa"}, Material{70000});
  EXPECT_TRUE(is_close(own.rate(0, 22), 1.41e-11 * std::pow(22, 3), 3e-3));
  EXPECT_EQ(own.rate(0, 20.9), 0);
  EXPECT_THAT(section.store()->warnings(), testing::Contains(HasSubstr("a law of steel")));
}

TEST(GrowthConditions, SteelAboveTheStandardsStrengthIsWarnedOf) {
  for (const auto &[law, strength, warnings] : {std::tuple{"BS 7910 one-stage", 600.0, 0U},
                                                {"BS 7910 one-stage", 690.0, 1U},
                                                {"BS 7910 two-stage", 690.0, 0U},
                                                {"BS 7910 two-stage", 960.0, 1U}}) {
    const Parameters section = growth_section({{"Growth law", law}});
    const GrowthConditions conditions(section, {100, "MPa"}, Material{206000, 0.3, strength});
    Record results;
    conditions.describe(results);
    EXPECT_EQ(results.warnings().size(), warnings) << law << strength;
  }
}

TEST(GrowthConditions, ManyCyclesAddUpAsOneByOne) {
  std::mt19937 random(7);
  std::vector<std::pair<double, double>> cycles;
  std::string table = "minimum,maximum,cycles\n";
  for (int i = 0; i < 5000; ++i) {
    const double lower = static_cast<double>(random() % 20000) / 100 - 120;
    const double upper = lower + 1 + static_cast<double>(random() % 15000) / 100;
    cycles.emplace_back(lower, upper);
    table += fmt::format("{:.2f},{:.2f},1\n", lower, upper);
  }
  const Scratch scratch;
  const GrowthSettings settings{{"Spectrum", scratch.write("a.csv", table).string()},
                                {"Growth law", "BS 7910 two-stage"},
                                {"Residual stress", "relieved"}};
  // K is 4 mm^0.5 times the stress, at one tip, and minus that at another.
  for (const double k : {4.0, -4.0}) {
    double sum = 0;
    for (const auto &[lower, upper] : cycles) {
      const double peak = std::max(k * lower, k * upper);
      const double range = 4 * (upper - lower);
      const double ratio = 1 - range / peak;
      if (peak > 0 && range > 63)
        sum += ratio >= 0.5
                   ? std::min(2.10e-17 * std::pow(range, 5.10), 1.29e-12 * std::pow(range, 2.88))
                   : std::min(4.37e-26 * std::pow(range, 8.16), 6.77e-13 * std::pow(range, 2.88));
    }
    for (const double load : {100.0, -7.0})
      EXPECT_TRUE(is_close(rate_under(conditions_of(settings, load), k * load), sum / 5000, 2e-3));
  }
}

TEST(GrowthConditions, StressRatioServesASpectrumWithoutMeans) {
  const Scratch scratch;
  const GrowthConditions own =
      conditions_of({{"Spectrum", scratch.write("a.csv", "range,cycles\n100,1\n10,3\n").string()},
                     {"Stress ratio", "0.5"}});
  EXPECT_TRUE(is_close(own.largest_share(), 2, 1e-12));
  EXPECT_TRUE(is_close(own.least_share(), 0.1, 1e-12));
  // The small cycles stay below the threshold.
  EXPECT_TRUE(is_close(rate_under(own, 500), 5.21e-13 * 125e6 / 4, 1e-12));
  EXPECT_THAT(growth_error({{"Spectrum", scratch.write("b.csv", "range,mean,cycles\n9,50,1\n")},
                            {"Stress ratio", "0.5"}}),
              HasSubstr("means of their own"));
}

TEST(GrowthConditions, BlocksFromZeroKeepTheirSignAndTheirRatio) {
  const Scratch scratch;
  for (const char *table : {"minimum,maximum,cycles\n0,30,1\n", "range,mean,cycles\n30,15,1\n",
                            "range,R,cycles\n30,0,1\n", "maximum,R,cycles\n30,0,1\n"}) {
    const std::string path = scratch.write("a.csv", table).string();
    // K is 10 mm^0.5 times the stress.
    for (const double load : {100.0, -100.0})
      EXPECT_TRUE(is_close(rate_under(conditions_of({{"Spectrum", path}}, load), 10 * load),
                           5.21e-13 * 27e6, 1e-9))
          << table;
    EXPECT_THAT(growth_error({{"Spectrum", path}, {"Stress ratio", "-1"}}),
                HasSubstr("means of their own"));
  }
  const std::string bare = scratch.write("b.csv", "range,cycles\n30,1\n").string();
  EXPECT_EQ(rate_under(conditions_of({{"Spectrum", bare}}, -100), -1000), 0);
}

TEST(GrowthConditions, NoSettingIsDropped) {
  EXPECT_THAT(growth_error({{"Paris constant", "1e-12"}}), HasSubstr("Set Growth law = Paris"));
  EXPECT_THAT(growth_error({{"Toughness", "100"}}), HasSubstr("Toughness has no unit"));
  EXPECT_THAT(growth_error({{"Growth law", "BS 7910 two-stage"}, {"Environment", "sea water"}}),
              HasSubstr("for air only"));
  EXPECT_THAT(growth_error({{"Growth law", "Paris"},
                            {"Units", "mm/cycle and MPa mm^0.5"},
                            {"Paris constant", "1e-12"},
                            {"Paris exponent", "3"},
                            {"Growth curve", "mean"}}),
              HasSubstr("among the laws of BS 7910"));
}

} // namespace
} // namespace weldtip::tests
