#pragma once

#include "common/lagrange.h"

#include <weldtip/field.h>

// A cell's position and displacement at points of its unit square.
namespace weldtip {

/// A position or a displacement, and its derivatives along the two reference axes.
struct Interpolated {
  Vector value;
  Vector first;
  Vector second;

  double jacobian() const { return cross(first, second); }

  /// For a position: the gradient of a field with these derivatives along the reference axes.
  template <class Value>
  std::array<Value, 2> gradient(Value along_first, Value along_second) const {
    const double inverse = 1 / jacobian();
    return {inverse * (second.y * along_first - first.y * along_second),
            inverse * (first.x * along_second - second.x * along_first)};
  }
};

/// Nodal values, reduced to one line along the first axis. Points of one line share that work.
class NodalLine {
public:
  NodalLine(const std::vector<Vector> &nodal, std::size_t nodes, const Lagrange::Values &up)
      : origin_(nodal[0]), nodes_(nodes) {
    for (std::size_t i = 0; i < nodes; ++i) {
      Vector value;
      Vector slope;
      for (std::size_t j = 0; j < nodes; ++j) {
        // Measured from the first node, the rigid motion does not drown a tiny cell's strain.
        const Vector relative = nodal[j * nodes + i] - origin_;
        value = value + up.value[j] * relative;
        slope = slope + up.slope[j] * relative;
      }
      columns_[i] = {value.x, value.y, slope.x, slope.y};
    }
  }

  Interpolated operator()(const Lagrange::Values &across) const {
    Interpolated sum;
    for (std::size_t i = 0; i < nodes_; ++i) {
      const auto &[x, y, slope_x, slope_y] = columns_[i];
      sum = {sum.value + across.value[i] * Vector{x, y}, sum.first + across.slope[i] * Vector{x, y},
             sum.second + across.value[i] * Vector{slope_x, slope_y}};
    }
    return {origin_ + sum.value, sum.first, sum.second};
  }

private:
  Vector origin_;
  std::size_t nodes_;
  std::array<std::array<double, 4>, Lagrange::most_nodes> columns_;
};

/// Kept out of line, so that map_point() is small enough to inline.
[[gnu::noinline]] inline Interpolated interpolate(const std::vector<Vector> &nodal,
                                                  const Lagrange &basis, Point reference) {
  return NodalLine(nodal, basis.size(), basis(reference.y))(basis(reference.x));
}

inline Interpolated map_point(const Field::Cell &cell, const Lagrange &basis, Point reference) {
  if (!cell.positions.empty())
    return interpolate(cell.positions, basis, reference);
  const auto &[p00, p10, p01, p11] = cell.vertices;
  const Vector twist = (p11 - p01) - (p10 - p00);
  const Vector first = (p10 - p00) + reference.y * twist;
  return {p00 + reference.x * first + reference.y * (p01 - p00), first,
          (p01 - p00) + reference.x * twist};
}

/// It leaves out FieldValue::added_dilatation.
inline FieldValue field_value(const Field::Cell &cell, const Interpolated &position,
                              const Interpolated &displacement) {
  const auto [d_dx, d_dy] = position.gradient(displacement.first, displacement.second);
  return {position.value,
          displacement.value,
          {d_dx, d_dy},
          std::abs(position.jacobian()),
          cell.material};
}

/// FieldValue::added_dilatation in a cell that has Cell::dilatations, where the basis has these
/// values along the two reference axes.
[[gnu::noinline]] inline double added_dilatation(const Field::Cell &cell, const Gradient &gradient,
                                                 std::size_t nodes, const Lagrange::Values &across,
                                                 const Lagrange::Values &up) {
  double projected = 0;
  for (std::size_t j = 0; j < nodes; ++j)
    for (std::size_t i = 0; i < nodes; ++i)
      projected += across.value[i] * up.value[j] * cell.dilatations[j * nodes + i];
  const auto &[d_dx, d_dy] = gradient;
  return projected - (d_dx.x + d_dy.y) -
         (cell.has_large_rotation ? (dot(d_dx, d_dx) + dot(d_dy, d_dy)) / 2 : 0);
}

inline FieldValue field_value(const Field::Cell &cell, const Lagrange &basis, Point reference) {
  FieldValue value = field_value(cell, map_point(cell, basis, reference),
                                 interpolate(cell.displacements, basis, reference));
  if (!cell.dilatations.empty())
    value.added_dilatation = added_dilatation(cell, value.gradient, basis.size(),
                                              basis(reference.x), basis(reference.y));
  return value;
}

} // namespace weldtip
