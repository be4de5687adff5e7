#pragma once

#include "fatigue/growth/growth_conditions.h"
#include "fatigue/growth/growth_end.h"
#include "fatigue/growth/growth_step.h"

#include <cmath>

namespace weldtip {

/// The tips' driving forces along their paths, and the cycles that follow from them.
///
/// All are functions of the progress, which is the sum of the lengths that the tips have grown.
/// Between the solved steps they are cubic in it, or after a kink in its root.
class PathHistory {
public:
  struct Step {
    double progress = 0;
    std::vector<CrackDrive> tips;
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

    double rate(const CrackDrive &tip) const;
  };

  std::vector<Step> steps;
  bool starts_with_kink = false;

  /// Beyond the last step, it extrapolates.
  std::vector<CrackDrive> at(double progress) const;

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
