#include "fem/sparse_matrix.h"

#include <algorithm>

namespace weldtip {

SparseMatrix::SparseMatrix(const Skeleton &skeleton, const std::vector<std::size_t> &first_unknowns)
    : couplings_(skeleton.couplings()), firsts_(first_unknowns), offsets_(couplings_.parts.size()) {
  const std::size_t parts = firsts_.size() - 1;
  for (std::size_t part = 0; part < parts; ++part) {
    unsigned height = 0;
    for (std::size_t i = couplings_.starts[part]; i < couplings_.starts[part + 1]; ++i)
      if (const unsigned other = couplings_.parts[i]; other >= part) {
        offsets_[i] = height;
        height += firsts_[other + 1] - firsts_[other];
      }
    for (std::size_t column = firsts_[part]; column < firsts_[part + 1]; ++column)
      starts.push_back(starts.back() + height);
  }

  rows.resize(starts.back());
  for (std::size_t part = 0; part < parts; ++part) {
    if (firsts_[part] == firsts_[part + 1])
      continue;
    long *const first = rows.data() + starts[firsts_[part]];
    long *next = first;
    for (std::size_t i = couplings_.starts[part]; i < couplings_.starts[part + 1]; ++i)
      if (const unsigned other = couplings_.parts[i]; other >= part)
        for (std::size_t row = firsts_[other]; row < firsts_[other + 1]; ++row)
          *next++ = static_cast<long>(row);
    for (std::size_t column = firsts_[part] + 1; column < firsts_[part + 1]; ++column)
      std::copy(first, next, rows.data() + starts[column]);
  }
  values.resize(rows.size());
}

void SparseMatrix::add(const MeshCell &cell, const std::vector<double> &matrix) {
  std::array<std::size_t, 9> local{};
  for (unsigned i = 0; i < 8; ++i)
    local[i + 1] = local[i] + firsts_[cell.parts[i] + 1] - firsts_[cell.parts[i]];

  for (unsigned j = 0; j < 8; ++j) {
    const unsigned part = cell.parts[j];
    const unsigned *const all = couplings_.parts.data();
    for (unsigned i = 0; i < 8; ++i) {
      if (cell.parts[i] < part)
        continue;
      const unsigned offset =
          offsets_[std::lower_bound(all + couplings_.starts[part],
                                    all + couplings_.starts[part + 1], cell.parts[i]) -
                   all];
      const std::size_t height = local[i + 1] - local[i];
      for (std::size_t column = local[j]; column < local[j + 1]; ++column) {
        double *const target = values.data() + starts[firsts_[part] + column - local[j]] + offset;
        const double *const source = matrix.data() + column * local[8] + local[i];
        // Two at a time, as every node has two.
        for (std::size_t row = 0; row < height; row += 2) {
          const double x = target[row] + source[row];
          const double y = target[row + 1] + source[row + 1];
          target[row] = x;
          target[row + 1] = y;
        }
      }
    }
  }
}

} // namespace weldtip
