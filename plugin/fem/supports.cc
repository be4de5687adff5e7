#include "fem/supports.h"

#include "fem/all_gather.h"
#include "geometry/whole_body.h"

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/affine_constraints.h>

namespace weldtip {
namespace {

using Index = dealii::types::global_dof_index;
/// The unknowns of a node's x and y displacements.
using Node = std::array<Index, 2>;

/// The displacement along the unit vector `direction` is `value`.
struct Condition {
  Vector direction;
  double value = 0;
};

/// The conditions of this rank's cells, each as its node's two unknowns and three numbers.
std::vector<double> find_conditions(const dealii::Mapping<2> &mapping,
                                    const dealii::DoFHandler<2> &dof_handler, const Model &model,
                                    const BoundaryNames &names) {
  std::vector<double> found;
  const auto add = [&](Node node, Vector direction, Vector displacement) {
    const Vector unit = normalized(direction);
    found.insert(found.end(), {static_cast<double>(node[0]), static_cast<double>(node[1]), unit.x,
                               unit.y, dot(unit, displacement)});
  };

  const dealii::FiniteElement<2> &element = dof_handler.get_fe();
  const dealii::FiniteElement<2> &scalar = element.base_element(0);
  dealii::FEValues<2> nodes(mapping, element,
                            dealii::Quadrature<2>(scalar.get_unit_support_points()),
                            dealii::update_quadrature_points);
  const std::vector<Support> supports = all_supports(model);
  const double tolerance = 1e-11 * model.mesh.size();
  std::vector<Index> indices(element.n_dofs_per_cell());

  for (const auto &cell : dof_handler.active_cell_iterators()) {
    if (!cell->is_locally_owned())
      continue;
    for (const Pin &pin : model.pins)
      for (const unsigned v : cell->vertex_indices())
        if (norm(Point{cell->vertex(v)[0], cell->vertex(v)[1]} - pin.position) <= tolerance)
          add({cell->vertex_dof_index(v, 0), cell->vertex_dof_index(v, 1)}, pin.direction, {});

    for (const unsigned face : cell->face_indices())
      for (const Support &support : supports) {
        if (!cell->at_boundary(face) ||
            !names.has_name(cell->face(face)->boundary_id(), support.boundary))
          continue;
        nodes.reinit(cell);
        cell->get_dof_indices(indices);
        for (unsigned i = 0; i < scalar.n_dofs_per_face(); ++i) {
          const unsigned node = scalar.face_to_cell_index(i, face);
          const Point position{nodes.quadrature_point(node)[0], nodes.quadrature_point(node)[1]};
          for (const Vector direction : support.directions)
            add({indices[element.component_to_system_index(0, node)],
                 indices[element.component_to_system_index(1, node)]},
                direction, support.displacement ? support.displacement(position) : Vector{});
        }
      }
  }
  return found;
}

void constrain(const Node &node, const std::vector<Condition> &conditions,
               dealii::AffineConstraints<double> &constraints) {
  const auto fix = [&](Index index, double value) {
    constraints.add_line(index);
    constraints.set_inhomogeneity(index, value);
  };
  const auto [first, first_value] = conditions.front();
  for (const auto &[second, second_value] : conditions)
    if (const double area = cross(first, second); std::abs(area) > 1e-8) {
      fix(node[0], (first_value * second.y - second_value * first.y) / area);
      fix(node[1], (second_value * first.x - first_value * second.x) / area);
      return;
    }

  // One direction: solve for the unknown that weighs more in it.
  const std::array<double, 2> weights{first.x, first.y};
  const unsigned major = std::abs(first.y) > (1 + 1e-6) * std::abs(first.x) ? 1 : 0;
  fix(node[major], first_value / weights[major]);
  if (weights[1 - major] != 0)
    constraints.add_entry(node[major], node[1 - major], -weights[1 - major] / weights[major]);
}

} // namespace

void add_supports(const dealii::Mapping<2> &mapping, const dealii::DoFHandler<2> &dof_handler,
                  const Model &model, const BoundaryNames &names, bool is_dual,
                  dealii::AffineConstraints<double> &constraints) {
  // A node that one of this rank's hanging nodes follows may be held by a face that the rank cannot
  // see, so the ranks share what they find.
  const std::vector<double> all = all_gather(find_conditions(mapping, dof_handler, model, names),
                                             dof_handler.get_communicator());
  std::map<Node, std::vector<Condition>> conditions;
  for (std::size_t i = 0; i < all.size(); i += 5)
    conditions[{static_cast<Index>(all[i]), static_cast<Index>(all[i + 1])}].push_back(
        {{all[i + 2], all[i + 3]}, is_dual ? 0 : all[i + 4]});
  for (const auto &[node, of_node] : conditions)
    if (constraints.can_store_line(node[0]))
      constrain(node, of_node, constraints);
}

} // namespace weldtip
