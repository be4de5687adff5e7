#pragma once

#include "fem/sparse_matrix.h"

#include <memory>

namespace weldtip {

/// CHOLMOD's factor L of a matrix L L^T, in the order of its DoFs.
class Cholesky {
public:
  /// Only the columns `first_dofs` are searched for the factor's pattern, unless it is empty. Each
  /// must start a run of columns that have the same rows.
  explicit Cholesky(SymmetricMatrix &matrix, const std::vector<std::size_t> &first_dofs = {});
  ~Cholesky();

  /// Replaces the factor by that of a matrix with the same pattern.
  void factorize(SymmetricMatrix &matrix);

  /// If it is not, there is no factor.
  bool is_positive_definite() const;

  /// Multiplies by the inverse of L, or of its transpose.
  void solve(std::vector<double> &values, bool is_transposed);
  /// The last rows and columns of L as a dense matrix, by columns.
  std::vector<double> last_block(std::size_t size) const;

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
