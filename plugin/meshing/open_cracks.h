#pragma once

#include <weldtip/mesh.h>

namespace weldtip {

/// Cuts the mesh along the named edges, so that the two faces have separate vertices except at the
/// tips. Both faces keep the names of the edge.
void open_cracks(Mesh &mesh, const std::vector<std::string> &names);

} // namespace weldtip
