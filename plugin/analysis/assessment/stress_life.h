#pragma once

#include "analysis/assessment/check.h"
#include "analysis/assessment/place_response.h"

namespace weldtip {

/// Turns the stresses of a joint's places into lives. It counts the cycles at a place's points,
/// finds the worst point, and sums its damage on the method's curve.
class StressLives {
public:
  /// The joint must outlive this.
  explicit StressLives(const LoadedJoint &joint) : joint_(joint) {}

  /// `enriched` is the response of the better solution, which gives the error estimates.
  Life life_of(const Check &check, const PlaceResponse &response, const PlaceResponse &enriched,
               double error_factor);

private:
  struct CountedPoint;

  /// The cycles at one point, with the method's curve and all factors.
  CountedPoint count(const Check &check, const DesignStress &stress, const StressPoint &point);
  std::size_t worst_point(const Check &check, const PlaceResponse &response);

  const LoadedJoint &joint_;
  /// With one channel, all places that have a sign in common share their cycles. The key is that
  /// sign, or zero for the cycles without a mean stress factor.
  std::map<int, std::shared_ptr<const Cycles>> shared_cycles_;
};

} // namespace weldtip
