#include "fem/general/solid_cell.h"

#include "common/lapack.h"

#include <algorithm>

namespace weldtip {
namespace {

constexpr Mandel unit_tensor{1, 1, 0, 1};

Stress in_plane(const Mandel &stress) { return {stress[0], stress[1], stress[2] / root_two, 0}; }

} // namespace

SolidCell::SolidCell(const MappedCell &mapped, const Material &material, double thickness,
                     bool has_large_rotation)
    : mapped_(mapped), material_(material), thickness_(thickness),
      has_large_rotation_(has_large_rotation),
      basis_rows_(mapped.samples.size() + mapped.rule->nodes), points_(mapped.samples.size()) {
  if (!has_large_rotation)
    axis_ = {1, 0};
  if (material.law == nullptr || material.state != PlaneState::strain)
    return;
  // Gram and Schmidt's method.
  basis_ = mapped.rule->polynomials;
  const auto product = [&](const double *a, const double *b) {
    double sum = 0;
    for (std::size_t q = 0; q < points_.size(); ++q)
      sum += mapped.samples[q].area * a[q] * b[q];
    return sum;
  };
  const int rows = static_cast<int>(basis_rows_);
  for (double *own = basis_.data(); own != basis_.data() + basis_.size(); own += rows) {
    for (const double *earlier = basis_.data(); earlier != own; earlier += rows)
      cblas_daxpy(rows, -product(own, earlier), earlier, 1, own, 1);
    cblas_dscal(rows, 1 / std::sqrt(product(own, own)), own, 1);
  }
}

std::vector<Gradient> SolidCell::gradients_of(const std::vector<double> &values) const {
  const std::size_t nodes = mapped_.rule->nodes;
  // Measured from the first node, the rigid motion does not drown a tiny cell's strain.
  std::vector<double> relative(2 * nodes);
  for (std::size_t i = 0; i < relative.size(); ++i)
    relative[i] = values[i] - values[i % 2];
  std::vector<double> slopes(4 * points_.size());
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, 2, static_cast<int>(2 * points_.size()),
              static_cast<int>(nodes), 1, relative.data(), 2, mapped_.rule->slopes.data(),
              static_cast<int>(nodes), 0, slopes.data(), 2);
  std::vector<Gradient> gradients(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const MappedCell::Sample &sample = mapped_.samples[q];
    const Vector first{slopes[4 * q], slopes[4 * q + 1]};
    const Vector second{slopes[4 * q + 2], slopes[4 * q + 3]};
    gradients[q] = {sample.first.x * first + sample.second.x * second,
                    sample.first.y * first + sample.second.y * second};
  }
  return gradients;
}

Gradient SolidCell::frame(std::size_t point, double share) const {
  if (axis_)
    return {*axis_, perpendicular(*axis_)};
  const auto &[d_dx, d_dy] = gradients_[point];
  return {Vector{1, 0} + share * d_dx, Vector{0, 1} + share * d_dy};
}

std::vector<Mandel> SolidCell::strains() const {
  std::vector<Mandel> all = strains_of(gradients_, 0.5);
  // In axes that are turned by R, the linear strain is sym(R^T H) + sym(R^T) - I.
  if (axis_)
    for (Mandel &strain : all)
      strain = plus(strain, axis_->x - 1, {1, 1, 0, 0});
  return all;
}

std::vector<Mandel> SolidCell::strains_of(const std::vector<Gradient> &gradients,
                                          double share) const {
  std::vector<Mandel> strains(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const auto [along_x, along_y] = frame(q, share);
    const auto &[d_dx, d_dy] = gradients[q];
    strains[q] = {dot(along_x, d_dx), dot(along_y, d_dy),
                  (dot(along_x, d_dy) + dot(along_y, d_dx)) / root_two, 0};
  }
  project(strains);
  return strains;
}

std::vector<double> SolidCell::trace_moments(const std::vector<Mandel> &tensors) const {
  std::vector<double> traces(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q)
    traces[q] = mapped_.samples[q].area * contract(tensors[q], unit_tensor);
  std::vector<double> moments(basis_.size() / basis_rows_);
  cblas_dgemv(CblasColMajor, CblasTrans, static_cast<int>(traces.size()),
              static_cast<int>(moments.size()), 1, basis_.data(), static_cast<int>(basis_rows_),
              traces.data(), 1, 0, moments.data(), 1);
  return moments;
}

void SolidCell::project(std::vector<Mandel> &tensors) const {
  if (basis_.empty())
    return;
  const std::vector<double> moments = trace_moments(tensors);
  for (std::size_t q = 0; q < points_.size(); ++q) {
    double added = -contract(tensors[q], unit_tensor);
    for (std::size_t k = 0; k < moments.size(); ++k)
      added += moments[k] * basis_[k * basis_rows_ + q];
    tensors[q] = plus(tensors[q], added / 3, unit_tensor);
  }
}

std::vector<double> SolidCell::nodal_dilatations() const {
  if (basis_.empty())
    return {};
  const std::vector<double> moments = trace_moments(strains());
  std::vector<double> nodal(mapped_.rule->nodes);
  for (std::size_t k = 0; k < moments.size(); ++k)
    for (std::size_t node = 0; node < nodal.size(); ++node)
      nodal[node] += moments[k] * basis_[k * basis_rows_ + points_.size() + node];
  return nodal;
}

void SolidCell::displace(const std::vector<double> &values, bool is_start) {
  gradients_ = gradients_of(values);
  if (!is_start) {
    find_lags();
    return;
  }
  if (has_large_rotation_)
    axis_.reset();
  const std::vector<Mandel> own = strains();
  for (std::size_t q = 0; q < points_.size(); ++q)
    points_[q].set_strain(material_, own[q]);
  lags_.assign(points_.size(), {});
}

void SolidCell::find_lags() {
  lags_ = strains();
  for (std::size_t q = 0; q < points_.size(); ++q)
    lags_[q] = plus(lags_[q], -1, points_[q].strain());
}

void SolidCell::choose_axes(bool is_singular, bool is_afresh) {
  if (!has_large_rotation_ || (axis_ && !is_afresh))
    return;
  const bool is_strained =
      std::any_of(points_.begin(), points_.end(), [&](const MaterialPoint &point) {
        return point.strain_size() > largest_strain || (is_singular && point.may_crumple());
      });
  if (!is_strained && !axis_)
    return;
  Vector sum;
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const auto &[d_dx, d_dy] = gradients_[q];
    sum = sum + volume(q) * Vector{2 + d_dx.x + d_dy.y, d_dx.y - d_dy.x};
  }
  axis_ = is_strained ? std::optional(normalized(sum)) : std::nullopt;
  find_lags();
}

void SolidCell::add_work(std::size_t point, const Mandel &stress, double *work) const {
  // The first Piola stress F S, as its tractions on the gradients of the reference coordinates.
  const Gradient turn = frame(point, 1);
  const Vector first = turn.along(in_plane(stress).traction(mapped_.samples[point].first));
  const Vector second = turn.along(in_plane(stress).traction(mapped_.samples[point].second));
  const std::size_t nodes = mapped_.rule->nodes;
  const double *const slopes = &mapped_.rule->slopes[2 * nodes * point];
#pragma omp simd
  for (std::size_t node = 0; node < nodes; ++node) {
    work[2 * node] += first.x * slopes[node] + second.x * slopes[nodes + node];
    work[2 * node + 1] += first.y * slopes[node] + second.y * slopes[nodes + node];
  }
}

// The projection is symmetric, so it may act on the stress in place of dE.
void SolidCell::subtract_forces(std::vector<double> &forces) const {
  std::vector<Mandel> stresses(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q)
    stresses[q] = points_[q].predicted_stress(lags_[q]);
  project(stresses);
  for (std::size_t q = 0; q < points_.size(); ++q)
    add_work(q, plus({}, -volume(q), stresses[q]), forces.data());
}

// With D = L L^T, the matrix is G G^T, where G has a column L_k : dE for each point and each k.
void SolidCell::get_tangent(std::vector<double> &matrix, bool is_taut) const {
  const std::size_t size = 2 * mapped_.rule->nodes;
  const int rows = static_cast<int>(size);
  const int count = static_cast<int>(points_.size());

  // What the projection adds to the trace of dE, with a column for each point.
  std::vector<double> added;
  if (!basis_.empty()) {
    added.resize(size * points_.size());
    for (std::size_t q = 0; q < points_.size(); ++q)
      add_work(q, plus({}, mapped_.samples[q].area, unit_tensor), &added[q * size]);
    const int stride = static_cast<int>(basis_rows_);
    const int polynomials = static_cast<int>(basis_.size() / basis_rows_);
    std::vector<double> moments(size * polynomials);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rows, polynomials, count, 1,
                added.data(), rows, basis_.data(), stride, 0, moments.data(), rows);
    for (std::size_t q = 0; q < points_.size(); ++q)
      cblas_dscal(rows, -1 / mapped_.samples[q].area, &added[q * size], 1);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rows, count, polynomials, 1,
                moments.data(), rows, basis_.data(), stride, 1, added.data(), rows);
  }

  const std::size_t components = basis_.empty() ? 3 : 4;
  std::vector<double> columns(size * components * points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q)
    for (std::size_t k = 0; k < components; ++k) {
      double *const column = &columns[(q * components + k) * size];
      const Mandel root = plus({}, std::sqrt(volume(q)), points_[q].tangent_root()[k]);
      add_work(q, root, column);
      if (!basis_.empty())
        cblas_daxpy(rows, contract(root, unit_tensor) / 3, &added[q * size], 1, column, 1);
    }
  matrix.resize(size * size);
  cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, rows, static_cast<int>(components) * count,
              1, columns.data(), rows, 0, matrix.data(), rows);
  if (!axis_)
    add_geometric_stiffness(matrix, is_taut);
}

void SolidCell::add_geometric_stiffness(std::vector<double> &matrix, bool is_taut) const {
  std::vector<Mandel> stresses(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q)
    stresses[q] = points_[q].stress();
  project(stresses);

  const std::size_t nodes = mapped_.rule->nodes;
  const std::vector<double> &slopes = mapped_.rule->slopes;
  std::vector<double> weighted(slopes.size());
  for (std::size_t q = 0; q < points_.size(); ++q) {
    Stress stress = volume(q) * in_plane(stresses[q]);
    if (is_taut)
      stress = stress + std::max(0.0, (-1 * stress).largest_principal()) * Stress{1, 1, 0, 0};
    const MappedCell::Sample &sample = mapped_.samples[q];
    const double first = dot(sample.first, stress.traction(sample.first));
    const double mixed = dot(sample.first, stress.traction(sample.second));
    const double second = dot(sample.second, stress.traction(sample.second));
    for (std::size_t i = 2 * nodes * q; i < (2 * q + 1) * nodes; ++i) {
      weighted[i] = first * slopes[i] + mixed * slopes[i + nodes];
      weighted[i + nodes] = mixed * slopes[i] + second * slopes[i + nodes];
    }
  }
  // It is the same for both components, and does not couple them.
  std::vector<double> scalar(nodes * nodes);
  const int rows = static_cast<int>(nodes);
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rows, rows,
              static_cast<int>(2 * points_.size()), 1, weighted.data(), rows, slopes.data(), rows,
              0, scalar.data(), rows);
  for (std::size_t column = 0; column < 2 * nodes; ++column)
    for (std::size_t row = column; row < 2 * nodes; row += 2)
      matrix[column * 2 * nodes + row] += scalar[column / 2 * nodes + row / 2];
}

double SolidCell::aim(const std::vector<double> &step) {
  changes_ = strains_of(gradients_of(step), 1);
  double square = 0;
  for (std::size_t q = 0; q < points_.size(); ++q) {
    changes_[q] = plus(changes_[q], 1, lags_[q]);
    square += volume(q) * points_[q].square(changes_[q]);
  }
  return square;
}

double SolidCell::excess_work(double share) const {
  double sum = 0;
  for (std::size_t q = 0; q < points_.size(); ++q)
    sum += volume(q) * points_[q].excess_work(material_, changes_[q], share);
  return sum;
}

void SolidCell::advance(double share) {
  for (std::size_t q = 0; q < points_.size(); ++q)
    points_[q].advance(material_, plus({}, share, changes_[q]));
}

} // namespace weldtip
