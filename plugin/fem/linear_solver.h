#pragma once

class Epetra_CrsMatrix;
class Epetra_MultiVector;

namespace weldtip {

/// Solves by a sparse factorisation of Trilinos' Amesos.
void solve_directly(const Epetra_CrsMatrix &matrix, Epetra_MultiVector &solution,
                    Epetra_MultiVector &forces);

} // namespace weldtip
