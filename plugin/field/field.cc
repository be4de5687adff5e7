#include <weldtip/field.h>

#include "field/box_tree.h"

#include <algorithm>
#include <stdexcept>

namespace weldtip {
namespace {

constexpr std::size_t most_nodes = 32;

/// The Lagrange polynomials of some nodes, and their slopes, at one point.
struct Basis {
  std::array<double, most_nodes> value;
  std::array<double, most_nodes> slope;
};

/// A point of a cell, and the derivatives of its position along the two reference axes.
struct Mapping {
  Point position;
  Vector first;
  Vector second;
};

Mapping map_point(const Field::Cell &cell, Point reference) {
  const auto &[p00, p10, p01, p11] = cell.vertices;
  const Vector twist = (p11 - p01) - (p10 - p00);
  const Vector first = (p10 - p00) + reference.y * twist;
  return {p00 + reference.x * first + reference.y * (p01 - p00), first,
          (p01 - p00) + reference.x * twist};
}

/// By Newton's method. The answer lies outside the unit square if the point is outside the cell.
Point find_reference_point(const Field::Cell &cell, Point position) {
  Point reference{0.5, 0.5};
  for (unsigned step = 0; step < 30; ++step) {
    const Mapping mapping = map_point(cell, reference);
    const Vector miss = position - mapping.position;
    const Vector change = (1 / cross(mapping.first, mapping.second)) *
                          Vector{cross(miss, mapping.second), cross(mapping.first, miss)};
    reference = reference + change;
    if (!(norm(change) > 1e-7))
      return reference;
  }
  return {-1, -1};
}

std::vector<Box> bounding_boxes(const std::vector<Field::Cell> &cells) {
  std::vector<Box> boxes;
  boxes.reserve(cells.size());
  for (const Field::Cell &cell : cells)
    boxes.push_back(Box::around(cell.vertices));
  return boxes;
}

} // namespace

struct Field::Data {
  std::vector<double> nodes;
  /// The reciprocals of the products of each node's distances to the others.
  std::vector<double> weights;
  std::vector<Cell> cells;
  BoxTree tree;

  Basis basis(double x) const {
    Basis basis; // NOLINT(cppcoreguidelines-pro-type-member-init): filled as far as it is read.
    double product = 1;
    double slope = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      basis.value[i] = product;
      basis.slope[i] = slope;
      slope = slope * (x - nodes[i]) + product;
      product *= x - nodes[i];
    }
    product = 1;
    slope = 0;
    for (std::size_t i = nodes.size(); i-- > 0;) {
      basis.slope[i] = weights[i] * (basis.slope[i] * product + basis.value[i] * slope);
      basis.value[i] *= weights[i] * product;
      slope = slope * (x - nodes[i]) + product;
      product *= x - nodes[i];
    }
    return basis;
  }
};

Field::Field(std::vector<double> nodes, std::vector<Cell> cells) {
  if (nodes.size() < 2 || nodes.size() > most_nodes)
    throw std::invalid_argument("a field needs a degree from 1 to 31");
  std::vector<double> weights(nodes.size(), 1.0);
  for (std::size_t i = 0; i < nodes.size(); ++i)
    for (std::size_t j = 0; j < nodes.size(); ++j)
      if (j != i)
        weights[i] /= nodes[i] - nodes[j];
  BoxTree tree(bounding_boxes(cells));
  data_ = std::make_unique<Data>(
      Data{std::move(nodes), std::move(weights), std::move(cells), std::move(tree)});
}

Field::Field(Field &&) noexcept = default;
Field &Field::operator=(Field &&) noexcept = default;
Field::~Field() = default;

unsigned Field::degree() const { return static_cast<unsigned>(data_->nodes.size() - 1); }

const std::vector<Field::Cell> &Field::cells() const { return data_->cells; }

FieldValue Field::in_cell(std::size_t cell, Point reference) const {
  const std::vector<Vector> &nodal = data_->cells[cell].displacements;
  const std::size_t count = data_->nodes.size();
  const Basis across = data_->basis(reference.x);
  const Basis up = data_->basis(reference.y);

  // Measured from the first node, the rigid motion does not drown a tiny cell's strain.
  Vector displacement = nodal[0];
  Vector along_first;
  Vector along_second;
  for (std::size_t j = 0; j < count; ++j) {
    Vector row;
    Vector row_slope;
    for (std::size_t i = 0; i < count; ++i) {
      const Vector value = nodal[j * count + i] - nodal[0];
      row = row + across.value[i] * value;
      row_slope = row_slope + across.slope[i] * value;
    }
    displacement = displacement + up.value[j] * row;
    along_first = along_first + up.value[j] * row_slope;
    along_second = along_second + up.slope[j] * row;
  }

  const auto [position, first, second] = map_point(data_->cells[cell], reference);
  const double jacobian = cross(first, second);
  const Gradient gradient{(1 / jacobian) * (second.y * along_first - first.y * along_second),
                          (1 / jacobian) * (first.x * along_second - second.x * along_first)};
  return {position, displacement, gradient, std::abs(jacobian)};
}

std::optional<FieldValue> Field::at(Point position) const {
  std::optional<std::pair<std::size_t, Point>> best;
  double least_excess = 1e-6;
  for (const std::size_t cell : cells_near(position, 1e-12 * norm(position))) {
    const Point reference = find_reference_point(data_->cells[cell], position);
    const double excess = std::max(std::abs(reference.x - 0.5), std::abs(reference.y - 0.5)) - 0.5;
    if (excess < least_excess) {
      least_excess = excess;
      best = {cell, reference};
    }
  }
  if (!best)
    return {};
  return in_cell(best->first, best->second);
}

std::vector<std::size_t> Field::cells_near(Point centre, double radius) const {
  return data_->tree.overlapping(
      {centre - Vector{radius, radius}, centre + Vector{radius, radius}});
}

} // namespace weldtip
