#pragma once

#include "fem/cholesky.h"
#include "fem/general/discrete_model.h"

namespace weldtip {

/// A stiffness against a weighted sum b of unknowns. It adds stiffness b b^T to the matrix.
struct Spring {
  double stiffness = 0;
  std::vector<Term> terms;
};

/// Solves for Newton steps by Cholesky's method, which also tells whether the body is stable. The
/// order of elimination and the symbolic factor are found once. The first rank does the work: all
/// must make the same calls, and all get the results.
class TangentSolver {
public:
  /// The unknowns from `first_driven` up to `end_driven` are not solved for. `couplings` are the
  /// entries that springs may add.
  TangentSolver(std::size_t size, const std::vector<MatrixEntry> &entries,
                const std::vector<MatrixEntry> &couplings, std::size_t first_driven,
                std::size_t end_driven, MPI_Comm communicator);

  /// `values` are those of the entries. Returns whether the matrix is positive definite.
  bool factorize(const std::vector<double> &values, const std::vector<Spring> &springs);

  /// The step under these forces and this change of the driven unknowns.
  std::vector<double> solve(const std::vector<double> &forces, const std::vector<double> &driven);

private:
  /// An entry between an unknown that is solved for and a driven one.
  struct Drive {
    std::size_t row;
    std::size_t driven;
    double value;
  };

  /// The lower triangle between the rows of `rows_`, without values.
  SymmetricMatrix make_pattern(const std::vector<MatrixEntry> &entries,
                               const std::vector<MatrixEntry> &couplings) const;
  /// The place among the matrix's values of the entry between two of its rows.
  std::size_t place(long a, long b) const;
  /// Notes the entry if it lies between that row and a driven unknown.
  void add_drive(long row, std::size_t unknown, double value);

  std::size_t first_driven_;
  std::size_t end_driven_;
  MPI_Comm communicator_;
  /// The matrix's row of each unknown. It is negative for one that is not solved for.
  std::vector<long> rows_;
  long n_rows_ = 0;
  SymmetricMatrix matrix_;
  /// The place of each entry among the matrix's values, or past them if it has a driven unknown.
  std::vector<std::size_t> places_;
  /// Those with a driven unknown, under their numbers.
  std::vector<std::pair<std::size_t, MatrixEntry>> driven_entries_;
  std::vector<Drive> drives_;
  std::optional<Cholesky> factor_;
};

} // namespace weldtip
