#pragma once

#include "fem/skeleton.h"

namespace weldtip {

/// The symmetric matrix between a skeleton's unknowns, in compressed columns. It leaves out the
/// parts' blocks above the diagonal.
class SparseMatrix {
public:
  /// The arguments must outlive it.
  SparseMatrix(const Skeleton &skeleton, const std::vector<std::size_t> &first_unknowns);

  /// `matrix` is between the unknowns of the cell's parts, in their order.
  void add(const MeshCell &cell, const std::vector<double> &matrix);

  /// The first unknown of each part. Its other columns have the same rows.
  const std::vector<std::size_t> &first_unknowns() const { return firsts_; }
  std::size_t size() const { return starts.size() - 1; }

  double &diagonal(std::size_t unknown) {
    return values[starts[unknown] + unknown - rows[starts[unknown]]];
  }

  std::vector<long> starts{0};
  std::vector<long> rows;
  std::vector<double> values;

private:
  const Skeleton::Couplings &couplings_;
  const std::vector<std::size_t> &firsts_;

  /// Where each coupling's rows begin within a column.
  std::vector<unsigned> offsets_;
};

} // namespace weldtip
