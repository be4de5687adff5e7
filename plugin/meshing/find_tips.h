#pragma once

#include <weldtip/model.h>

namespace weldtip {

struct FoundTip {
  unsigned vertex = 0;
  Vector direction;
  /// The angle between the faces as they were drawn, in radians.
  double opening = 0;
};

/// How far the rounding of a mesh file's coordinates may have moved a vertex.
double rounding_of(const Mesh &mesh);

/// Moves the vertices of a boundary onto one straight line, if only rounding keeps them off it.
void straighten(Mesh &mesh, const std::string &boundary);

/// The ends of slits, and the points where a plane of symmetry goes on as a free face, from left to
/// right and then upwards. The straight part of each crack is made exactly straight.
std::vector<FoundTip> find_tips(Mesh &mesh, const std::vector<Symmetry> &symmetries);

} // namespace weldtip
