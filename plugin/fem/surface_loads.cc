#include "fem/surface_loads.h"

#include "field/cell_interpolation.h"

namespace weldtip {
namespace {

/// `traction` takes a position and the outward unit normal there.
void add_edge_load(const MeshCell &cell, unsigned edge, const Element &element,
                   const std::function<Vector(Point, Vector)> &traction,
                   std::vector<double> &forces) {
  const Field::Cell shape = element.shape_of(cell);
  const double side = edge % 2;
  for (const QuadraturePoint &point : gauss_rule(element.degree() + 2)) {
    const Interpolated map =
        map_point(shape, element.basis(),
                  edge < 2 ? Point{side, point.position} : Point{point.position, side});
    const Vector tangent = edge < 2 ? map.second : map.first;
    // The cell lies on the right of its left and upper edges.
    const double outward = edge == 0 || edge == 3 ? 1 : -1;
    const Vector force = (point.weight * norm(tangent)) *
                         traction(map.value, outward * normalized(perpendicular(tangent)));
    const Lagrange::Values shares = element.basis()(point.position);
    for (std::size_t step = 0; step <= element.degree(); ++step) {
      forces[2 * element.edge_node(edge, step)] += shares.value[step] * force.x;
      forces[2 * element.edge_node(edge, step) + 1] += shares.value[step] * force.y;
    }
  }
}

} // namespace

void add_surface_loads(const MeshCell &cell, const Element &element, const Model &model,
                       const BoundaryNames &names, std::vector<double> &forces) {
  for (unsigned edge = 0; edge < 4; ++edge) {
    for (const Traction &traction : model.tractions)
      if (names.has_name(cell.boundaries[edge], traction.boundary))
        add_edge_load(
            cell, edge, element, [&](Point point, Vector) { return traction.value(point); },
            forces);
    for (const Pressure &pressure : model.pressures)
      if (names.has_name(cell.boundaries[edge], pressure.boundary))
        add_edge_load(
            cell, edge, element, [&](Point, Vector normal) { return -pressure.value * normal; },
            forces);
  }
}

} // namespace weldtip
