#include "field/face_series.h"

#include "common/lapack.h"
#include "common/numerics.h"

// In Williams' series, straight and free faces tie psi to phi. Here both are unknown, and the
// faces' conditions are rows of the least-squares problem. With the series' radius as the unit of
// length, Muskhelishvili 1953 has
//
//   2 mu (u + i v) = kappa phi - z conj(phi') - conj(psi),
//   F = phi + z conj(phi') + conj(psi),
//
// where F changes along a curve by i times the force on it. So F is zero along free faces. On shut
// ones, F and the normal displacement are the same on both, and the shear stress is zero. That is
// Im(t^2 (conj(z) phi'' + psi')) for the tangent t.
namespace weldtip {
namespace {

constexpr unsigned points_on_circle = 128;
/// Powers of the root are nearly dependent on one sheet. This share of each coefficient is added to
/// the misfit, which keeps the error of the cells from making them large.
constexpr double damping = 1e-5;

/// What each real unknown adds to a complex quantity at one point. For each power, they are the
/// real and the imaginary part of phi's coefficient, and then of psi's.
using Influence = std::vector<std::complex<double>>;

/// Of factor phi + z conj(phi') + conj(psi). The factor 1 gives F, and -kappa gives -2 mu (u + i
/// v).
Influence influence(double factor, double radius, double angle, unsigned terms) {
  const std::complex<double> root = std::polar(std::sqrt(radius), angle / 2);
  const std::complex<double> turn = std::polar(1.0, 2 * angle);
  const std::complex<double> i(0, 1);
  Influence row;
  row.reserve(std::size_t{4} * terms);
  std::complex<double> power = 1;
  for (unsigned n = 0; n < terms; ++n, power *= root) {
    const std::complex<double> slope = 0.5 * n * turn * std::conj(power);
    row.insert(row.end(), {factor * power + slope, i * (factor * power - slope), std::conj(power),
                           -i * std::conj(power)});
  }
  return row;
}

/// Of r (conj(z) phi'' + psi'), over the number of terms, which gives it the size of the others.
Influence deviator_influence(double radius, double angle, unsigned terms) {
  const std::complex<double> root = std::polar(std::sqrt(radius), angle / 2);
  const std::complex<double> turn = std::polar(1.0, -2 * angle);
  const std::complex<double> i(0, 1);
  Influence row;
  std::complex<double> power = std::polar(4.0 / terms, -angle);
  for (unsigned n = 0; n < terms; ++n, power *= root) {
    const std::complex<double> of_psi = 0.5 * n * power;
    const std::complex<double> of_phi = (0.5 * n - 1) * turn * of_psi;
    row.insert(row.end(), {of_phi, i * of_phi, of_psi, i * of_psi});
  }
  return row;
}

Influence jump(Influence upper, const Influence &lower) {
  for (std::size_t k = 0; k < upper.size(); ++k)
    upper[k] -= lower[k];
  return upper;
}

/// A least-squares problem, row by row.
class SeriesRows {
public:
  explicit SeriesRows(unsigned terms) : sums_(std::size_t{4} * terms) {}

  /// The component of a quantity along `direction` shall be `value`.
  void add(const Influence &row, Vector direction, double value, double weight) {
    const double root = std::sqrt(weight);
    for (std::size_t k = 0; k < row.size(); ++k) {
      const double entry = dot(direction, {row[k].real(), row[k].imag()});
      entries_.push_back(root * entry);
      sums_[k] += weight * entry * value;
    }
  }

  void add(const Influence &row, Vector value, double weight) {
    add(row, {1, 0}, value.x, weight);
    add(row, {0, 1}, value.y, weight);
  }

  /// By the normal equations, whose condition the damping bounds.
  std::vector<double> solve() const {
    const std::size_t size = sums_.size();
    const int order = static_cast<int>(size);
    std::vector<double> matrix(size * size);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, order,
                static_cast<int>(entries_.size() / size), 1, entries_.data(), order, 0,
                matrix.data(), order);
    for (std::size_t k = 0; k < size; ++k)
      matrix[k * size + k] += damping * damping * (1 + matrix[k * size + k]);
    std::vector<double> solution = sums_;
    solve_positive_definite(matrix, solution);
    return solution;
  }

private:
  std::vector<double> entries_;
  std::vector<double> sums_;
};

} // namespace

Potentials fit_between_faces(const Material &material, const TipFaces &faces, bool is_shut,
                             double radius, unsigned terms,
                             const std::function<Vector(double)> &displacement) {
  const double kappa = material.kappa();
  const double modulus = 2 * material.shear_modulus();
  SeriesRows rows(terms);

  // Without a rigid motion, which would drown the deformation's digits in a slender body.
  const Vector translation = displacement(0);
  const double rotation = (displacement(-pi / 2).x - displacement(pi / 2).x) / 2;
  const double first = faces.lower.angle(radius) - pi;
  const double span = faces.upper.angle(radius) + pi - first;
  for (unsigned k = 0; k < points_on_circle; ++k) {
    const double angle = first + span * (k + 0.5) / points_on_circle;
    const Vector rigid = translation + rotation * perpendicular(unit_vector(angle));
    rows.add(influence(-kappa, 1, angle, terms), modulus * (rigid - displacement(angle)),
             1.0 / points_on_circle);
  }

  for (const QuadraturePoint &point : gauss_rule(terms)) {
    const double r = point.position * point.position;
    const double upper = faces.upper.angle(r * radius) + pi;
    const double lower = faces.lower.angle(r * radius) - pi;
    if (!is_shut) {
      for (const double angle : {upper, lower})
        rows.add(influence(1, r, angle, terms), Vector{}, point.weight);
      continue;
    }
    const Vector tangent = faces.upper.at(r * radius).tangent;
    rows.add(jump(influence(1, r, upper, terms), influence(1, r, lower, terms)), Vector{},
             point.weight);
    rows.add(jump(influence(-kappa, r, upper, terms), influence(-kappa, r, lower, terms)),
             perpendicular(tangent), 0, point.weight);
    // The imaginary part of t^2 B is the component of B along i conj(t)^2.
    const Vector shear{2 * tangent.x * tangent.y, tangent.x * tangent.x - tangent.y * tangent.y};
    for (const double angle : {upper, lower})
      rows.add(deviator_influence(r, angle, terms), shear, 0, point.weight);
  }

  const std::vector<double> parts = rows.solve();
  Potentials potentials;
  for (std::size_t k = 0; k < parts.size(); k += 4) {
    potentials.phi.emplace_back(parts[k], parts[k + 1]);
    potentials.psi.emplace_back(parts[k + 2], parts[k + 3]);
  }
  return potentials;
}

} // namespace weldtip
