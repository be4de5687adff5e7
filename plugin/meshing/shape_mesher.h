#pragma once

#include <weldtip/shape.h>

namespace weldtip {

/// A coarse mesh of checked loops and cracks, with the cracks open. `size` is about the body's.
Mesh mesh_shape(const std::vector<std::vector<Shape::Piece>> &loops,
                const std::vector<Shape::Piece> &cracks, double size);

} // namespace weldtip
