#include "common/numerics.h"

#include "common/lapack.h"

#include <boost/math/special_functions/legendre.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <map>
#include <mutex>
#include <stdexcept>

namespace weldtip {
namespace {

/// The solutions for all columns of `values`, one after the other.
std::vector<double> least_squares_of_columns(std::vector<double> matrix, std::vector<double> values,
                                             std::size_t row_count) {
  const int rows = static_cast<int>(row_count);
  const int columns = static_cast<int>(matrix.size() / row_count);
  const int right_hand_sides = static_cast<int>(values.size() / row_count);
  const int work_size = 64 * (columns + right_hand_sides);
  std::vector<double> work(work_size);
  int status = 0;
  dgels_("N", &rows, &columns, &right_hand_sides, matrix.data(), &rows, values.data(), &rows,
         work.data(), &work_size, &status, 1);
  if (status != 0)
    throw std::runtime_error("a least-squares fit has no unique solution");
  std::vector<double> solutions;
  for (auto column = values.begin(); column != values.end(); column += rows)
    solutions.insert(solutions.end(), column, column + columns);
  return solutions;
}

} // namespace

double find_root(const RealFunction &function, double a, double b, double f_a, double f_b,
                 double relative_tolerance) {
  if (a > b) {
    std::swap(a, b);
    std::swap(f_a, f_b);
  }
  const auto is_narrow = [relative_tolerance](double lower, double upper) {
    return upper - lower <= relative_tolerance * std::max(std::abs(lower), std::abs(upper));
  };
  boost::uintmax_t iterations = 200;
  const auto [lower, upper] =
      boost::math::tools::toms748_solve(function, a, b, f_a, f_b, is_narrow, iterations);
  return (lower + upper) / 2;
}

double find_minimum(const RealFunction &function, double a, double b) {
  const int bits = 17;
  return boost::math::tools::brent_find_minima(function, a, b, bits).first;
}

const std::vector<QuadraturePoint> &gauss_rule(unsigned points) {
  static std::mutex mutex;
  static std::map<unsigned, std::vector<QuadraturePoint>> rules;
  const std::lock_guard<std::mutex> lock(mutex);
  std::vector<QuadraturePoint> &rule = rules[points];
  if (rule.empty()) {
    const int order = static_cast<int>(points);
    for (const double zero : boost::math::legendre_p_zeros<double>(order)) {
      const double slope = boost::math::legendre_p_prime(order, zero);
      const double weight = 1 / ((1 - zero * zero) * slope * slope);
      rule.push_back({(1 + zero) / 2, weight});
      if (zero != 0)
        rule.push_back({(1 - zero) / 2, weight});
    }
  }
  return rule;
}

std::vector<double> lobatto_points(unsigned points) {
  // They are the extrema of a Legendre polynomial, which lie between its zeros.
  const int order = static_cast<int>(points) - 1;
  std::vector<double> zeros;
  for (const QuadraturePoint &point : gauss_rule(order))
    zeros.push_back(point.position);
  std::sort(zeros.begin(), zeros.end());
  const auto slope = [order](double x) { return boost::math::legendre_p_prime(order, 2 * x - 1); };
  std::vector<double> found(points, 0.5);
  for (unsigned i = 0; i < points / 2; ++i) {
    found[i] = i == 0 ? 0
                      : find_root(slope, zeros[i - 1], zeros[i], slope(zeros[i - 1]),
                                  slope(zeros[i]), 4e-16);
    found[order - i] = 1 - found[i];
  }
  return found;
}

std::vector<double> least_squares(std::vector<double> matrix, std::vector<double> values) {
  const std::size_t rows = values.size();
  return least_squares_of_columns(std::move(matrix), std::move(values), rows);
}

std::vector<double> pseudo_inverse(std::vector<double> matrix, std::size_t rows) {
  std::vector<double> identity(rows * rows);
  for (std::size_t i = 0; i < rows; ++i)
    identity[i * rows + i] = 1;
  return least_squares_of_columns(std::move(matrix), std::move(identity), rows);
}

void solve_positive_definite(std::vector<double> &matrix, std::vector<double> &values) {
  const int size = static_cast<int>(values.size());
  const int right_hand_sides = 1;
  int status = 0;
  dposv_("L", &size, &right_hand_sides, matrix.data(), &size, values.data(), &size, &status, 1);
  if (status != 0)
    throw std::runtime_error("a matrix is not positive definite");
}

std::optional<Line> fit_line(const std::vector<double> &x, const std::vector<double> &y) {
  if (x.empty())
    return {};
  const auto [least, most] = std::minmax_element(x.begin(), x.end());
  if (*most - *least <= 1e-9 * std::max(std::abs(*least), std::abs(*most)))
    return {};
  std::vector<double> matrix = x;
  matrix.resize(2 * x.size(), 1.0);
  const std::vector<double> line = least_squares(matrix, y);
  return Line{line[0], line[1]};
}

} // namespace weldtip
