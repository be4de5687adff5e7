#include "load/load_history.h"

#include "input/parameter_columns.h"

#include <algorithm>
#include <numeric>

namespace weldtip {
namespace {

/// The cycle with this range and stress ratio.
LoadCycle cycle_with_ratio(double range, double stress_ratio, double count) {
  const double peak = range / (1 - stress_ratio);
  return {stress_ratio * peak, peak, count};
}

LoadCycle cycle_times(const LoadCycle &cycle, double factor) {
  return {std::min(factor * cycle.lower, factor * cycle.upper),
          std::max(factor * cycle.lower, factor * cycle.upper), cycle.count};
}

} // namespace

void LoadHistory::declare_parameters(const Declarations &loading) {
  loading.number("Stress ratio", 0, "", Range::closed(-1e3, 0.99),
                 "R, the least load of a cycle over its largest. The loads above are the range, "
                 "whatever R is. It also serves a spectrum that has no means.");
  loading.path(
      "History",
      "A table with the load at each point in time, for rainflow counting. It has a "
      "channel for each column that is headed by a load's name, such as `Bending stress`.");
  loading.text("Column", "",
               "The heading or the number of the history's column, if only one is to be read. If "
               "blank, Weldtip finds the load by its name or its unit.");
  loading.choice("Gaps", "skip", {"skip", "skip errors too", "refuse"},
                 "What becomes of a history's rows whose load is blank or NaN. An error is a "
                 "spreadsheet's #N/A or the like. A warning counts what is skipped.");
  loading.choice("Time running back", "refuse", {"refuse", "skip", "count"},
                 "What becomes of a history's rows that are earlier than one above them. Skip them "
                 "where downloads overlap, and count them where records follow each other.");
  loading.choice(
      "Residue", "half cycles", {"half cycles", "repeated"},
      "The reversals that close no cycle count as halves, or close with the next repeat.");
  loading.path("Spectrum", "Instead of a history, a table of blocks: `cycles`, and `range` or "
                           "`amplitude` with an optional `mean` or `R`, or `minimum` and "
                           "`maximum`.");
  ParameterColumns::declare_parameters(loading);
  loading.number("Scale", 1, "", Range::closed(-1e9, 1e9),
                 "Multiplies the table's loads. Any value but 1 or -1 takes the place of the "
                 "conversion of their unit. For a strain it is Young's modulus.");
}

std::string LoadHistory::table_parameter(const Parameters &loading) {
  if (loading.is_default("History") && loading.is_default("Spectrum"))
    return "";
  const bool is_history = !loading.path("History").empty();
  if (is_history != loading.path("Spectrum").empty())
    loading.fail({"History", "Spectrum"}, "A service load is one or the other.",
                 "Set one of them.");
  return is_history ? "History" : "Spectrum";
}

LoadHistory::LoadHistory(const Parameters &loading, const NominalLoad &reference)
    : data_(std::make_shared<Data>(Data{loading, table_parameter(loading), {reference}})) {
  const double ratio = loading.number("Stress ratio");
  if (is_table() && reference.value == 0)
    loading.fail({data_->table_parameter}, "The joint has no load for these cycles to scale.",
                 "Give it one under Loading, of any size.");
  if (const std::vector<LoadName> named = loads_in_history(loading); named.size() > 1)
    loading.fail({"History", "Column"},
                 std::string("The history has the channels ") + named[0].parameter + " and " +
                     named[1].parameter + ", and this analysis can follow only one load.",
                 "Set Analysis = assessment, or set Column to the one that all loads follow.");

  bool has_own_means = is_table();
  if (!is_table()) {
    data_->stress_ratio = ratio;
    data_->blocks = {cycle_with_ratio(1, ratio, 1)};
  } else if (data_->table_parameter == "Spectrum") {
    SpectrumTable table = read_spectrum(loading, reference.unit);
    // A bare range has no sign, so it acts in the sense of the joint's load. A negative Scale gives
    // it a sign of its own.
    const double sense = loading.number("Scale") > 0 ? std::abs(reference.value) : -reference.value;
    has_own_means = table.has_means;
    if (!has_own_means && sense > 0)
      data_->stress_ratio = ratio;
    for (LoadCycle &block : table.blocks)
      block = has_own_means
                  ? cycle_times(block, 1 / reference.value)
                  : cycle_times(cycle_with_ratio(block.range(), ratio, block.count), 1 / sense);
    data_->blocks = std::move(table.blocks);
  }
  count_channels(has_own_means);
}

LoadHistory LoadHistory::of_joint(const Parameters &loading, const NominalLoad &load) {
  const std::optional<LoadName> named = table_parameter(loading) == "History"
                                            ? load_of_history_column(loading, load.unit)
                                            : std::nullopt;
  if (!named)
    return {loading, load};
  if (loading.was_read(named->parameter) && loading.number(named->parameter) != 0)
    return {loading, NominalLoad{loading.number(named->parameter), named->unit}};
  // A mesh has its loads elsewhere, and its column may have any name.
  if (std::any_of(load_names.begin(), load_names.end(),
                  [&](const LoadName &name) { return loading.was_read(name.parameter); }))
    loading.warn("History", std::string("its column is headed '") + named->parameter +
                                "', but the joint has another load, whose size the column is taken "
                                "to be. If that is meant, head the column 'load'.");
  return {loading, load};
}

LoadHistory::LoadHistory(const Parameters &loading, const std::vector<LoadName> &channels)
    : data_(std::make_shared<Data>(Data{loading, table_parameter(loading)})) {
  std::vector<double> &series = data_->series;
  read_history(loading, channels, [&](const std::vector<double> &loads) {
    series.insert(series.end(), loads.begin(), loads.end());
  });
  data_->points = static_cast<long>(series.size() / channels.size());
  for (std::size_t channel = 0; channel < channels.size(); ++channel) {
    double least = HUGE_VAL;
    double largest = -HUGE_VAL;
    for (std::size_t i = channel; i < series.size(); i += channels.size()) {
      least = std::min(least, series[i]);
      largest = std::max(largest, series[i]);
    }
    const double span = largest - least > 1e-6 ? largest - least : 1;
    for (std::size_t i = channel; i < series.size(); i += channels.size())
      series[i] /= span;
    data_->references.push_back({span, channels[channel].unit, channels[channel].words});
  }
  count_channels(true);
}

void LoadHistory::count_channels(bool has_own_means) {
  const Parameters &loading = data_->loading;
  bool has_cycles = false;
  for (std::size_t channel = 0; channel < channels(); ++channel) {
    std::vector<double> weights(channels());
    weights[channel] = 1;
    const Cycles &counted = data_->cycles.emplace_back(count(weights));
    const NominalLoad &reference = data_->references[channel];
    has_cycles = has_cycles || counted.largest_range() * std::abs(reference.value) >= 1e-6;
    if (is_table() && reference.unit == "MPa" && counted.peak() * std::abs(reference.value) > 2e4)
      loading.warn("Scale", "no metal bears the largest load. The unit is MPa, not Pa.");
  }
  if (is_table() && !has_cycles)
    loading.fail({data_->table_parameter, "Scale"}, "The load has no cycles.",
                 "Give one that changes.");
  if (has_own_means && loading.number("Stress ratio") != 0)
    loading.warn("Stress ratio", "the cycles of the table have means of their own, and each keeps "
                                 "its own stress ratio. This one is not used.");
}

void LoadHistory::for_each_cycle(const std::vector<double> &weights,
                                 const Rainflow::Counter &receive) const {
  if (data_->table_parameter != "History") {
    for (const LoadCycle &block : data_->blocks)
      receive(cycle_times(block, weights.front()));
    return;
  }
  Rainflow rainflow(receive);
  if (channels() == 1) {
    const NominalLoad &reference = data_->references.front();
    long points = 0;
    read_history(data_->loading, reference.unit, [&](const std::vector<double> &load) {
      rainflow.add(weights.front() * load.front() / reference.value);
      ++points;
    });
    data_->points = points;
  }
  for (std::size_t i = 0; i < data_->series.size(); i += channels())
    rainflow.add(std::inner_product(weights.begin(), weights.end(), &data_->series[i], 0.0));
  rainflow.finish(data_->loading.text("Residue") == "repeated" ? Rainflow::Residue::repeated
                                                               : Rainflow::Residue::half_cycles);
}

Cycles LoadHistory::count(const std::vector<double> &weights,
                          Cycles::EffectiveRange effective) const {
  Cycles cycles(std::move(effective));
  for_each_cycle(weights, [&](const LoadCycle &cycle) { cycles.add(cycle); });
  return cycles;
}

std::pair<double, double> LoadHistory::range_and_peak(const std::vector<double> &weights) const {
  if (channels() == 1)
    return {std::abs(weights.front()) * cycles().largest_range(),
            std::abs(weights.front()) * cycles().peak()};
  double range = 0;
  double peak = 0;
  for_each_cycle(weights, [&](const LoadCycle &cycle) {
    range = std::max(range, cycle.range());
    peak = std::max({peak, cycle.upper, -cycle.lower});
  });
  return {range, peak};
}

const std::vector<LoadCycle> &LoadHistory::cycles_with_ends() const {
  if (!data_->cycles_with_ends.empty())
    return data_->cycles_with_ends;
  // The classes are those of the table's own loads, so the size of the joint's load has no effect.
  const double unit = is_table() ? std::abs(data_->references.front().value) : 1;
  CycleClasses classes;
  for_each_cycle({unit}, [&](const LoadCycle &cycle) { classes.add(cycle); });
  for (const LoadCycle &cycle : classes.cycles())
    data_->cycles_with_ends.push_back(cycle_times(cycle, 1 / unit));
  return data_->cycles_with_ends;
}

} // namespace weldtip
