#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// A length of crack over which one edge of the coarse mesh lies on another.
struct FacePair {
  /// Each has its material on the left.
  Mesh::Edge edge;
  /// Empty if the other face is this one's mirror image in a plane of symmetry.
  std::optional<Mesh::Edge> other;
  /// Where the length starts and ends, as shares of each edge.
  std::array<double, 2> shares{0, 1};
  std::array<double, 2> other_shares{1, 0};

  /// Whether the two edges have the same ends.
  bool is_matched() const {
    return shares == std::array{0.0, 1.0} && other_shares == std::array{1.0, 0.0};
  }
};

/// All places where the outline coincides with itself or with its mirror image.
std::vector<FacePair> find_face_pairs(const Model &model);

/// The points where a face of a crack turns away from the other. Pressed together, the two are a
/// punch on a plate there, and the stress is singular.
std::vector<Point> crack_mouths(const Model &model, const std::vector<FacePair> &pairs);

} // namespace weldtip
