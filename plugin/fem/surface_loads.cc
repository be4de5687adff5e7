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

CellLoads::CellLoads(const Model &model, const BoundaryNames &names, const Element &element,
                     const std::vector<double> &thicknesses)
    : model_(model), names_(names), element_(element), thicknesses_(thicknesses) {
  for (const PointForce &force : model.point_forces)
    corners_.emplace_back(model.mesh, force.position, force.inward);
}

void CellLoads::add(const MeshCell &cell, std::vector<double> &forces) const {
  for (unsigned edge = 0; edge < 4; ++edge) {
    for (const Traction &traction : model_.tractions)
      if (names_.has_name(cell.boundaries[edge], traction.boundary))
        add_edge_load(
            cell, edge, element_, [&](Point point, Vector) { return traction.value(point); },
            forces);
    for (const Pressure &pressure : model_.pressures)
      if (names_.has_name(cell.boundaries[edge], pressure.boundary))
        add_edge_load(
            cell, edge, element_, [&](Point, Vector normal) { return -pressure.value * normal; },
            forces);
  }
  for (double &force : forces)
    force *= thicknesses_[cell.material];
  for (std::size_t i = 0; i < corners_.size(); ++i)
    if (const std::optional<std::size_t> vertex = corners_[i].within(cell)) {
      forces[2 * *vertex] += model_.point_forces[i].value.x;
      forces[2 * *vertex + 1] += model_.point_forces[i].value.y;
    }
}

} // namespace weldtip
