#pragma once

#include "fatigue/growth/growth_conditions.h"
#include "fatigue/growth/growth_end.h"
#include "fatigue/growth/growth_step.h"

#include <cmath>

namespace weldtip {

/// What drives one tip, and what may end its growth.
struct TipDrive {
  /// K_I in the direction of growth, under the least and the largest load, as the law takes them.
  double k_least = 0;
  double k_largest = 0;
  /// The larger K_I of the cycle, as the toughness takes it.
  double k_peak = 0;
  double k_error = 0;
  double reference_stress = 0;
  /// At most the crack's length, in mm. A short crack may grow below the threshold.
  double size = 0;
};

/// The tips' driving forces along their paths, and the cycles that follow from them.
///
/// All are functions of the progress, which is the sum of the lengths that the tips have grown.
/// Between the solved steps they are cubic in it, or after a kink in its root.
class PathHistory {
public:
  struct Step {
    double progress = 0;
    std::vector<TipDrive> tips;
  };

  /// Where an integration has come to. Its sizes are the tips' lengths.
  struct Reached {
    double progress = 0;
    GrowthState state;
    std::optional<GrowthEnd> end = {};
    /// The tip that has brought the end.
    std::size_t tip = 0;
  };

  /// How the cracks are loaded.
  struct Loading {
    const GrowthConditions &conditions;
    GrowthLimits limits = {};
    /// On the load, and the multiple of its error that is added to K.
    double factor = 1;
    double errors = 0;

    double rate(const TipDrive &tip) const;
  };

  std::vector<Step> steps;
  bool starts_with_kink = false;

  /// Beyond the last step, it extrapolates.
  std::vector<TipDrive> at(double progress) const;

  /// Integrates the growth up to a progress, or to the first end on the way.
  Reached advance(Reached from, double progress, const Loading &loading) const;
  /// The same from the start, with a result at each step and at the end.
  std::vector<Reached> integrate(double progress, const Loading &loading) const;

private:
  double variable(double progress) const {
    return starts_with_kink ? std::sqrt(progress) : progress;
  }
  /// One step of the integrator, with the end if it has passed one.
  Reached step(const Reached &from, double progress, const Loading &loading) const;
};

} // namespace weldtip
