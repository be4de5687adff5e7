#include "fem/general/tangent_solver.h"

#include "common/collectives.h"

#include <suitesparse/amd.h>

#include <algorithm>
#include <new>
#include <utility>

namespace weldtip {

TangentSolver::TangentSolver(std::size_t size, const std::vector<MatrixEntry> &entries,
                             const std::vector<MatrixEntry> &couplings, std::size_t first_driven,
                             std::size_t end_driven, MPI_Comm communicator)
    : first_driven_(first_driven), end_driven_(end_driven), communicator_(communicator),
      rows_(size, -1) {
  if (own_rank(communicator) > 0)
    return;
  std::vector<std::size_t> unknowns;
  for (const auto &[row, column] : entries)
    if (row == column && (row < first_driven || row >= end_driven)) {
      rows_[row] = n_rows_++;
      unknowns.push_back(row);
    }

  // Number the rows again, by approximate minimum degree.
  matrix_ = make_pattern(entries, couplings);
  std::vector<long> order(unknowns.size());
  if (n_rows_ > 0 && amd_l_order(n_rows_, matrix_.starts.data(), matrix_.rows.data(), order.data(),
                                 nullptr, nullptr) < AMD_OK)
    throw std::bad_alloc();
  for (long row = 0; row < n_rows_; ++row)
    rows_[unknowns[order[row]]] = row;
  matrix_ = make_pattern(entries, couplings);

  places_.reserve(entries.size());
  for (const auto &[a, b] : entries)
    if (rows_[a] >= 0 && rows_[b] >= 0)
      places_.push_back(place(rows_[a], rows_[b]));
    else {
      driven_entries_.push_back({places_.size(), {a, b}});
      places_.push_back(matrix_.rows.size());
    }
}

SymmetricMatrix TangentSolver::make_pattern(const std::vector<MatrixEntry> &entries,
                                            const std::vector<MatrixEntry> &couplings) const {
  const auto for_all = [&](const auto &take) {
    for (const std::vector<MatrixEntry> *list : {&entries, &couplings})
      for (const auto &[a, b] : *list)
        if (rows_[a] >= 0 && rows_[b] >= 0)
          take(std::max(rows_[a], rows_[b]), std::min(rows_[a], rows_[b]));
  };
  // Sorted by rows first, the entries then fall into each column in ascending order.
  std::vector<long> row_ends(n_rows_ + 1);
  for_all([&](long row, long) { ++row_ends[row + 1]; });
  std::partial_sum(row_ends.begin(), row_ends.end(), row_ends.begin());
  std::vector<unsigned> columns(row_ends.back());
  for_all([&](long row, long column) { columns[row_ends[row]++] = column; });
  const auto for_distinct = [&](const auto &take) {
    std::vector<long> last_rows(n_rows_, -1);
    for (long row = 0, i = 0; row < n_rows_; ++row)
      for (; i < row_ends[row]; ++i)
        if (std::exchange(last_rows[columns[i]], row) != row)
          take(row, columns[i]);
  };

  SymmetricMatrix pattern;
  pattern.starts.assign(n_rows_ + 1, 0);
  for_distinct([&](long, long column) { ++pattern.starts[column + 1]; });
  std::partial_sum(pattern.starts.begin(), pattern.starts.end(), pattern.starts.begin());
  pattern.rows.resize(pattern.starts.back());
  std::vector<long> ends = pattern.starts;
  for_distinct([&](long row, long column) { pattern.rows[ends[column]++] = row; });
  return pattern;
}

std::size_t TangentSolver::place(long a, long b) const {
  const long *const rows = matrix_.rows.data();
  const long column = std::min(a, b);
  return std::lower_bound(rows + matrix_.starts[column], rows + matrix_.starts[column + 1],
                          std::max(a, b)) -
         rows;
}

void TangentSolver::add_drive(long row, std::size_t unknown, double value) {
  if (row >= 0 && unknown >= first_driven_ && unknown < end_driven_)
    drives_.push_back({static_cast<std::size_t>(row), unknown - first_driven_, value});
}

bool TangentSolver::factorize(const std::vector<double> &values,
                              const std::vector<Spring> &springs) {
  std::vector<char> is_definite(1);
  if (own_rank(communicator_) == 0) {
    matrix_.values.assign(matrix_.rows.size() + 1, 0);
    for (std::size_t i = 0; i < values.size(); ++i)
      matrix_.values[places_[i]] = values[i];
    matrix_.values.pop_back();
    drives_.clear();
    for (const auto &[i, entry] : driven_entries_) {
      add_drive(rows_[entry[0]], entry[1], values[i]);
      add_drive(rows_[entry[1]], entry[0], values[i]);
    }
    for (const Spring &spring : springs)
      for (const Term &a : spring.terms)
        for (const Term &b : spring.terms) {
          const double value = spring.stiffness * a.weight * b.weight;
          if (rows_[b.unknown] < 0)
            add_drive(rows_[a.unknown], b.unknown, value);
          else if (rows_[a.unknown] >= rows_[b.unknown])
            matrix_.values[place(rows_[a.unknown], rows_[b.unknown])] += value;
        }

    if (factor_)
      factor_->factorize(matrix_);
    else
      factor_.emplace(matrix_);
    is_definite[0] = factor_->is_positive_definite() ? 1 : 0;
  }
  broadcast(is_definite, 0, communicator_);
  return is_definite[0] != 0;
}

std::vector<double> TangentSolver::solve(const std::vector<double> &forces,
                                         const std::vector<double> &driven) {
  std::vector<double> step(rows_.size());
  if (factor_) {
    std::vector<double> values(n_rows_);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      if (rows_[i] >= 0)
        values[rows_[i]] = forces[i];
    for (const Drive &drive : drives_)
      values[drive.row] -= drive.value * driven[drive.driven];
    factor_->solve(values, false);
    factor_->solve(values, true);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      if (rows_[i] >= 0)
        step[i] = values[rows_[i]];
    std::copy(driven.begin(), driven.end(), &step[first_driven_]);
  }
  broadcast(step, 0, communicator_);
  return step;
}

} // namespace weldtip
