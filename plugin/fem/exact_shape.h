#pragma once

#include "fem/mesh_cell.h"

#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_accessor.h>

namespace weldtip {

/// The exact place of every cell, from the coarse cell that it was split from.
class ExactShape {
public:
  using Cell = dealii::Triangulation<2>::cell_iterator;

  /// Call it once the coarse triangulation is made.
  void initialize(const Mesh &mesh, const dealii::Triangulation<2> &triangulation) {
    for (const Cell &cell : triangulation.cell_iterators_on_level(0))
      maps_.emplace_back(mesh, std::array{cell->vertex_index(0), cell->vertex_index(1),
                                          cell->vertex_index(2), cell->vertex_index(3)});
    triangulation_ = &triangulation;
    has_curves_ = !mesh.turns.empty();
  }

  const dealii::Triangulation<2> &triangulation() const { return *triangulation_; }
  bool has_curves() const { return has_curves_; }

  Patch patch(Cell cell) const {
    Patch patch;
    while (cell->level() > 0) {
      const Cell parent = cell->parent();
      unsigned child = 0;
      while (parent->child_index(child) != cell->index())
        ++child;
      patch.corner = 0.5 * (patch.corner + unit_corner(child));
      patch.side /= 2;
      cell = parent;
    }
    patch.map = &maps_[cell->index()];
    for (const unsigned i : cell->vertex_indices())
      patch.coarse_vertices[i] = cell->vertex_index(i);
    return patch;
  }

  /// deal.II puts new vertices on straight lines. This moves those of curved cells into place.
  void place_vertices(dealii::Triangulation<2> &triangulation) const {
    if (!has_curves_)
      return;
    for (const auto &cell : triangulation.active_cell_iterators())
      if (const Patch own = patch(cell); own.map->is_curved())
        for (const unsigned i : cell->vertex_indices()) {
          const Point vertex = own.point(unit_corner(i));
          cell->vertex(i) = {vertex.x, vertex.y};
        }
  }

private:
  static Point unit_corner(unsigned i) { return {i % 2 == 0 ? 0.0 : 1.0, i < 2 ? 0.0 : 1.0}; }

  const dealii::Triangulation<2> *triangulation_ = nullptr;
  std::vector<CellMap> maps_;
  bool has_curves_ = false;
};

} // namespace weldtip
