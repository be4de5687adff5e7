#include "fem/curved_mapping.h"

#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/tria_accessor.h>

namespace weldtip {

void ExactShape::initialize(const Mesh &mesh, const dealii::Triangulation<2> &triangulation) {
  for (const Cell &cell : triangulation.cell_iterators_on_level(0))
    maps_.emplace_back(mesh, std::array{cell->vertex_index(0), cell->vertex_index(1),
                                        cell->vertex_index(2), cell->vertex_index(3)});
  has_curves_ = !mesh.turns.empty();
}

bool ExactShape::is_curved(const Cell &cell) const {
  return has_curves_ &&
         (cell->level() == 0 ? maps_[cell->index()].is_curved() : is_curved(cell->parent()));
}

std::vector<dealii::Point<2>> ExactShape::points(Cell cell,
                                                 std::vector<dealii::Point<2>> references) const {
  for (; cell->level() > 0; cell = cell->parent())
    for (unsigned child = 0; child < 4; ++child)
      if (cell->parent()->child(child) == cell)
        for (dealii::Point<2> &point : references)
          point = dealii::GeometryInfo<2>::child_to_cell_coordinates(point, child);
  for (dealii::Point<2> &point : references) {
    const Point image = maps_[cell->index()].point({point[0], point[1]});
    point = {image.x, image.y};
  }
  return references;
}

void ExactShape::place_vertices(dealii::Triangulation<2> &triangulation) const {
  for (const auto &cell : triangulation.active_cell_iterators())
    if (is_curved(cell)) {
      const std::vector<dealii::Point<2>> corners = points(cell, {{0, 0}, {1, 0}, {0, 1}, {1, 1}});
      for (const unsigned i : cell->vertex_indices())
        cell->vertex(i) = corners[i];
    }
}

CurvedMapping::CurvedMapping(const ExactShape &shape, unsigned degree)
    : dealii::MappingQ<2>(degree), shape_(shape),
      nodes_(dealii::FE_Q<2>(degree).get_unit_support_points()) {}

std::unique_ptr<dealii::Mapping<2>> CurvedMapping::clone() const {
  return std::make_unique<CurvedMapping>(*this);
}

std::vector<dealii::Point<2>>
CurvedMapping::compute_mapping_support_points(const ExactShape::Cell &cell) const {
  return shape_.points(cell, nodes_);
}

} // namespace weldtip
