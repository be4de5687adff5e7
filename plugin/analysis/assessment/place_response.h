#pragma once

#include "analysis/assessment/design_cases.h"

namespace weldtip {

/// The signed stress at one fixed point of a place, with the misalignment in one direction.
struct StressPoint {
  /// The stress under each channel's reference load.
  std::vector<double> by_channel;
  /// The same without the misalignment.
  std::vector<double> aligned;
  /// The multiple of the membrane load's stress that the misalignment adds, which is km - 1.
  double misalignment = 0;
  /// Whether the point is no real one, but the method's floor.
  bool is_floor = false;
  /// The stresses at the two ends of the cycle, if each end had to be solved for.
  std::optional<std::pair<double, double>> solved_ends = {};
};

/// What one method reads at one place: its curve and factors, and its signed stress at fixed points
/// under each part of the load.
struct PlaceResponse {
  /// The solutions that a method reads. Both are null for a method that needs none.
  struct States {
    /// The solution under the model's load, or under the largest load of a nonlinear cycle.
    const JointSolver::State *upper = nullptr;
    /// The solution under the least load of a nonlinear cycle, unless that load is zero.
    const JointSolver::State *lower = nullptr;
    bool is_enriched = false;
  };

  /// With `has_misalignment` false, the method's allowance for a misalignment is left out.
  PlaceResponse(const DesignMethod &method, const AssessedPlace &place, const LoadedJoint &joint,
                const States &states, bool has_misalignment);

  /// The size of the stress at the worst point, as a measure for the mesh's convergence.
  double size() const;

  DesignStress stress;
  /// Each point once for each direction of the misalignment. There are none with an objection.
  std::vector<StressPoint> points;
};

} // namespace weldtip
