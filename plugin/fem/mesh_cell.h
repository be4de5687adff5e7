#pragma once

#include "model/cell_map.h"

#include <array>
#include <optional>

namespace weldtip {

/// A square within the unit square of a coarse cell.
struct Patch {
  const CellMap *map = nullptr;
  Point corner;
  double side = 1;
  /// The numbers in the Mesh of the coarse cell's vertices, in the order of its map.
  std::array<unsigned, 4> coarse_vertices{};

  Point point(Point reference) const { return map->point(corner + side * reference); }
};

/// An active cell of this rank. As in deal.II, its vertices are the images of (0,0), (1,0), (0,1)
/// and (1,1), and its edges are the left, right, lower and upper one, each along its axis.
struct MeshCell {
  static constexpr std::array<std::array<unsigned, 2>, 4> edge_ends{
      {{0, 2}, {1, 3}, {0, 1}, {2, 3}}};

  Patch patch;
  std::array<Point, 4> vertices;
  unsigned material = 0;
  /// deal.II's active cell index.
  unsigned index = 0;
  /// Each edge's number among the BoundaryNames.
  std::array<unsigned, 4> boundaries{};
  /// Which half of a coarser neighbour's edge each edge is, if it hangs on one.
  std::array<std::optional<unsigned>, 4> halves;
  /// The numbers of the mesh entities that carry its degrees of freedom (DoFs): four vertices, then
  /// four edges. A hanging edge and its ends have those of the neighbour's whole edge.
  std::array<unsigned, 8> entities{};
};

} // namespace weldtip
