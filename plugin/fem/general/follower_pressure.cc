#include "fem/general/follower_pressure.h"

namespace weldtip {

FollowerPressure::FollowerPressure(const DiscreteModel &discrete, const MeshCell &cell) {
  const Element &element = discrete.element;
  for (unsigned edge = 0; edge < 4; ++edge) {
    double pressure = 0;
    for (const Pressure &load : discrete.model.pressures)
      if (discrete.names.has_name(cell.boundaries[edge], load.boundary))
        pressure += load.value * discrete.thicknesses[cell.material];
    if (pressure == 0)
      continue;
    // The cell lies on the right of its left and upper edges.
    const double outward = edge == 0 || edge == 3 ? 1 : -1;
    const std::size_t nodes = element.degree() + 1;
    std::vector<double> integrals(nodes * nodes);
    for (const QuadraturePoint &point : gauss_rule(element.degree())) {
      const Lagrange::Values shapes = element.basis()(point.position);
      for (std::size_t i = 0; i < integrals.size(); ++i)
        integrals[i] += point.weight * shapes.value[i / nodes] * shapes.slope[i % nodes];
    }
    for (std::size_t i = 0; i < integrals.size(); ++i) {
      const std::size_t loaded = 2 * element.edge_node(edge, i / nodes);
      const std::size_t moved = 2 * element.edge_node(edge, i % nodes);
      const double value = -pressure * outward * integrals[i];
      entries_.push_back({loaded, moved + 1, -value});
      entries_.push_back({loaded + 1, moved, value});
    }
  }
}

void FollowerPressure::add_forces(double load, const std::vector<double> &values,
                                  std::vector<double> &forces) const {
  for (const auto &[row, column, value] : entries_)
    forces[row] += load * value * (values[column] - values[column % 2]);
}

void FollowerPressure::add_stiffness(double load, std::size_t size,
                                     std::vector<double> &matrix) const {
  for (const auto &[row, column, value] : entries_)
    matrix[std::min(row, column) * size + std::max(row, column)] -= load * value / 2;
}

} // namespace weldtip
