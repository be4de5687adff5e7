#pragma once

#include <memory>

class Epetra_CrsMatrix;
class Epetra_MultiVector;

namespace weldtip {

/// A sparse factorisation by Trilinos' Amesos.
class Factorization {
public:
  /// `matrix` must outlive it.
  explicit Factorization(const Epetra_CrsMatrix &matrix);
  ~Factorization();

  void solve(Epetra_MultiVector &solution, Epetra_MultiVector &forces);

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
