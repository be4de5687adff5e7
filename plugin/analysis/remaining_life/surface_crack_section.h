#pragma once

#include "analysis/remaining_life/placed_crack.h"
#include "fatigue/growth/section_crack.h"

#include <weldtip/joint_solver.h>

namespace weldtip {

/// The solves behind a surface crack's weight functions: the uncracked joint for the stress on the
/// crack's section, and the joint with straight cracks there for their correction.
class SolvedSection {
public:
  /// Reads and checks. The shares are the least and the largest load, over the model's.
  SolvedSection(const Parameters &file, const Model &model, PlacedCrack crack,
                std::array<double, 2> shares);

  /// Adds the table "toe_cracks", and warnings on the stress. Throws a NoResultError if the joint
  /// cannot be solved to the tolerance.
  void solve(const Context &context, Record &results);

  const PlacedCrack &crack() const { return crack_; }
  /// a / c, which is zero without a length.
  double aspect() const { return crack_.length ? 2 * crack_.depth / *crack_.length : 0; }
  /// The stress is not resolved for a crack that is less deep than this, in mm.
  double shallowest() const { return std::min(0.1, crack_.thickness / 100); }
  /// The lowest on the crack's section.
  double yield_strength() const { return yield_strength_; }
  bool is_linear() const { return ends_.empty(); }
  /// After solve(): whether those of the joint's own cracks do, at either end of the cycle.
  bool faces_touch() const;
  std::vector<std::string> tip_names() const { return linear_.tip_names(); }

  /// After solve(): the section, and a better one. The factor makes the change of a result from one
  /// to the other its error estimate.
  const CrackSection &section() const { return sections_[0]; }
  const CrackSection &enriched_section() const { return sections_[1]; }
  double error_factor() const { return linear_.error_factor(); }

private:
  /// On the section, against the depth: the normal stress, or else the shear.
  Profile stress_of(const Solution &solution, bool is_shear = false) const;
  void converge(JointSolver &solver, const Context &context) const;
  void correct(const Profile &stress, const Context &context, Record &results);
  void check_stress(const Profile &stress, Record &results) const;

  PlacedCrack crack_;
  std::array<double, 2> shares_;
  Physics physics_;
  Parameters linear_file_;
  Model elastic_;
  JointSolver linear_;
  /// With contact or large rotation, the joint under each of the two loads that is not zero.
  std::vector<JointSolver> ends_;
  double yield_strength_;
  std::array<CrackSection, 2> sections_;
};

} // namespace weldtip
