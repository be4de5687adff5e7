#include "fatigue/damage/miner_sum.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

/// A load with too many distinct blocks is shown in so many classes of equal width.
constexpr double shown_classes = 64;
/// A smaller sum would give a life that overflows.
constexpr double least_damage = 1e-200;

void add_damage(Quantity &sum, const Quantity &part) {
  sum.is_computed = true;
  sum.value = sum.value.value_or(0) + part.value.value();
  sum.error = sum.error.value_or(0) + part.error.value();
}

} // namespace

MinerSum::MinerSum(SNCurve curve, const Cycles &cycles, LevelOfRange level)
    : curve_(std::move(curve)), cycles_(cycles), level_(std::move(level)) {}

// Where a curve has a fatigue limit, small ranges do damage only once a large one has passed it.
bool MinerSum::has_variable_branch(double load_factor) const {
  if (!cycles_.is_variable())
    return false;
  const Level largest = level_(load_factor * cycles_.classes().front().largest_range);
  return curve_.constant_slope_below || largest.value >= curve_.knee_range();
}

double MinerSum::damage_under(double load_factor) const {
  const bool is_variable = has_variable_branch(load_factor);
  double sum = 0;
  // Only the search for an allowable load uses other factors than 1, and it needs many sums.
  for (const Cycles::Class &cycle_class :
       load_factor == 1 ? cycles_.classes() : cycles_.wide_classes())
    sum += cycle_class.count *
           curve_.damage(level_(load_factor * cycle_class.mean_range).value, is_variable);
  return sum;
}

Quantity MinerSum::damage_of(const Cycles::Class &cycle_class) const {
  const bool is_variable = has_variable_branch();
  const auto [level, error] = level_(cycle_class.mean_range);
  const double value = curve_.damage(level, is_variable);
  // A class that straddles a fatigue limit or a cut-off may lie wholly on either side of it.
  const double highest = (level + error) * cycle_class.largest_range / cycle_class.mean_range;
  const double lowest = (level - error) * cycle_class.least_range / cycle_class.mean_range;
  const double most = curve_.damage(value > 0 ? level + error : highest, is_variable);
  const double least = lowest > 0 && curve_.damage(lowest, is_variable) > 0
                           ? curve_.damage(level - error, is_variable)
                           : 0;
  // The mean range stands for the class to the second order of its width.
  const double width =
      std::min(Cycles::class_width,
               (cycle_class.largest_range - cycle_class.least_range) / cycle_class.mean_range);
  Quantity damage = Quantity::computed(cycle_class.count * value, "");
  damage.error = cycle_class.count * (std::max(most - value, value - least) +
                                      value * (std::pow(curve_.slope * width, 2) / 2 + 1e-12));
  return damage;
}

Quantity MinerSum::damage() const {
  Quantity sum = Quantity::computed(0, "");
  sum.error = 0;
  for (const Cycles::Class &cycle_class : cycles_.classes())
    add_damage(sum, damage_of(cycle_class));
  return sum;
}

double MinerSum::percent_of(const std::function<double(const Cycles::Class &)> &fraction) const {
  double whole = 0;
  double part = 0;
  for (const Cycles::Class &cycle_class : cycles_.classes()) {
    const double damage = damage_of(cycle_class).value.value();
    whole += damage;
    part += damage * fraction(cycle_class);
  }
  return whole > least_damage ? 100 * part / whole : 0;
}

double MinerSum::percent_below_knee() const {
  return percent_of([&](const Cycles::Class &cycle_class) {
    return level_(cycle_class.mean_range).value <= curve_.knee_range() ? 1 : 0;
  });
}

double MinerSum::percent_off_zero() const {
  return percent_of([](const Cycles::Class &cycle_class) {
    return cycle_class.count_off_zero / cycle_class.count;
  });
}

Quantity MinerSum::equivalent_range(double cycles, const std::string &unit) const {
  SNCurve unbounded = curve_;
  unbounded.parent_strength.reset();
  const Quantity sum = MinerSum(unbounded, cycles_, level_).damage();
  Quantity range = Quantity::computed(0, unit);
  range.error = 0;
  if (*sum.value <= least_damage)
    return range;
  // The level is in proportion to the range, or on a derived curve nearly so.
  const double wanted = curve_.range_on_line(cycles / *sum.value);
  double value = 1;
  double change = 1;
  for (int step = 0; step < 200 && change > 1e-14; ++step) {
    const double factor = wanted / level_(value).value;
    change = std::abs(factor - 1);
    value *= step == 0 ? factor : std::sqrt(factor);
  }
  range.value = value;
  range.error = value * (change + *sum.error / *sum.value / curve_.slope);
  return range;
}

std::vector<MinerSum::Block> MinerSum::blocks(std::size_t most_exact_blocks) const {
  std::vector<Block> rows;
  if (cycles_.blocks().size() <= most_exact_blocks)
    for (const auto &[range_and_mean, count] : cycles_.blocks()) {
      const auto [range, mean] = range_and_mean;
      const double effective = cycles_.effective_range(range, mean);
      rows.push_back({range, mean, count, damage_of({count, 0, effective, effective, effective})});
    }
  if (!rows.empty())
    return rows;

  const double width = cycles_.largest_range() / shown_classes;
  for (const Cycles::Class &cycle_class : cycles_.classes()) {
    const double upper = std::min(shown_classes, std::ceil(cycle_class.mean_range / width)) * width;
    if (rows.empty() || rows.back().range != upper)
      rows.push_back({upper, {}, 0, {}});
    rows.back().count += cycle_class.count;
    add_damage(rows.back().damage, damage_of(cycle_class));
  }
  return rows;
}

std::string MinerSum::rule_below_knee() const {
  if (!has_variable_branch())
    return curve_.constant_slope_below ? fmt::format("slope {:g}", *curve_.constant_slope_below)
                                       : "no damage";
  return fmt::format("slope {:g}", curve_.variable_slope_below) +
         (curve_.cut_off_cycles ? fmt::format(", cut off at {:g} cycles", *curve_.cut_off_cycles)
                                : "");
}

Quantity life_from_damage(const Quantity &damage, double per_repeat, const std::string &unit) {
  Quantity life = Quantity::computed({}, unit);
  if (const double sum = *damage.value; sum > least_damage) {
    life.value = per_repeat / sum;
    life.error = *life.value * *damage.error / std::max(sum - *damage.error, sum / 100);
  }
  return life;
}

Cycles::EffectiveRange effective_range_by(const DesignCode &code) {
  if (!code.depends_on_stress_ratio())
    return {};
  return [code](double lower, double upper) {
    return (upper - lower) / code.mean_stress_factor_between(lower, upper);
  };
}

} // namespace weldtip
