#include "analysis/assessment/stress_life.h"

#include "common/error_estimates.h"
#include "fatigue/damage/miner_sum.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace weldtip {
namespace {

using MeanStress = DesignStress::MeanStress;

/// The report lists so many blocks one by one. It shows more in classes of their range.
constexpr std::size_t most_listed_blocks = 64;

double product_of(const std::vector<DesignFactor> &factors) {
  double product = 1;
  for (const DesignFactor &factor : factors)
    product *= factor.value;
  return product;
}

/// The least and the largest stress of the one kind of cycle that a point has if the load has one
/// stress ratio.
std::pair<double, double> ends_of_cycle(const StressPoint &point, double load_ratio) {
  const double stress = point.by_channel.front() / (1 - load_ratio);
  const auto [first, second] = point.solved_ends.value_or(std::pair(load_ratio * stress, stress));
  return {std::min(first, second), std::max(first, second)};
}

/// The points of a place that may do the most damage under several channels. They are the worst by
/// three measures: on a curve of slope 3, on one of slope 5, and by the largest range.
std::set<std::size_t> critical_points(const LoadHistory &history,
                                      const std::vector<StressPoint> &points,
                                      const Cycles::EffectiveRange &effective) {
  using Measures = std::array<double, 3>;
  const auto measure = [&](const std::vector<double> &weights, bool is_effective) {
    Measures sums{};
    history.for_each_cycle(weights, [&](const LoadCycle &cycle) {
      const double range = is_effective ? effective(cycle.lower, cycle.upper) : cycle.range();
      const double cube = cycle.count * range * range * range;
      sums = {sums[0] + cube, sums[1] + cube * range * range, std::max(sums[2], range)};
    });
    return Measures{std::cbrt(sums[0]), std::pow(sums[1], 1.0 / 5), sums[2]};
  };
  // Each measure obeys the triangle inequality, so the channels' own measures bound a point's. Most
  // points are then never counted.
  std::vector<Measures> bounds(points.size());
  for (std::size_t channel = 0; channel < history.channels(); ++channel) {
    std::vector<double> alone(history.channels());
    alone[channel] = 1;
    const Measures of_channel = measure(alone, false);
    for (std::size_t i = 0; i < points.size(); ++i)
      for (std::size_t k = 0; k < of_channel.size(); ++k)
        bounds[i][k] += std::abs(points[i].by_channel[channel]) * of_channel[k];
  }
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return bounds[a][0] > bounds[b][0]; });
  Measures largest{};
  std::array<std::size_t, 3> worst{};
  for (const std::size_t i : order) {
    if (std::equal(largest.begin(), largest.end(), bounds[i].begin(), std::greater_equal<>()))
      continue;
    const Measures found = measure(points[i].by_channel, effective != nullptr);
    for (std::size_t k = 0; k < found.size(); ++k)
      if (found[k] > largest[k]) {
        largest[k] = found[k];
        worst[k] = i;
      }
  }
  return {worst.begin(), worst.end()};
}

} // namespace

struct StressLives::CountedPoint {
  DesignStress stress;
  std::shared_ptr<const Cycles> cycles;
  /// This turns the values of `cycles` into the method's stress.
  double stress_per_value = 1;
  /// The mean stress factor on the strength. It is 1 if each cycle has its own.
  std::optional<DesignFactor> mean_stress = {};
  DesignFactor load_factor = {};
  DesignFactor strength_factor = {};
  DesignFactor damage_sum = {};
  bool scales = true;

  /// The method's factor that changes with the load, at a range of its stress.
  double nonlinearity(double range) const {
    return stress.nonlinearity(stress.value == 0 ? 0 : range / std::abs(stress.value));
  }

  /// The stress range on the curve that belongs to a range of `cycles`.
  double level(double range, Life::Curve curve) const {
    const double partial = curve == Life::Curve::design ? load_factor.value : 1;
    const double own_range = scales ? partial * range : cycles->largest_range();
    return partial * stress_per_value * range * product_of(stress.on_stress) *
           nonlinearity(stress_per_value * own_range);
  }

  MinerSum sum(Life::Curve curve) const {
    const double factors = product_of(stress.on_strength) * (mean_stress ? mean_stress->value : 1);
    return {curve == Life::Curve::design ? stress.curve.scaled(factors / strength_factor.value)
                                         : stress.curve.mean().scaled(factors),
            *cycles, [this, curve](double range) { return MinerSum::Level{level(range, curve)}; }};
  }

  std::optional<double> repeats(double factor, Life::Curve curve) const {
    const double allowed = curve == Life::Curve::design ? damage_sum.value : 1;
    const double damage = sum(curve).damage_under(factor);
    return damage * Life::most_cycles > allowed * cycles->count() ? std::optional(allowed / damage)
                                                                  : std::nullopt;
  }

  /// The largest range on the design curve, after the mean stress factor of its own cycle.
  double design_range() const {
    return cycles->classes().empty()
               ? 0
               : level(cycles->classes().front().largest_range, Life::Curve::design);
  }

  /// The results of the stress and of the method itself.
  Record details(double range) const {
    Record record;
    record.set("range", Quantity::computed(range, stress.unit));
    record.set("design_range", Quantity::computed(design_range(), stress.unit));
    record.set_text("curve", stress.curve.name);
    record.set("design_strength",
               Quantity::given(sum(Life::Curve::design).curve().strength, stress.unit));
    for (const Entry &entry : stress.more.entries())
      if (record.find(entry.key) == nullptr)
        record.entries().push_back(entry);
    return record;
  }

  void add_curve_steps(Table &steps) const;
  Table blocks(double repeats) const;
};

void StressLives::CountedPoint::add_curve_steps(Table &steps) const {
  const auto multiply = [&](const DesignFactor &factor) {
    add_step(steps, "times: " + factor.name, factor.value, "", factor.source);
  };
  const double largest = stress_per_value * cycles->largest_range();
  std::for_each(stress.on_stress.begin(), stress.on_stress.end(), multiply);
  if (!stress.of_nonlinearity.name.empty())
    multiply({stress.of_nonlinearity.name, nonlinearity(load_factor.value * largest),
              stress.of_nonlinearity.source});
  multiply(load_factor);
  add_step(steps, "design range", design_range(), stress.unit, "");

  const MinerSum design = sum(Life::Curve::design);
  const SNCurve &curve = stress.curve;
  add_step(steps, "strength at 2e6 cycles: " + curve.name, curve.strength, stress.unit,
           curve.source);
  std::for_each(stress.on_strength.begin(), stress.on_strength.end(), multiply);
  if (mean_stress)
    multiply(*mean_stress);
  add_step(steps, "over: " + strength_factor.name, strength_factor.value, "",
           strength_factor.source);
  add_step(steps, "design strength", design.curve().strength, stress.unit, "");
  add_step(steps, "slope", curve.slope, "",
           fmt::format("down to {:g} million cycles, and then {}", curve.knee_cycles / 1e6,
                       design.rule_below_knee()));
  if (design.curve().is_bounded_by_parent_metal(design_range()))
    add_step(
        steps, "bounded by the parent metal, of strength", design.curve().parent_strength,
        stress.unit,
        fmt::format("its curve of slope {:g} is the lower one at this range", curve.parent_slope));
  add_step(steps, damage_sum.name, damage_sum.value, "", damage_sum.source);
}

Table StressLives::CountedPoint::blocks(double repeats) const {
  Table table;
  for (const MinerSum::Block &block : sum(Life::Curve::design).blocks(most_listed_blocks)) {
    const double effective =
        block.mean ? cycles->effective_range(block.range, *block.mean) : block.range;
    const double damage = block.damage.value.value();
    Record &row = table.rows.emplace_back();
    row.set("range", Quantity::given(stress_per_value * block.range, stress.unit));
    row.set("design_range", Quantity::given(level(effective, Life::Curve::design), stress.unit));
    row.set("count", Quantity::given(repeats * block.count, "cycles"));
    row.set("endurance", Quantity::given(damage * Life::most_cycles > block.count
                                             ? std::optional(block.count / damage)
                                             : std::nullopt,
                                         "cycles"));
    row.set("damage", Quantity::given(repeats * damage, ""));
  }
  return table;
}

StressLives::CountedPoint StressLives::count(const Check &check, const DesignStress &stress,
                                             const StressPoint &point) {
  const DesignCode &code = *check.place->design_case.code;
  const LoadHistory &history = joint_.history;
  CountedPoint counted{stress, nullptr};
  counted.stress.components.clear();
  Cycles::EffectiveRange effective;
  if (stress.mean_stress == MeanStress::by_the_code && history.stress_ratio()) {
    const auto [lower, upper] = ends_of_cycle(point, *history.stress_ratio());
    counted.mean_stress = code.mean_stress_factor(upper > 0 ? lower / upper : -HUGE_VAL);
  } else if (stress.mean_stress == MeanStress::by_the_code) {
    counted.mean_stress = code.mean_stress_factor(0.5);
    if ((effective = effective_range_by(code)))
      counted.mean_stress->source = code.title() + ": each cycle's range is divided by the factor "
                                                   "of its own stress ratio instead";
  }

  if (history.channels() > 1)
    counted.cycles = std::make_shared<Cycles>(history.count(point.by_channel, effective));
  else {
    const int sign = !effective ? 0 : point.by_channel.front() < 0 ? -1 : 1;
    std::shared_ptr<const Cycles> &shared = shared_cycles_[sign];
    if (!shared)
      shared = std::make_shared<Cycles>(sign == 0 ? history.cycles()
                                                  : history.count({1.0 * sign}, effective));
    counted.cycles = shared;
    counted.stress_per_value = std::abs(point.by_channel.front());
  }
  counted.load_factor = code.load_factor();
  counted.strength_factor = code.strength_factor();
  counted.damage_sum = code.damage_sum(counted.cycles->is_variable());
  counted.scales = check.scales;
  return counted;
}

std::size_t StressLives::worst_point(const Check &check, const PlaceResponse &response) {
  const DesignCode &code = *check.place->design_case.code;
  const LoadHistory &history = joint_.history;
  const std::vector<StressPoint> &points = response.points;
  const bool has_mean_effect =
      response.stress.mean_stress == MeanStress::by_the_code && code.depends_on_stress_ratio();
  const auto largest_by = [&](const auto &measure) {
    return static_cast<std::size_t>(
        std::max_element(points.begin(), points.end(),
                         [&](const auto &a, const auto &b) { return measure(a) < measure(b); }) -
        points.begin());
  };

  std::set<std::size_t> candidates;
  if (history.channels() > 1)
    candidates =
        critical_points(history, points, has_mean_effect ? effective_range_by(code) : nullptr);
  else if (has_mean_effect && !history.stress_ratio())
    candidates = {largest_by([](const StressPoint &point) { return point.by_channel.front(); }),
                  largest_by([](const StressPoint &point) { return -point.by_channel.front(); })};
  else
    return largest_by([&](const StressPoint &point) {
      const double range = std::abs(point.by_channel.front());
      if (!has_mean_effect || range == 0)
        return range;
      const auto [lower, upper] = ends_of_cycle(point, *history.stress_ratio());
      return upper > lower ? range / code.mean_stress_factor_between(lower, upper) : range;
    });

  std::size_t worst = *candidates.begin();
  std::pair<double, double> largest{0, 0};
  for (const std::size_t i : candidates.size() > 1 ? candidates : std::set<std::size_t>()) {
    const CountedPoint counted = count(check, response.stress, points[i]);
    const std::pair severity{counted.sum(Life::Curve::design).damage_under(1) /
                                 counted.damage_sum.value,
                             counted.design_range()};
    if (severity > largest) {
      largest = severity;
      worst = i;
    }
  }
  return worst;
}

namespace {

/// The ranges that lead from a method's own stress to that of its worst point.
struct RangesAtPoint {
  RangesAtPoint(const LoadHistory &history, const PlaceResponse &response, const StressPoint &point)
      : with_misalignment(history.range_and_peak(point.by_channel).first) {
    std::tie(aligned, peak) = history.range_and_peak(point.aligned);
    own = aligned;
    if (!point.is_floor)
      return;
    own = 0;
    for (const StressPoint &other : response.points)
      if (!other.is_floor && other.misalignment == point.misalignment)
        own = std::max(own, history.range_and_peak(other.aligned).first);
  }

  /// The method's stress before any factor. It is less than `aligned` where a floor governs.
  double own = 0;
  double aligned = 0;
  double with_misalignment = 0;
  double peak = 0;
};

void add_stress_steps(const Check &check, const LoadedJoint &joint, const DesignStress &stress,
                      const StressPoint &point, const RangesAtPoint &ranges, Table &steps) {
  const std::string source =
      check.reads_solution() ? "the finite-element solution" : "the joint's dimensions";
  const std::string name = check.place->place().kind == WeldPlace::Kind::surface
                               ? "stress of the plain surface"
                               : check.method;
  add_load_steps(joint, steps);
  if (const std::vector<NominalLoad> parts = joint.largest_ranges(); parts.size() == 1)
    add_step(steps, "times: " + name + " over the load", ranges.own / parts.front().value, "",
             source);
  else
    add_step(steps, "range of the " + name + " under those loads", ranges.own, stress.unit,
             source + (joint.history.channels() > 1 ? ", superposed and then counted" : ""));
  if (point.is_floor && ranges.own > 0)
    add_step(steps, "times: " + stress.floor_name, ranges.aligned / ranges.own, "",
             stress.floor_source);
  if (stress.misalignment.source.empty())
    return;
  if (joint.is_all_membrane || point.misalignment == 0)
    add_step(steps, "times: misalignment", 1 + point.misalignment, "", stress.misalignment.source);
  else
    add_step(steps, "plus: misalignment", ranges.with_misalignment - ranges.aligned, stress.unit,
             fmt::format("{:.3g} times the membrane load's stress, in the worse direction; {}",
                         std::abs(point.misalignment), stress.misalignment.source));
}

/// The life of a method that gives its own cycles in place of a curve.
Life own_life(const Check &check, const LoadedJoint &joint, const DesignStress &stress,
              const DesignStress &enriched) {
  const auto cycles = [stress, enriched](double factor, Life::Curve curve, bool is_enriched) {
    return (is_enriched ? enriched : stress).life(factor, curve == Life::Curve::mean);
  };
  std::vector<DesignFactor> on_load = stress.on_stress;
  for (const DesignFactor &factor : stress.on_strength)
    on_load.push_back({"reciprocal of " + factor.name, 1 / factor.value, factor.source});
  const DesignCode &code = *check.place->design_case.code;
  Life life = integrated_life(cycles, on_load, code, joint);
  life.range = std::abs(stress.value) * joint.largest_range();
  life.is_in_range = stress.is_in_range;
  life.details = stress.more;
  life.details.set("range", Quantity::given(life.range, stress.unit));
  life.details.set("design_range", Quantity::given(life.range * product_of(stress.on_stress) *
                                                       code.load_factor().value,
                                                   stress.unit));
  life.details.set_text("curve", stress.curve.name);
  return life;
}

void add_range_warnings(const DesignStress &stress, const MinerSum &design, double design_range,
                        const LoadHistory &history, Life &life) {
  life.details.copy_warnings(stress.more);
  life.is_in_range = stress.is_in_range;
  if (design.curve().damage(design_range, false) * Life::fewest_cycles > 1) {
    life.is_in_range = false;
    life.details.warn(
        history.is_table()
            ? "The largest range has a design life below 10,000 cycles, outside the "
              "range of its curve."
            : "A design life is below 10,000 cycles, outside the range of its curve.");
  }
  if (design.curve().is_bounded_by_parent_metal(design_range))
    life.details.note("At the largest range, the curve of the parent metal is lower than that of "
                      "the weld, and governs.");
  if (stress.mean_stress != MeanStress::tested_from_zero)
    return;
  if (history.stress_ratio() && std::abs(*history.stress_ratio()) > Cycles::ratio_margin)
    life.details.warn("The curve of sqrt J is for R = 0. A higher mean load may shorten the life.");
  if (!history.stress_ratio() && design.percent_off_zero() > 1)
    life.details.warn("The curve of sqrt J is for R = 0, and cycles of the service load have other "
                      "ratios. A higher mean load may shorten the life.");
}

} // namespace

Life StressLives::life_of(const Check &check, const PlaceResponse &response,
                          const PlaceResponse &enriched, double error_factor) {
  if (response.stress.life) {
    Life life = own_life(check, joint_, response.stress, enriched.stress);
    life.error_factor = error_factor;
    return life;
  }
  const std::size_t worst = worst_point(check, response);
  const StressPoint &point = response.points[worst];
  const auto counted = std::make_shared<CountedPoint>(count(check, response.stress, point));
  const auto better =
      std::make_shared<CountedPoint>(count(check, enriched.stress, enriched.points.at(worst)));

  Life life;
  life.repeats = [counted, better](double load_factor, Life::Curve curve, bool is_enriched) {
    return (is_enriched ? better : counted)->repeats(load_factor, curve);
  };
  life.cycles_per_repeat = counted->cycles->count();
  life.error_factor = error_factor;
  life.damage_sum = counted->damage_sum.value;
  life.knee_cycles = response.stress.curve.knee_cycles;
  life.is_variable = counted->cycles->is_variable();
  life.is_in_tension = response.stress.value > 0;
  if (joint_.history.is_table())
    life.blocks = [counted](double repeats) { return counted->blocks(repeats); };

  const RangesAtPoint ranges(joint_.history, response, point);
  life.range = ranges.own;
  life.peak = ranges.peak;
  life.details = counted->details(ranges.own);
  const RangesAtPoint better_ranges(joint_.history, enriched, enriched.points[worst]);
  add_error_estimates(life.details, better->details(better_ranges.own), error_factor);
  add_stress_steps(check, joint_, response.stress, point, ranges, life.steps);
  counted->add_curve_steps(life.steps);
  add_range_warnings(response.stress, counted->sum(Life::Curve::design), counted->design_range(),
                     joint_.history, life);
  return life;
}

} // namespace weldtip
