#include "fatigue/growth/growth_conditions.h"

#include "common/sources.h"
#include "load/load_aliases.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

constexpr std::array<const char *, 3> counted_names{"whole if the tip opens", "tensile part",
                                                    "whole"};

LoadHistory read_load_history(const Parameters &section, const NominalLoad &load) {
  const Parameters loading = loading_of(section, "Remaining life");
  LoadHistory history = LoadHistory::of_joint(loading, load);
  if (!history.stress_ratio() && loading.number("Stress ratio") != 0)
    loading.fail({"Stress ratio", LoadHistory::table_parameter(loading)},
                 "These cycles have means of their own.", "Remove Stress ratio.");
  return history;
}

const GrowthLaw::Branch &branch_of(const LawChoice &law, std::size_t number) {
  const std::vector<GrowthLaw::Branch> &branches = (number < 2 ? law.high : law.low).branches;
  return number % 2 == 0 ? branches.front() : branches.back();
}

} // namespace

void GrowthConditions::declare_parameters(const Declarations &section) {
  LawChoice::declare_parameters(section);
  section.choice("Growth curve", "design", {"design", "mean"},
                 "Of BS 7910's laws. The design one is two standard deviations faster.");
  section.choice("Residual stress", "high", {"high", "relieved"},
                 "High as welded, when BS 7910's two-stage law is that of R = 0.5 and above. In a "
                 "stress-relieved joint it follows each cycle's own ratio. The threshold is the "
                 "same for both.");
  section.choice("Counted range", counted_names[0], {counted_names.begin(), counted_names.end()},
                 "What drives growth, of a cycle in which K is negative. With `whole`, even a tip "
                 "that the load never opens grows, as it may under tensile residual stress.");
}

GrowthConditions::GrowthConditions(const Parameters &section, const NominalLoad &load,
                                   const Material &material)
    : GrowthConditions(section, load, material, read_load_history(section, load),
                       section.text("Growth curve") == "mean",
                       section.text("Residual stress") == "relieved") {
  if (!law_.is_own)
    return;
  for (const char *name : {"Growth curve", "Residual stress"})
    if (!section.is_default(name))
      section.fail({name, "Growth law"}, "This chooses among the laws of BS 7910.",
                   "Remove it, and give your own law the constants that you want.");
}

GrowthConditions::GrowthConditions(const Parameters &section, const NominalLoad &load,
                                   const Material &material, LoadHistory history, bool is_mean,
                                   bool is_relieved)
    : load_(load), history_(std::move(history)), law_(section, material, is_mean, is_relieved),
      is_mean_(is_mean), is_relieved_(is_relieved),
      counted_(static_cast<Counted>(
          std::find(counted_names.begin(), counted_names.end(), section.text("Counted range")) -
          counted_names.begin())) {
  if (counted_ == Counted::tensile_part && !is_relieved && !law_.is_own)
    section.warn("Counted range", "in a joint with high residual stress a crack may stay open "
                                  "under compression, and this life would then be too long.");
  for (const LoadCycle &cycle : history_.cycles_with_ends())
    powers_.push_back(powers_of(cycle.range()));
}

GrowthConditions::ByBranch GrowthConditions::powers_of(double range) const {
  ByBranch powers{};
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const double exponent = branch_of(law_, i).exponent;
    powers[i] = i > 0 && exponent == branch_of(law_, i - 1).exponent ? powers[i - 1]
                                                                     : std::pow(range, exponent);
  }
  return powers;
}

double GrowthConditions::rate(double k_at_least, double k_at_largest) const {
  const double slope = (k_at_largest - k_at_least) / (largest_share() - least_share());
  ByBranch scales = powers_of(std::abs(slope));
  for (std::size_t i = 0; i < scales.size(); ++i)
    scales[i] *= branch_of(law_, i).constant;

  const std::vector<LoadCycle> &cycles = history_.cycles_with_ends();
  double sum = 0;
  for (std::size_t i = 0; i < powers_.size(); ++i) {
    const LoadCycle &cycle = cycles[i];
    const double range = std::abs(slope) * cycle.range();
    if (range <= law_.high.threshold)
      break;
    const double peak =
        k_at_least + slope * ((slope > 0 ? cycle.upper : cycle.lower) - least_share());
    // The margins keep round-off from deciding a cycle that ends at zero, or has R = 0.5.
    const bool opens = peak > 1e-9 * range;
    if (!opens && counted_ != Counted::whole)
      continue;
    const double ratio = !is_relieved_ ? 1 : opens ? 1 - range / peak + 1e-9 : 0;
    const bool is_cut = counted_ == Counted::tensile_part && peak < (1 - 1e-9) * range;
    if (is_cut && peak <= law_.high.threshold)
      continue;
    const std::size_t first = ratio >= LawChoice::high_ratio ? 0 : 2;
    sum += cycle.count * (is_cut ? (first == 0 ? law_.high : law_.low).rate(peak)
                                 : std::min(scales[first] * powers_[i][first],
                                            scales[first + 1] * powers_[i][first + 1]));
  }
  sum /= history_.cycles().count();
  return sum < GrowthLaw::slowest_rate ? 0 : sum;
}

void GrowthConditions::describe(Record &results) const {
  results.set("load", Quantity::given(largest_range() * std::abs(load_.value), load_.unit));
  if (history_.stress_ratio())
    results.set("stress_ratio", Quantity::given(history_.stress_ratio(), ""));
  if (cycles_per_repeat()) {
    results.set("cycles_per_repeat", Quantity::given(cycles_per_repeat(), "cycles"));
    if (is_variable())
      results.note("Each cycle grows the crack as it would alone. Their order is not followed, "
                   "and an overload delays nothing.");
  }
  results.set_text("growth_law", law_.text);
  if (!law_.range_warning.empty())
    results.warn(law_.range_warning);
  if (!law_.is_own) {
    results.set_text("growth_curve", is_mean_ ? "mean" : "design");
    results.set_text("residual_stress", is_relieved_ ? "relieved" : "high");
  }
  results.set("threshold", Quantity::given(law_.high.threshold, "MPa mm^0.5"));
  results.set_text("counted_range", counted_names.at(static_cast<std::size_t>(counted_)));
  if (std::isfinite(law_.toughness))
    results.set("toughness", Quantity::given(law_.toughness, "MPa mm^0.5"));
  if (is_mean_ && !law_.is_own && law_.high.branches.size() == 1)
    results.note("BS 7910 has no mean one-stage law. This one lies as far below the design law as "
                 "the mean of the two-stage law's stage B does.");
}

void GrowthConditions::warn_of_arrest(const CrackDrive &drive, Record &results) const {
  if (std::max(drive.k_least, drive.k_largest) <= 1e-9 * drive.range() &&
      counted_ != Counted::whole) {
    if (!is_relieved_)
      results.warn("The load never opens the crack, so it is taken not to grow. Tensile residual "
                   "stress may hold it open: set Remaining life/Counted range = whole for that.");
  } else if (law_.high.threshold > 0 && drive.size < LawChoice::short_crack)
    results.warn("The crack rests below the threshold, but is shorter than 1 mm, and such cracks "
                 "can grow below it. Set Remaining life/Threshold = 0 for a safe life.");
  else if (law_.high.threshold > 0 && rate(1.1 * drive.k_least, 1.1 * drive.k_largest) > 0)
    results.warn("The crack rests within a tenth of the threshold, so a little more load or size "
                 "would let it grow. Set Remaining life/Threshold = 0 for a safe life.");
}

void GrowthConditions::warn_of_contact(Record &results) const {
  if (is_relieved_ || (law_.is_own && counted_ == Counted::tensile_part))
    results.note("Crack faces touch in the cycle, and the load that they pass grows no crack.");
  else
    results.warn("Crack faces touch in the cycle, and the load that they pass grows no crack. The "
                 "residual stress of a weld may hold them apart, and this life may then be many "
                 "times too long. Compare it with that of Contact/Crack faces = free.");
}

std::vector<std::string> GrowthConditions::sources() const {
  return {law_.is_own ? sources::paris_1963 : sources::bs_7910};
}

} // namespace weldtip
