#include "fem/linear_solver.h"

#include <Amesos.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MultiVector.h>

#include <stdexcept>

namespace weldtip {
namespace {

/// KLU starts quickly but is serial, and has no dense kernels. MUMPS overtakes it near this size.
constexpr int most_rows_for_klu = 100000;

void check(int status) {
  if (status != 0)
    throw std::runtime_error(
        "the stiffness matrix could not be factorised: it is singular, or memory ran out");
}

} // namespace

struct Factorization::Data {
  Epetra_LinearProblem problem;
  std::unique_ptr<Amesos_BaseSolver> solver;
};

Factorization::Factorization(const Epetra_CrsMatrix &matrix) : data_(std::make_unique<Data>()) {
  data_->problem.SetOperator(const_cast<Epetra_CrsMatrix *>(&matrix));
  const bool is_small = matrix.NumGlobalRows() <= most_rows_for_klu;
  data_->solver.reset(
      Amesos().Create(is_small || !Amesos().Query("Mumps") ? "Klu" : "Mumps", data_->problem));

  // MUMPS' default ordering takes quadratic time on rows that stand alone, as those of constrained
  // and condensed unknowns do. Minimum degree does not.
  Teuchos::ParameterList settings;
  settings.sublist("mumps").set("ICNTL(7)", 0);
  data_->solver->SetParameters(settings);
  check(data_->solver->SymbolicFactorization());
  check(data_->solver->NumericFactorization());
}

Factorization::~Factorization() = default;

void Factorization::solve(Epetra_MultiVector &solution, Epetra_MultiVector &forces) {
  data_->problem.SetLHS(&solution);
  data_->problem.SetRHS(&forces);
  check(data_->solver->Solve());
}

} // namespace weldtip
