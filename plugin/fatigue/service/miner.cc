#include "fatigue/service/miner.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// A spectrum with too many kinds of cycle is shown in so many classes of equal width.
constexpr double shown_classes = 64;

void add_to(Quantity &sum, const Quantity &part) {
  sum.value = sum.value.value_or(0) + part.value.value();
  sum.error = sum.error.value_or(0) + part.error.value();
}

} // namespace

Quantity MinerSum::damage(const Spectrum &spectrum) const {
  Quantity sum = Quantity::computed(0, "");
  for (const Spectrum::Class &own : spectrum.classes())
    add_to(sum, damage(own));
  return sum;
}

Quantity MinerSum::life(const Quantity &sum, double per_repeat, const std::string &unit) {
  Quantity quantity = Quantity::computed({}, unit);
  if (const double total = *sum.value; total > 1e-200) {
    quantity.value = per_repeat / total;
    quantity.error = *quantity.value * *sum.error / std::max(total - *sum.error, total / 100);
  }
  return quantity;
}

void MinerSum::evaluate(const Spectrum &spectrum, const std::string &unit, double equivalent_cycles,
                        Record &results) const {
  Quantity sum = Quantity::computed(0, "");
  double below_knee = 0;
  double off_zero = 0;
  bool is_any_off_zero = false;
  for (const Spectrum::Class &own : spectrum.classes()) {
    const Quantity part = damage(own);
    add_to(sum, part);
    below_knee += level_(own.mean).value <= curve_.knee ? *part.value : 0;
    off_zero += *part.value * own.count_off_zero / own.count;
    is_any_off_zero = is_any_off_zero || own.count_off_zero > 0;
  }

  const double total = *sum.value;
  const Quantity repeats = life(sum, curve_.damage_sum, "repeats");
  const bool is_finite = repeats.value.has_value();
  const auto percent = [&](double part) { return is_finite ? 100 * part / total : 0; };
  results.set("repeats", repeats);
  results.set("cycles", life(sum, curve_.damage_sum * spectrum.count(), "cycles"));
  results.set_text("status", is_finite ? "finite" : "run-out");
  const bool is_in_range =
      curve_.line.cycles_on_line(level_(spectrum.largest_range()).value) >= curve_.shortest_life;
  results.set_flag("in_range", is_in_range);
  results.set("damage_per_repeat", sum);
  results.set("cycles_per_repeat", Quantity::given(spectrum.count(), "cycles"));
  results.set("largest_range", Quantity::given(spectrum.largest_range(), unit));
  results.set("equivalent_range", equivalent_range(sum, equivalent_cycles, unit));
  results.set("equivalent_cycles", Quantity::given(equivalent_cycles, "cycles"));
  results.set("damage_below_knee", Quantity::given(percent(below_knee), "%"));
  results.set_text("below_the_knee", curve_.rule);
  add_table(spectrum, unit, results.table("spectrum"));

  if (!is_finite)
    results.warn(*sum.error > 0
                     ? "A run-out has no life, but a cycle is within its error of the knee."
                     : "No cycle is above the knee, so this is a run-out and has no life.");
  if (is_any_off_zero && curve_.is_for_zero_ratio)
    results.warn(
        fmt::format("The curves are for R = 0, and this load is not: cycles with another stress "
                    "ratio do {:.3g} "
                    "% of the damage. Their whole range counts, and their mean load does not.",
                    percent(off_zero)));
  if (!is_in_range)
    results.warn(fmt::format("The largest range has a life below {:g} cycles, outside the range of "
                             "the curve.",
                             curve_.shortest_life));
  if (is_finite && *results.number("repeats") < 1)
    results.warn("The joint fails within the first repeat, where the order of the cycles matters.");
}

Quantity MinerSum::equivalent_range(const Quantity &sum, double cycles,
                                    const std::string &unit) const {
  Quantity range = Quantity::computed(0, unit);
  range.error = 0;
  if (*sum.value <= 1e-200)
    return range;
  // The level is in proportion to the range, or on a derived curve nearly so.
  const double wanted = curve_.line.range_on_line(cycles / *sum.value);
  double value = 1;
  double change = 1;
  for (int step = 0; step < 200 && change > 1e-14; ++step) {
    const double factor = wanted / level_(value).value;
    change = std::abs(factor - 1);
    value *= step == 0 ? factor : std::sqrt(factor);
  }
  range.value = value;
  range.error = value * (change + *sum.error / *sum.value / curve_.line.slope);
  return range;
}

Quantity MinerSum::damage(const Spectrum::Class &own) const {
  const auto [level, error] = level_(own.mean);
  const double value = curve_.damage(level, level);
  const double most = curve_.damage(level + error, (level + error) * own.largest / own.mean);
  const double least = curve_.damage(level - error, (level - error) * own.least / own.mean);
  // The mean range stands for the class to the second order of its width.
  const double width = std::min(Spectrum::class_width, (own.largest - own.least) / own.mean);
  Quantity quantity = Quantity::computed(own.count * value, "");
  quantity.error = own.count * (std::max(most - value, value - least) +
                                value * (std::pow(curve_.line.slope * width, 2) / 2 + 1e-12));
  return quantity;
}

void MinerSum::add_table(const Spectrum &spectrum, const std::string &unit, Table &table) const {
  const auto add_row = [&](double range, std::optional<double> mean, const Quantity &part,
                           double count) {
    Record &row = table.rows.emplace_back();
    row.set("range", Quantity::given(range, unit));
    if (mean)
      row.set("mean", Quantity::given(mean, unit));
    row.set("count", Quantity::given(count, "cycles"));
    row.set("damage", part);
  };
  for (const auto &[kind, count] : spectrum.kinds()) {
    const auto [range, mean] = kind;
    const double effective = spectrum.effective_range(range, mean);
    add_row(range, mean, damage({count, 0, effective, effective, effective}), count);
  }
  if (!table.rows.empty())
    return;

  std::map<double, std::pair<Quantity, double>, std::greater<>> shown;
  const double width = spectrum.largest_range() / shown_classes;
  for (const Spectrum::Class &own : spectrum.classes()) {
    auto &[part, count] = shown[std::min(shown_classes, std::ceil(own.mean / width)) * width];
    part.is_computed = true;
    add_to(part, damage(own));
    count += own.count;
  }
  for (const auto &[range, sums] : shown)
    add_row(range, {}, sums.first, sums.second);
}

} // namespace weldtip
