#pragma once

#include "analysis/remaining_life/cracked_joint.h"
#include "fatigue/growth/path_history.h"

#include <set>

namespace weldtip {

/// A crack whose range of K falls as it grows may never reach an end. Once that range is falling,
/// the tracing stops at either of these bounds.
struct FadingBounds {
  /// No tip's range of K is above this, in MPa mm^0.5.
  double range_of_k = 0;
  /// The growth has taken so many cycles, and the user has set no growth limit.
  double cycles = 1e9;
};

/// The cracks' paths by one choice of steps.
struct TracedPaths {
  PathHistory history;
  /// For each of the model's own tips.
  CrackedJoint::Paths paths;
  GrowthEnd end = GrowthEnd::unfinished;
  /// The tip that has brought the end, and the progress there.
  std::size_t last_tip = 0;
  double progress = 0;
  /// A tip that runs into something is not solved on its last bit. This is its length, and the most
  /// cycles that it takes.
  double last_length = 0;
  double last_cycles = 0;
  /// True if the tracing stopped at the FadingBounds. The end is then an arrest, and the cycles so
  /// far are a lower bound on the life.
  bool has_faded = false;
  /// Why it is unfinished.
  std::string failure;
  /// Of the joint as it was given.
  std::vector<TipReading> first_readings;
  /// The tips whose K_I was negative at both ends of the cycle in some step.
  std::set<std::size_t> closed_tips;
  /// Whether contact pressed any crack's faces together in some step.
  bool faces_touch = false;
  /// For each tip, the obstacles that it passed within a twentieth of its path.
  std::vector<std::vector<Obstacles::Meeting>> near_misses;
};

/// It is told of each step, with the solve at its end.
using StepWatcher = std::function<void(const TracedPaths &, const JointReading &)>;

/// Grows all tips together until one of the ends. The steps are in proportion to `coarseness`, and
/// with 1 they suit a tolerance of 1e-3.
///
/// Each step guesses the tips' new lengths and directions from the last ones, solves the joint, and
/// corrects both. It solves again only if the correction is large. A step that fails is tried
/// shorter, and if that does not help the paths are returned unfinished. Throws a NoResultError if
/// not even the first solve succeeds.
TracedPaths trace_paths(const CrackedJoint &joint, const PathHistory::Loading &loading,
                        FadingBounds fading, double coarseness, const Context &context,
                        const StepWatcher &watch);

} // namespace weldtip
