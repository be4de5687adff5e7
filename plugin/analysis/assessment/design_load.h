#pragma once

#include "fatigue/service/cyclic_load.h"

#include <weldtip/design_curve.h>
#include <weldtip/model.h>
#include <weldtip/parameters.h>
#include <weldtip/results.h>

namespace weldtip {

/// The cycles that a joint is to bear: one range, or a spectrum or a history in its place.
class DesignLoad {
public:
  /// A longer life is far beyond any test or use, and is taken to have no end.
  static constexpr double longest_life = 1e13;

  static void declare_parameters(const Declarations &section);
  /// `load` is the one that the joint is solved for.
  DesignLoad(const Parameters &section, const NominalLoad &load);

  /// In the unit of the joint's load, and as a share of that load.
  Quantity largest_range() const;
  double largest_share() const { return blocks_.front().share; }
  bool is_variable() const { return blocks_.size() > 1; }
  double required_cycles() const { return required_cycles_; }
  /// Of one repeat of a spectrum or a history. It is empty without one.
  std::optional<double> cycles_per_repeat() const { return cycles_.cycles_per_repeat; }
  /// The parameter that names that spectrum or history.
  const std::string &source() const { return source_; }
  const CyclicLoad &cycles() const { return cycles_; }
  /// Whether cycles with means of their own, which do not start from zero, do any real damage.
  bool has_cycles_off_zero() const;

  /// A stress range on a curve, against the share of the joint's load.
  using Stress = std::function<double(double)>;

  /// The cycles until Miner's sum reaches `damage_sum`, with every range times `scale`. It is empty
  /// if they have no end.
  std::optional<double> life(const DesignCurve &curve, const Stress &stress, double damage_sum,
                             double scale = 1) const;
  /// The largest scale at which the life is that many cycles. It is empty if the stress is
  /// negligible.
  std::optional<double> allowed_scale(const DesignCurve &curve, const Stress &stress,
                                      double damage_sum, double cycles) const;

private:
  struct Block {
    double share;
    /// Those of all blocks add up to 1.
    double count;
  };

  NominalLoad load_;
  double required_cycles_;
  /// The largest first.
  std::vector<Block> blocks_{{1, 1}};
  CyclicLoad cycles_;
  std::string source_;
};

} // namespace weldtip
