#pragma once

#include "fatigue/growth/crack_drive.h"
#include "fatigue/growth/law_choice.h"
#include "load/load_history.h"

#include <weldtip/results.h>

#include <array>

namespace weldtip {

/// What drives a crack that is there: the growth law, the cycles of load, and the toughness.
class GrowthConditions {
public:
  static void declare_parameters(const Declarations &section);
  /// `load` is the joint's Loading, which is the range of a constant cycle.
  GrowthConditions(const Parameters &section, const NominalLoad &load, const Material &material);
  /// For an analysis that has its own cycles, curve and residual stress.
  GrowthConditions(const Parameters &section, const NominalLoad &load, const Material &material,
                   LoadHistory history, bool is_mean, bool is_relieved);

  /// The least and the largest load of all cycles, as multiples of the joint's load. R = 0 gives 0
  /// and 1, and R = 0.5 gives 1 and 2.
  double least_share() const { return history_.cycles().least(); }
  double largest_share() const { return history_.cycles().largest(); }
  /// The largest range of any cycle, as a multiple of the joint's load.
  double largest_range() const { return history_.cycles().largest_range(); }
  bool is_variable() const { return history_.cycles_with_ends().size() > 1; }
  std::optional<double> cycles_per_repeat() const {
    return history_.is_table() ? std::optional(history_.cycles().count()) : std::nullopt;
  }

  /// The mean growth per cycle, in mm, of a tip that has these K_I at those two loads, and is
  /// linear in between. Either may be the larger one, or negative. It is zero if the tip never
  /// opens, unless the user asks otherwise, or stays below the threshold.
  double rate(double k_at_least, double k_at_largest) const;
  /// K_I under the joint's Loading.
  double k_under_loading(const CrackDrive &drive) const {
    return (drive.k_largest - drive.k_least) / (largest_share() - least_share());
  }
  /// Infinite if none is given. In MPa mm^0.5.
  double toughness() const { return law_.toughness; }
  const LawChoice &law() const { return law_; }

  /// Adds the law in words, the stress ratio, the threshold, the load, and notes on them.
  void describe(Record &results) const;
  /// Warns if it is doubtful that a crack stays at rest.
  void warn_of_arrest(const CrackDrive &drive, Record &results) const;
  /// Says what it means for the life that crack faces touch in a solve.
  void warn_of_contact(Record &results) const;
  /// Whether residual stress is taken to hold open even a tip that the load never opens.
  bool holds_tips_open() const { return counted_ == Counted::whole; }
  std::vector<std::string> sources() const;

private:
  /// The part of a cycle's range of K that drives growth.
  enum class Counted { whole_if_open, tensile_part, whole };
  /// One value for each branch: the two of the law for a high ratio, then the two of the other.
  using ByBranch = std::array<double, 4>;

  /// A range to the power of each branch's exponent.
  ByBranch powers_of(double range) const;

  NominalLoad load_;
  LoadHistory history_;
  LawChoice law_;
  bool is_mean_;
  bool is_relieved_;
  Counted counted_;
  /// Of the range of each cycle.
  std::vector<ByBranch> powers_;
};

} // namespace weldtip
