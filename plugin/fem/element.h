#pragma once

#include "common/lagrange.h"
#include "common/numerics.h"
#include "fem/mesh_cell.h"

#include <weldtip/field.h>

namespace weldtip {

/// The quadrilateral of one degree, with the nodes of deal.II's FE_Q.
///
/// A cell's vectors hold x and y of each node in turn. Its outer nodes come first: the vertices,
/// then those within each edge.
class Element {
public:
  /// The gradients of the shape functions at one point of a cell.
  struct Shapes {
    Point reference;
    Point position;
    double area = 0;
    std::vector<Vector> gradients;
  };

  explicit Element(unsigned degree);

  const Lagrange &basis() const { return basis_; }
  std::size_t degree() const { return basis_.size() - 1; }
  std::size_t unknowns() const { return 2 * places_.size(); }
  std::size_t outer_unknowns() const { return 8 * degree(); }

  /// Of a node among a Field::Cell's displacements.
  std::size_t place(std::size_t node) const { return places_[node]; }
  Point reference_point(std::size_t node) const;
  /// The node at a step along an edge, from 0 to the degree.
  std::size_t edge_node(unsigned edge, std::size_t step) const;

  /// Without displacements.
  Field::Cell shape_of(const MeshCell &cell) const;

  /// Calls `take` at each point of the rule's product with itself.
  void integrate(const Field::Cell &cell, const std::vector<QuadraturePoint> &rule,
                 const std::function<void(const Shapes &)> &take) const;

  /// Turns the displacements of a cell's parts into those of its own outer nodes.
  void displacements_to_nodes(const MeshCell &cell, std::vector<double> &values) const;
  /// The transpose: turns forces on its outer nodes into those on its parts.
  void forces_to_parts(const MeshCell &cell, std::vector<double> &values) const;
  /// Both, for a symmetric matrix between its outer unknowns.
  void matrix_to_parts(const MeshCell &cell, std::vector<double> &matrix) const;

private:
  /// Each outer unknown has `width` consecutive values.
  void map_hanging_edges(const MeshCell &cell, std::vector<double> &values, std::size_t width,
                         bool is_transposed) const;

  Lagrange basis_;
  std::vector<std::size_t> places_;
  /// A whole edge's polynomials at the nodes of each of its halves.
  std::array<std::vector<Lagrange::Values>, 2> on_halves_;
};

} // namespace weldtip
