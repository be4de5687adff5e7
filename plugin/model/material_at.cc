#include "model/material_at.h"

#include "model/outline.h"
#include "model/whole_body.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace weldtip {
namespace {

/// Cells touch the same point if their distances differ by less than this fraction of the body.
constexpr double touching_fraction = 1e-7;

/// The point of the modelled part whose mirror image `position` is.
Point in_modelled_part(const Model &model, Point position) {
  const std::vector<Mirror> mirrors = WholeBody::shape_of(model).mirrors();
  // A mirror's normal points into the modelled part.
  for (auto mirror = mirrors.rbegin(); mirror != mirrors.rend(); ++mirror)
    if (dot(position - mirror->origin, mirror->normal) < 0)
      position = mirror->point(position);
  return position;
}

/// The distance is zero within the cell, where the edges turn once around the point.
double distance_to_cell(const Mesh &mesh, const std::array<unsigned, 4> &cell, Point position) {
  double distance = std::numeric_limits<double>::infinity();
  double turn = 0;
  for (std::size_t side = 0; side < cell.size(); ++side) {
    const std::vector<Point> points =
        mesh.arc({cell[side], cell[(side + 1) % cell.size()]}).polyline();
    for (std::size_t i = 1; i < points.size(); ++i) {
      distance = std::min(distance, distance_to_segment(position, points[i - 1], points[i]));
      turn += turn_between(points[i - 1] - position, points[i] - position);
    }
  }
  return turn > pi ? 0 : distance;
}

} // namespace

Material material_at(const Model &model, const Material &base, Point position) {
  if (model.materials.empty())
    return model.material.value_or(base);
  if (!model.symmetries.empty())
    position = in_modelled_part(model, position);
  std::vector<double> distances;
  distances.reserve(model.mesh.cells.size());
  for (const std::array<unsigned, 4> &cell : model.mesh.cells)
    distances.push_back(distance_to_cell(model.mesh, cell, position));
  const double reach =
      *std::min_element(distances.begin(), distances.end()) + touching_fraction * model.mesh.size();

  const CellMaterials cells(model, model.material.value_or(base));
  std::vector<Material> touching;
  for (std::size_t cell = 0; cell < distances.size(); ++cell)
    if (distances[cell] <= reach)
      touching.push_back(cells.materials[cells.of_cells[cell]]);
  return *std::min_element(touching.begin(), touching.end(), [](const auto &a, const auto &b) {
    return std::tie(a.youngs_modulus, a.yield_strength) <
           std::tie(b.youngs_modulus, b.yield_strength);
  });
}

} // namespace weldtip
