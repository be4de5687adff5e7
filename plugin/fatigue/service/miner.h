#pragma once

#include "fatigue/curve/curve.h"
#include "fatigue/service/spectrum.h"

#include <weldtip/results.h>

#include <functional>

namespace weldtip {

/// Miner's sum of a spectrum on a fatigue curve, in sqrt(J) or in stress.
class MinerSum {
public:
  /// The sqrt(J) or the stress on the curve that a load range has.
  struct Level {
    double value = 0;
    double error = 0;
  };
  using LevelOfRange = std::function<Level(double)>;

  struct Curve {
    /// Its straight part, above the knee.
    SNCurve line;
    /// Its level at the knee.
    double knee = 0;
    double shortest_life = 0;
    /// Of one cycle at a level. The second level says on which side of a cut-off that cycle is.
    std::function<double(double, double)> damage;
    /// How it goes on below the knee, in words.
    std::string rule;
    /// The sum at failure.
    double damage_sum = 1;
    /// Whether it is for R = 0 alone, so that a cycle with another ratio draws a warning.
    bool is_for_zero_ratio = true;
  };

  MinerSum(Curve curve, LevelOfRange level) : curve_(std::move(curve)), level_(std::move(level)) {}

  /// The sum of one repeat.
  Quantity damage(const Spectrum &spectrum) const;

  /// `per_repeat` over that sum. It has no value if the sum is zero.
  static Quantity life(const Quantity &sum, double per_repeat, const std::string &unit);

  /// Adds the life in repeats and cycles, the range that does the same damage in so many cycles,
  /// and the table "spectrum". `unit` is that of the loads.
  void evaluate(const Spectrum &spectrum, const std::string &unit, double equivalent_cycles,
                Record &results) const;

private:
  /// Of a whole class, with the error that the level's and the class's width give it.
  Quantity damage(const Spectrum::Class &own) const;
  /// The constant range of which so many cycles have that sum on the curve's straight line.
  Quantity equivalent_range(const Quantity &sum, double cycles, const std::string &unit) const;
  void add_table(const Spectrum &spectrum, const std::string &unit, Table &table) const;

  Curve curve_;
  LevelOfRange level_;
};

} // namespace weldtip
