#pragma once

#include <weldtip/model.h>

#include <set>

namespace weldtip {

/// A half model has its crack where supports that hold a straight edge along its normal end. Makes
/// such supports planes of symmetry.
///
/// A plate that rests on rollers looks the same. So a support must be among the `declared`, unless
/// the model has neither a crack nor, by `has_toes`, a toe without it. A declared support becomes a
/// plane even if it ends in no crack. If the model has planes already, only those are added.
void take_supports_as_planes(Model &model, const std::set<std::string> &declared, bool has_toes,
                             double rounding);

/// A straight edge that is held only along its normal, and is the far side of the plate at a toe.
struct HeldFarSide {
  /// One of the boundaries on that edge.
  std::string boundary;
  /// The position of the toe, and its distance from the edge.
  Point toe;
  double depth = 0;
  /// True if the edge has been made a plane of symmetry, which doubles the plate's thickness.
  bool is_plane = false;
};

/// A plate whose whole face is held along its normal, and slides freely, has exactly the stresses
/// of half a plate that is twice as thick. This makes such faces planes of symmetry. It also
/// returns the held far sides that it cannot mirror, such as one that is held only in part.
std::vector<HeldFarSide> take_far_sides_as_planes(Model &model, double rounding);

} // namespace weldtip
