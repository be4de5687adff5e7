#pragma once

#include "load/cycles.h"

#include <weldtip/design_code.h>
#include <weldtip/results.h>

#include <functional>

namespace weldtip {

/// The damage of counted cycles on an S-N curve, by the linear rule of Miner (1945). Every life
/// under a constant range, a spectrum or a history comes from this one sum.
class MinerSum {
public:
  /// The stress or the sqrt(J) on the curve that belongs to one range of the cycles.
  struct Level {
    double value = 0;
    double error = 0;
  };
  using LevelOfRange = std::function<Level(double)>;

  /// The cycles must outlive the sum.
  MinerSum(SNCurve curve, const Cycles &cycles, LevelOfRange level);

  /// The damage of one repeat, with the error that the levels and the classes' width give it.
  Quantity damage() const;
  /// The damage of one repeat with every range multiplied by a factor.
  double damage_under(double load_factor) const;
  /// The percentage of the damage that is done below the knee, and by cycles whose stress ratio is
  /// not near zero.
  double percent_below_knee() const;
  double percent_off_zero() const;

  /// The constant range of which so many cycles do the damage of one repeat, on the curve's
  /// straight line. The parent metal's bound plays no part in it.
  Quantity equivalent_range(double cycles, const std::string &unit) const;

  /// One row of the sum: a block of equal cycles, or a class of ranges if there are too many.
  struct Block {
    /// For a class, this is its upper limit of the effective range, and the mean is empty.
    double range = 0;
    std::optional<double> mean;
    double count = 0;
    Quantity damage;
  };
  /// The sum of one repeat, block by block, with the largest range first.
  std::vector<Block> blocks(std::size_t most_exact_blocks) const;

  /// How the curve goes on below its knee under these cycles, such as "slope 5" or "no damage".
  std::string rule_below_knee() const;
  const SNCurve &curve() const { return curve_; }
  /// Whether the curve's branch for variable ranges holds under the load times this factor.
  bool has_variable_branch(double load_factor = 1) const;

private:
  Quantity damage_of(const Cycles::Class &cycle_class) const;
  double percent_of(const std::function<double(const Cycles::Class &)> &fraction) const;

  SNCurve curve_;
  const Cycles &cycles_;
  LevelOfRange level_;
};

/// The life at which a damage per repeat adds up to `per_repeat`: the allowed sum for a life in
/// repeats, or that times the cycles of a repeat. It has no value if there is no damage.
Quantity life_from_damage(const Quantity &damage, double per_repeat, const std::string &unit);

/// Divides each cycle's range by the code's mean stress factor for its own stress ratio. The
/// function is empty if that factor is the same for all ratios.
Cycles::EffectiveRange effective_range_by(const DesignCode &code);

} // namespace weldtip
