#include "fatigue/toe/strip.h"

#include "common/numerics.h"
#include "fatigue/growth/weight_functions.h"

namespace weldtip {
namespace {

std::vector<double> upper_bounds(std::size_t count, std::size_t broken, double tension) {
  std::vector<double> bounds(count, tension);
  std::fill_n(bounds.begin(), broken, 0.0);
  return bounds;
}

} // namespace

Strip::Strip(std::vector<double> edges, std::size_t broken, double thickness,
             const Material &material, const std::function<double(double)> &intensity)
    : edges_(std::move(edges)), broken_(broken), material_(material),
      unit_openings_(edges_.size() - 1, 0.0),
      system_(integrate(thickness, intensity),
              std::vector<double>(edges_.size() - 1, -material.compression),
              upper_bounds(edges_.size() - 1, broken, material.tension)),
      openings_(edges_.size() - 1) {}

std::vector<double> Strip::integrate(double thickness,
                                     const std::function<double(double)> &intensity) {
  // By Castigliano's theorem, G_ij is the integral of k_i(s) k_j(s) as the cut grows to its length,
  // where k_i(s) is K of a cut of the length s under a unit stress on the element i. For f_i, the
  // applied load's K takes the place of k_j. Each k starts as a root of s at its element's edge, so
  // within an element s goes as the square of the quadrature's variable.
  const std::size_t count = edges_.size() - 1;
  std::vector<double> matrix(count * count, 0.0);
  std::vector<double> factors(count);
  for (std::size_t last = 0; last < count; ++last)
    for (const QuadraturePoint &point : gauss_rule(4)) {
      const double width = edges_[last + 1] - edges_[last];
      const double length = edges_[last] + width * point.position * point.position;
      const double weight = 2 * width * point.position * point.weight;
      const EdgeCrack cut(length, thickness);
      const double applied = intensity(length);
      double before = 0;
      for (std::size_t i = 0; i <= last; ++i) {
        const double after = cut.intensity_up_to(edges_[i + 1]);
        factors[i] = after - before;
        before = after;
        const double weighted = weight * factors[i];
        unit_openings_[i] += weighted * applied;
        double *const row = &matrix[i * count];
        for (std::size_t j = 0; j <= i; ++j)
          row[j] += weighted * factors[j];
      }
    }
  for (std::size_t i = 0; i < count; ++i)
    for (std::size_t j = 0; j < i; ++j)
      matrix[j * count + i] = matrix[i * count + j];
  return matrix;
}

void Strip::apply(double load, const std::vector<double> &stretch) {
  std::vector<double> gaps(stretch.size());
  for (std::size_t i = 0; i < gaps.size(); ++i)
    gaps[i] = load * unit_openings_[i] - stretch[i] * (edges_[i + 1] - edges_[i]);
  system_.solve(gaps);
  for (std::size_t i = 0; i < gaps.size(); ++i)
    openings_[i] = stretch[i] + system_.residual()[i] / (edges_[i + 1] - edges_[i]);
}

bool Strip::has_yielded(std::size_t element) const {
  const double stress = stresses()[element];
  return stress == -material_.compression || (element >= broken_ && stress == material_.tension);
}

} // namespace weldtip
