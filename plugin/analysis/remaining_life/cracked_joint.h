#pragma once

#include "analysis/remaining_life/ligament.h"
#include "analysis/remaining_life/obstacles.h"
#include "fatigue/growth/kink.h"
#include "model/whole_body.h"

#include <weldtip/joint_solver.h>

namespace weldtip {

/// What a solve says of one tip over the cycle.
struct TipReading {
  /// As it was meshed.
  Frame frame;
  double clearance = 0;
  /// Under the least and under the largest load.
  std::array<TipTerms, 2> ends;
  /// The root of the cyclic J over the elastic one, and likewise of J at the peak load.
  double cyclic_factor = 1;
  double peak_factor = 1;
  /// Of K, in MPa mm^0.5.
  double error = 0;
  /// Under the peak load.
  LigamentStress ligament = {};
  /// Of a tip that starts by another rule than K_II = 0: the angle, and the plastic zone's radius
  /// there.
  std::optional<PlasticZone::Direction> ruled_kink = {};
};

struct JointReading {
  /// Of the model's own tips.
  std::vector<TipReading> tips;
  long unknowns = 0;
  /// Under the load of the largest size, which is `load_factor` times that of this solution.
  Solution solution;
  double load_factor = 1;
  /// At either end of the cycle.
  bool faces_touch = false;
};

/// The rule for the direction in which a crack starts.
enum class FirstKink { local_symmetry, hoop_stress, plastic_zone };

/// A joint whose cracks can be given any paths, and solved.
class CrackedJoint {
public:
  /// For each tip of the model, the arcs by which it has grown.
  using Paths = std::vector<std::vector<Arc>>;

  /// Checks the model, and that its outline can be meshed. The shares are the least and the largest
  /// load, over the model's.
  CrackedJoint(const Parameters &file, Model model, std::array<double, 2> shares,
               FirstKink first_kink);

  const Model &model() const { return model_; }
  /// The lowest at the tips, as they start.
  double yield_strength() const;
  /// Of the whole body, mirror images included.
  const WholeBody &body() const { return body_; }
  const Physics &physics() const { return physics_; }
  double tolerance() const { return tolerance_; }
  Obstacles obstacles(const Paths &paths) const;

  /// Throws a NoResultError if there is no mesh, or no solution within the tolerance.
  JointReading solve(const Paths &paths, const Context &context) const;

private:
  Model grown_model(const Paths &paths) const;
  JointSolver converged(const Model &model, double share, const Context &context) const;
  std::optional<PlasticZone::Direction> ruled_kink(const Tip &tip, const TipTerms &terms,
                                                   double factor) const;

  Parameters settings_;
  Model model_;
  Material material_;
  Physics physics_;
  double tolerance_;
  std::array<double, 2> shares_;
  FirstKink first_kink_;
  BodyOutline outline_;
  Obstacles obstacles_;
  WholeBody body_;
};

} // namespace weldtip
