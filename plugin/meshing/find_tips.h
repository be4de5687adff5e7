#pragma once

#include "meshing/close_slits.h"

#include <weldtip/model.h>

namespace weldtip {

struct FoundTip {
  unsigned vertex = 0;
  Vector direction;
  /// The angle between the faces as they were drawn, in radians.
  double opening = 0;
  /// How the crack differs from what was drawn, in words that go on from "the tip 'NAME' ". Empty
  /// if it does not.
  std::string note = {};
};

/// Moves the vertices of a boundary onto one straight line, if only rounding keeps them off it.
void straighten(Mesh &mesh, const std::string &boundary, double rounding);

/// The ends of slits, and the points where a plane of symmetry goes on as a free face, from left to
/// right and then upwards. Narrow wedges and gaps are closed to cracks, unless they have a toe,
/// which by default any named arc is. The straight part of each crack is made exactly straight, and
/// a polygon may be rounded: see ImportedMesh::edges_per_side. The mesh may gain cells, but its
/// vertices keep their numbers.
std::vector<FoundTip> find_tips(
    Mesh &mesh, const std::vector<Symmetry> &symmetries, double rounding,
    const IsToe &is_toe = [](const std::string &) { return true; }, unsigned edges_per_side = 0);

/// Whether all the points are vertices of the named boundary.
bool lie_on(const Mesh &mesh, const std::vector<unsigned> &points, const std::string &boundary);

} // namespace weldtip
