#include "fem/factorization.h"

#include "common/collectives.h"
#include "common/lapack.h"

#include <weldtip/errors.h>

namespace weldtip {

Factorization::Factorization(SparseMatrix matrix, Skeleton::Interface interface,
                             MPI_Comm communicator)
    : interface_(std::move(interface)), communicator_(communicator) {
  // A rank's cells may float. Springs on the interface hold them, and are taken off again below.
  std::vector<double> springs;
  for (std::size_t i = matrix.size() - interface_.numbers.size(); i < matrix.size(); ++i) {
    springs.push_back(matrix.diagonal(i));
    matrix.diagonal(i) *= 2;
  }
  std::vector<double> has_failed{
      own_.emplace(matrix, matrix.first_dofs()).is_positive_definite() ? 0.0 : 1.0};
  // The matrix makes room for the interface's.
  static_cast<SymmetricMatrix &>(matrix) = {};
  all_reduce(has_failed, MPI_MAX, communicator);
  if (has_failed[0] > 0)
    refuse_ill_conditioning();
  if (interface_.size > 0)
    factorize_interface(springs);
}

// The factor's last block times its transpose is the rank's stiffness on the interface.
void Factorization::factorize_interface(const std::vector<double> &springs) {
  const std::size_t size = springs.size();
  last_block_ = own_->last_block(size);
  std::vector<double> stiffness(size * size);
  const int rows = static_cast<int>(size);
  if (size > 0)
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, rows, rows, 1, last_block_.data(), rows, 1,
                stiffness.data(), rows);
  for (std::size_t column = 0; column < size; ++column) {
    stiffness[column * size + column] -= springs[column];
    for (std::size_t row = column + 1; row < size; ++row)
      stiffness[row * size + column] = stiffness[column * size + row];
  }
  shared_.emplace(interface_, stiffness, InterfaceSolver::chosen_method(communicator_),
                  communicator_);
}

void Factorization::solve(std::vector<double> &values) {
  own_->solve(values, false);
  if (shared_) {
    const std::vector<std::size_t> &numbers = interface_.numbers;
    const std::size_t size = numbers.size();
    double *const last = values.data() + (values.size() - size);
    std::vector<double> all(interface_.size);
    for (std::size_t column = 0; column < size; ++column)
      for (std::size_t row = column; row < size; ++row)
        all[numbers[row]] += last_block_[column * size + row] * last[column];
    all_reduce(all, MPI_SUM, communicator_);
    shared_->solve(all);
    for (std::size_t column = 0; column < size; ++column) {
      last[column] = 0;
      for (std::size_t row = column; row < size; ++row)
        last[column] += last_block_[column * size + row] * all[numbers[row]];
    }
    own_->solve(values, true);
    // To the last bit, so that the ranks' displacements never drift apart.
    for (std::size_t i = 0; i < size; ++i)
      last[i] = all[numbers[i]];
  } else
    own_->solve(values, true);
}

void refuse_ill_conditioning() {
  throw NoResultError(
      "Round-off swamps the solution: the body is too slender, or its materials too "
      "unlike. Model a shorter part of it, or raise Solver/Tolerance.");
}

} // namespace weldtip
