#pragma once

#include <weldtip/tensors.h>

#include <vector>

namespace weldtip {

/// The shape functions at the points of a quadrature rule on the unit square.
struct CellRule {
  std::size_t nodes = 0;
  /// For each point, the slopes of all nodes' functions along the first axis, then the second.
  std::vector<double> slopes;
  /// Each polynomial of P_(p-1) in turn: at the points, then at the nodes of a Field::Cell.
  std::vector<double> polynomials;
};

/// What FEValues gives for one cell. Newton's method comes back to it many times, so it is kept.
struct MappedCell {
  struct Sample {
    Point position;
    /// FEValues' JxW.
    double area = 0;
    /// The gradients of the two reference coordinates.
    Vector first;
    Vector second;
  };

  const CellRule *rule = nullptr;
  std::vector<Sample> samples;
};

} // namespace weldtip
