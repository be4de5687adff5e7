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

/// A position or a displacement, and its derivatives along the two reference axes.
struct Interpolated {
  Vector value;
  Vector first;
  Vector second;
};

std::vector<Box> bounding_boxes(const std::vector<Field::Cell> &cells) {
  std::vector<Box> boxes;
  boxes.reserve(cells.size());
  for (const Field::Cell &cell : cells) {
    const Box box =
        cell.positions.empty() ? Box::around(cell.vertices) : Box::around(cell.positions);
    // A curved cell bulges between its nodes.
    const double margin = (cell.positions.empty() ? 1e-9 : 0.2) * norm(box.upper - box.lower);
    boxes.push_back({box.lower - Vector{margin, margin}, box.upper + Vector{margin, margin}});
  }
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

  Interpolated interpolate(const std::vector<Vector> &nodal, const Basis &across,
                           const Basis &up) const {
    // Measured from the first node, the rigid motion does not drown a tiny cell's strain.
    Interpolated sum{nodal[0], {}, {}};
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      Vector row;
      Vector row_slope;
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Vector value = nodal[j * nodes.size() + i] - nodal[0];
        row = row + across.value[i] * value;
        row_slope = row_slope + across.slope[i] * value;
      }
      sum = {sum.value + up.value[j] * row, sum.first + up.value[j] * row_slope,
             sum.second + up.slope[j] * row};
    }
    return sum;
  }

  Interpolated map_point(const Cell &cell, Point reference) const {
    if (!cell.positions.empty())
      return interpolate(cell.positions, basis(reference.x), basis(reference.y));
    const auto &[p00, p10, p01, p11] = cell.vertices;
    const Vector twist = (p11 - p01) - (p10 - p00);
    const Vector first = (p10 - p00) + reference.y * twist;
    return {p00 + reference.x * first + reference.y * (p01 - p00), first,
            (p01 - p00) + reference.x * twist};
  }

  /// By Newton's method. The answer lies outside the unit square if the point is outside the cell.
  Point find_reference_point(const Cell &cell, Point position) const {
    Point reference{0.5, 0.5};
    for (unsigned step = 0; step < 20; ++step) {
      const auto [image, first, second] = map_point(cell, reference);
      const Vector miss = position - image;
      const Vector change =
          (1 / cross(first, second)) * Vector{cross(miss, second), cross(first, miss)};
      if (norm(change) < 1e-7)
        return reference + change;
      // Far outside the square the map may fold.
      reference = {std::clamp(reference.x + change.x, -0.25, 1.25),
                   std::clamp(reference.y + change.y, -0.25, 1.25)};
    }
    return {-1, -1};
  }

  /// The cell that has the point, or misses it least, by at most the share `slack` of its side.
  std::optional<std::pair<std::size_t, Point>> locate(Point position, double slack) const {
    std::optional<std::pair<std::size_t, Point>> best;
    for (const std::size_t cell : tree.overlapping({position, position})) {
      const Point reference = find_reference_point(cells[cell], position);
      const double excess =
          std::max(std::abs(reference.x - 0.5), std::abs(reference.y - 0.5)) - 0.5;
      if (excess < slack) {
        slack = excess;
        best = {cell, reference};
      }
    }
    return best;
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
  const Cell &own = data_->cells[cell];
  const auto [displacement, along_first, along_second] =
      data_->interpolate(own.displacements, data_->basis(reference.x), data_->basis(reference.y));
  const auto [position, first, second] = data_->map_point(own, reference);
  const double jacobian = cross(first, second);
  const Gradient gradient{(1 / jacobian) * (second.y * along_first - first.y * along_second),
                          (1 / jacobian) * (first.x * along_second - second.x * along_first)};
  return {position, displacement, gradient, std::abs(jacobian), own.material};
}

std::optional<FieldValue> Field::at(Point position) const {
  const auto place = data_->locate(position, 1e-6);
  return place ? std::optional(in_cell(place->first, place->second)) : std::nullopt;
}

FieldValue Field::near(Point position) const {
  const auto place = data_->locate(position, 0.25);
  if (!place)
    throw std::out_of_range("the solution was asked for outside the body");
  return in_cell(place->first, place->second);
}

std::vector<std::size_t> Field::cells_near(Point centre, double radius) const {
  return data_->tree.overlapping(
      {centre - Vector{radius, radius}, centre + Vector{radius, radius}});
}

} // namespace weldtip
