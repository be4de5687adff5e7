#pragma once

#include <weldtip/model.h>

namespace weldtip {

struct FoundTip {
  unsigned vertex = 0;
  Vector direction;
  /// The angle between the faces as they were drawn, in radians.
  double opening = 0;
};

/// Moves the vertices of a boundary onto one straight line, if only rounding keeps them off it.
void straighten(Mesh &mesh, const std::string &boundary, double rounding);

/// The ends of slits, and the points where a plane of symmetry goes on as a free face, from left to
/// right and then upwards. The straight part of each crack is made exactly straight.
std::vector<FoundTip> find_tips(Mesh &mesh, const std::vector<Symmetry> &symmetries,
                                double rounding);

} // namespace weldtip
