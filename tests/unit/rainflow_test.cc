#include "load/rainflow.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

namespace weldtip::tests {
namespace {

/// By range and mean.
using Counts = std::map<std::pair<double, double>, double>;

Counts count_cycles(const std::vector<double> &history,
                    Rainflow::Residue residue = Rainflow::Residue::half_cycles) {
  Counts counts;
  Rainflow rainflow([&](const LoadCycle &cycle) {
    counts[{cycle.range(), (cycle.lower + cycle.upper) / 2}] += cycle.count;
  });
  for (const double load : history)
    rainflow.add(load);
  rainflow.finish(residue);
  return counts;
}

/// The three-point rule, step by step as ASTM E1049 has it in section 5.4.4.
Counts count_by_the_standard(const std::vector<double> &reversals) {
  Counts counts;
  const auto count = [&](double a, double b, double cycles) {
    counts[{std::abs(a - b), (a + b) / 2}] += cycles;
  };
  std::vector<double> open;
  for (const double load : reversals) {
    open.push_back(load);
    for (std::size_t n = open.size();
         n >= 3 && std::abs(open[n - 1] - open[n - 2]) >= std::abs(open[n - 2] - open[n - 3]);
         n = open.size()) {
      count(open[n - 3], open[n - 2], n == 3 ? 0.5 : 1);
      open.erase(open.end() - 3, open.end() - (n == 3 ? 2 : 1));
    }
  }
  for (std::size_t i = 0; i + 1 < open.size(); ++i)
    count(open[i], open[i + 1], 0.5);
  return counts;
}

const std::vector<double> example_history{-2, 1, -3, 5, -1, 3, -4, 4, -2};

TEST(Rainflow, CountsTheExampleOfTheStandard) {
  const Counts expected{{{3, -0.5}, 0.5}, {{4, -1}, 0.5}, {{4, 1}, 1},  {{8, 1}, 0.5},
                        {{9, 0.5}, 0.5},  {{8, 0}, 0.5},  {{6, 1}, 0.5}};
  EXPECT_EQ(count_cycles(example_history), expected);
  // Points between the reversals, and pauses, change nothing.
  EXPECT_EQ(count_cycles({-2, -2, 0, 1, 1, -3, -1, -1, 2, 5, -1, 3, 0, -4, 4, 4, -2, -2}),
            expected);
}

TEST(Rainflow, RepeatedResidueClosesEveryCycle) {
  EXPECT_EQ(count_cycles(example_history, Rainflow::Residue::repeated),
            (Counts{{{3, -0.5}, 1}, {{4, 1}, 1}, {{7, 0.5}, 1}, {{9, 0.5}, 1}}));
}

TEST(Rainflow, AgreesWithTheThreePointRuleAndWithRepeatingTheHistory) {
  std::mt19937 random(1049);
  for (int trial = 0; trial < 300; ++trial) {
    // Small whole numbers make many ties.
    std::vector<double> history{0};
    for (std::size_t i = 0, length = 1 + random() % 40; i < length; ++i)
      history.push_back(history.back() +
                        (i % 2 == 0 ? 1.0 : -1.0) * static_cast<double>(1 + random() % 6));
    EXPECT_EQ(count_cycles(history), count_by_the_standard(history));

    std::vector<double> twice = history;
    twice.insert(twice.end(), history.begin(), history.end());
    std::vector<double> thrice = twice;
    thrice.insert(thrice.end(), history.begin(), history.end());
    Counts expected = count_cycles(twice);
    for (const auto &[kind, count] : count_cycles(history, Rainflow::Residue::repeated))
      expected[kind] += count;
    EXPECT_EQ(count_cycles(thrice), expected);
  }
}

} // namespace
} // namespace weldtip::tests
