#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// First-order elements turn a curved crack into a polygon, whose last side misses the tangent at
/// the tip. This bends the sides of such a polygon into arcs through its corners, if it is fine
/// enough. A side is one side of an element, and has `edges_per_side` edges. With zero, nothing is
/// done.
///
/// Returns what the user must know of the tip at each vertex, as FoundTip::note.
std::map<unsigned, std::string> round_crack_polygons(Mesh &mesh,
                                                     const std::vector<Symmetry> &symmetries,
                                                     double rounding, unsigned edges_per_side);

} // namespace weldtip
