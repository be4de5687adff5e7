#include "fem/linear_solver.h"

#include <Amesos.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MultiVector.h>

#include <memory>
#include <stdexcept>

namespace weldtip {
namespace {

/// KLU starts quickly but is serial, and has no dense kernels. MUMPS overtakes it near this size.
constexpr int most_rows_for_klu = 100000;

} // namespace

void solve_directly(const Epetra_CrsMatrix &matrix, Epetra_MultiVector &solution,
                    Epetra_MultiVector &forces) {
  Epetra_LinearProblem problem(const_cast<Epetra_CrsMatrix *>(&matrix), &solution, &forces);
  const bool is_small = matrix.NumGlobalRows() <= most_rows_for_klu;
  const std::unique_ptr<Amesos_BaseSolver> solver(
      Amesos().Create(is_small || !Amesos().Query("Mumps") ? "Klu" : "Mumps", problem));

  // MUMPS' default ordering takes quadratic time on rows that stand alone, as those of constrained
  // and condensed unknowns do. Minimum degree does not.
  Teuchos::ParameterList settings;
  settings.sublist("mumps").set("ICNTL(7)", 0);
  solver->SetParameters(settings);

  if (solver->SymbolicFactorization() != 0 || solver->NumericFactorization() != 0 ||
      solver->Solve() != 0)
    throw std::runtime_error("the stiffness matrix could not be factorised: it is singular, or "
                             "memory ran out");
}

} // namespace weldtip
