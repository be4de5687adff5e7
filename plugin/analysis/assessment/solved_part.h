#pragma once

#include "analysis/assessment/design_cases.h"
#include "model/whole_body.h"

namespace weldtip {

/// The part of a joint that is solved. It is the whole joint, unless the geometry offers
/// `Use symmetry` and the joint is linear. Each place then has the stresses of its mirror image.
class SolvedPart {
public:
  SolvedPart(const LoadedJoint &whole, const AssessedPlaces &places, bool is_linear);

  const LoadedJoint &joint() const { return joint_; }
  /// The toes and roots within the part.
  const std::vector<WeldPlace> &places() const { return places_; }
  /// The name of the place within the part that stands for one of the whole joint.
  const std::string &name_in_part(const std::string &place) const;

  /// A solution of the part, with a rounded toe for each place of the whole joint.
  JointSolver::State with_all_toes(JointSolver::State state) const;

private:
  /// A place of the whole joint as the image of one within the part.
  struct Image {
    std::string original;
    std::vector<Mirror> mirrors;
  };

  LoadedJoint joint_;
  std::vector<WeldPlace> places_;
  /// By the names of the places that lie outside the part.
  std::map<std::string, Image> images_;
};

} // namespace weldtip
