#pragma once

#include "analysis/remaining_life/path_tracer.h"
#include "analysis/remaining_life/step_frames.h"

namespace weldtip {

/// The remaining life of a joint's cracks, each of which runs through the whole section and grows
/// along its own path.
///
/// It traces the paths with shorter and shorter steps, until two runs agree. Shorter steps cannot
/// settle cracks that fade, or like cracks that race each other, so those are traced only twice.
class PathLife {
public:
  /// `First kink`.
  static void declare_parameters(const Declarations &section);

  /// Reads and checks the input, with those parameters from the subsection "Remaining life". Every
  /// tip of the model grows.
  PathLife(const Parameters &file, const Model &model, GrowthConditions conditions,
           FadingBounds fading = {});

  /// Fills the record "remaining_life", with a refusal if the paths are unfinished. `frames` may be
  /// null.
  void run(const Context &context, Record &life, StepFrames *frames = nullptr);

  /// After a run that ended in an arrest: a higher load, which would drive the cracks further, then
  /// gets the cycles up to that point as a lower bound on its life.
  void take_arrest_as_bound() { traced_.has_faded = true; }

  const CrackedJoint &joint() const { return joint_; }
  const GrowthLimits &limits() const { return limits_; }
  const TracedPaths &paths() const { return traced_; }

private:
  TracedPaths trace(double coarseness, const Context &context, StepFrames *frames) const;

  GrowthConditions conditions_;
  CrackedJoint joint_;
  GrowthLimits limits_;
  FadingBounds fading_;
  TracedPaths traced_;
};

} // namespace weldtip
