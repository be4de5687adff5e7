#pragma once

#include "fem/skeleton.h"

namespace weldtip {

/// A symmetric matrix in CHOLMOD's compressed columns. Entries above the diagonal do not count.
struct SymmetricMatrix {
  std::size_t size() const { return starts.size() - 1; }

  std::vector<long> starts{0};
  std::vector<long> rows;
  std::vector<double> values;
};

/// The global stiffness matrix. It has a dense block for each two
/// entities that share a cell. As it is symmetric, it leaves out the blocks above the diagonal.
class SparseMatrix : public SymmetricMatrix {
public:
  /// The arguments must outlive it.
  SparseMatrix(const Skeleton &skeleton, const std::vector<std::size_t> &first_dofs);

  /// `matrix` is between the DoFs of the cell's entities, in their order.
  void add(const MeshCell &cell, const std::vector<double> &matrix);

  /// The first DoF of each entity. Its other columns have the same rows.
  const std::vector<std::size_t> &first_dofs() const { return first_dofs_; }

  double &diagonal(std::size_t dof) { return values[starts[dof] + dof - rows[starts[dof]]]; }

private:
  const Skeleton::Couplings &couplings_;
  const std::vector<std::size_t> &first_dofs_;

  /// Where each coupling's rows begin within a column.
  std::vector<unsigned> offsets_;
};

} // namespace weldtip
