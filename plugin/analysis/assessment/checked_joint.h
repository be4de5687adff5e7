#pragma once

#include "analysis/assessment/idealised_joints.h"

namespace weldtip {

/// The methods of stress that an assessment uses, with their names.
using StressMethods = std::vector<std::pair<std::string, std::shared_ptr<DesignMethod>>>;

/// One joint with a check for each of its places by each method. Its members refer to each other,
/// so it is neither copied nor moved.
class CheckedJoint {
public:
  /// `drawn` are the places of the joint's outline.
  CheckedJoint(LoadedJoint loaded, std::vector<WeldPlace> drawn, const StressMethods &methods);
  CheckedJoint(const CheckedJoint &) = delete;
  CheckedJoint &operator=(const CheckedJoint &) = delete;

  /// Meshes what the checks need. Call it once all checks are there.
  void prepare();
  /// Solves the joint, and gives each check by a method of stress its life.
  void solve(const Context &context);

  /// Whether the method has a result at any toe or root.
  bool applies(const std::string &method) const;

  /// The same joint with a sound toe in place of its drawn `Toe crack depth`, ready to be solved.
  /// It is null if no such crack is drawn, or if none of the methods applies to that joint.
  std::unique_ptr<CheckedJoint> drawn_uncracked() const;

  const LoadedJoint joint;
  const AssessedPlaces places;
  std::vector<Check> checks;
  std::optional<NonlinearRules> rules;
  std::optional<IdealisedJoints> solves;

private:
  /// The plain surface has one check, under the name of a method that assesses the toe opposite.
  void add_surface_check(const AssessedPlace &surface);

  /// The same joint without its drawn misalignment, with the methods that then get IIW's default.
  /// It is null if there is no such misalignment or method.
  std::unique_ptr<CheckedJoint> drawn_straight() const;
  /// Takes the straight joint's life for each method by which that joint is worse than this one. A
  /// small drawn misalignment thus never lengthens a life.
  void bound_by(const CheckedJoint &straight);

  StressMethods methods_;
  std::shared_ptr<DesignMethod> nominal_stress_;
  std::unique_ptr<CheckedJoint> straight_;
};

} // namespace weldtip
