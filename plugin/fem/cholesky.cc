#include "fem/cholesky.h"

#include "common/assertions.h"

#include <suitesparse/cholmod.h>

#include <algorithm>

namespace weldtip {
namespace {

cholmod_sparse view_of(SymmetricMatrix &matrix) {
  cholmod_sparse view{};
  view.nrow = view.ncol = matrix.size();
  view.nzmax = matrix.values.size();
  view.p = matrix.starts.data();
  view.i = matrix.rows.data();
  view.x = matrix.values.data();
  view.stype = -1;
  view.itype = CHOLMOD_LONG;
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

} // namespace

struct Cholesky::Data {
  Data() {
    cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    // In its natural order a lower triangle is factorised without a copy.
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.postorder = 0;
  }
  Data(const Data &) = delete;
  Data &operator=(const Data &) = delete;
  ~Data() {
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }

  void check() const {
    if (common.status < CHOLMOD_OK)
      throw std::bad_alloc();
  }

  cholmod_common common{};
  /// Null on a rank without cells.
  cholmod_factor *factor = nullptr;
};

Cholesky::Cholesky(SymmetricMatrix &matrix, const std::vector<std::size_t> &first_dofs)
    : data_(std::make_unique<Data>()) {
  if (matrix.size() == 0)
    return;
  // Eliminating an entity's first DoF fills in the pattern of its others. So the analysis finds
  // the same factor from those columns alone, in a fraction of the time.
  std::vector<long> lengths(matrix.size());
  for (const std::size_t first : first_dofs)
    if (first < matrix.size())
      lengths[first] = matrix.starts[first + 1] - matrix.starts[first];
  cholmod_sparse thinned = view_of(matrix);
  thinned.nz = lengths.data();
  thinned.packed = first_dofs.empty() ? 1 : 0;
  data_->factor = cholmod_l_analyze(&thinned, &data_->common);
  data_->check();
  factorize(matrix);
}

void Cholesky::factorize(SymmetricMatrix &matrix) {
  if (matrix.size() == 0)
    return;
  cholmod_sparse view = view_of(matrix);
  cholmod_l_factorize(&view, data_->factor, &data_->common);
  data_->check();
}

Cholesky::~Cholesky() = default;

bool Cholesky::is_positive_definite() const {
  return data_->factor == nullptr || data_->factor->minor == data_->factor->n;
}

void Cholesky::solve(std::vector<double> &values, bool is_transposed) {
  if (values.empty())
    return;
  WELDTIP_ASSERT(is_positive_definite() && values.size() == data_->factor->n,
                 "a solve has a factor, and a value for each of its rows");
  cholmod_dense given{values.size(), 1,       values.size(), values.size(),
                      values.data(), nullptr, CHOLMOD_REAL,  CHOLMOD_DOUBLE};
  cholmod_dense *solution = cholmod_l_solve(is_transposed ? CHOLMOD_Lt : CHOLMOD_L, data_->factor,
                                            &given, &data_->common);
  data_->check();
  std::copy_n(static_cast<const double *>(solution->x), values.size(), values.begin());
  cholmod_l_free_dense(&solution, &data_->common);
}

std::vector<double> Cholesky::last_block(std::size_t size) const {
  std::vector<double> block(size * size);
  if (size == 0)
    return block;
  // A supernode is a dense block of consecutive columns, whose rows start with those columns.
  const cholmod_factor &factor = *data_->factor;
  WELDTIP_ASSERT(factor.is_super && factor.ordering == CHOLMOD_NATURAL && size <= factor.n,
                 "the factor is supernodal, and keeps the order of the DoFs");
  const auto *const columns = static_cast<const long *>(factor.super);
  const auto *const row_starts = static_cast<const long *>(factor.pi);
  const long first = static_cast<long>(factor.n - size);
  for (std::size_t node = 0; node < factor.nsuper; ++node) {
    const long height = row_starts[node + 1] - row_starts[node];
    const long *const rows = static_cast<const long *>(factor.s) + row_starts[node];
    const double *const values =
        static_cast<const double *>(factor.x) + static_cast<const long *>(factor.px)[node];
    for (long column = std::max(first, columns[node]); column < columns[node + 1]; ++column)
      for (long own = column - columns[node], i = own; i < height; ++i)
        block[(column - first) * size + (rows[i] - first)] = values[own * height + i];
  }
  return block;
}

} // namespace weldtip
