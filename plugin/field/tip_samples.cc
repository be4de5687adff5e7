#include "field/tip_samples.h"

#include "common/numerics.h"

#include <algorithm>

namespace weldtip {
namespace {

struct Sampler {
  const Field &field;
  const Material &material;
  const Frame &frame;
  const std::vector<Ring> &rings;
  double uniform_strain;
  const std::vector<QuadraturePoint> &rule;
  /// The largest piece that a rim may cut, as a share of its radius.
  double largest_cut;
  std::vector<TipSample> samples = {};

  /// Samples the square of the reference cell at `corner` that has the side `side`.
  void add(std::size_t cell, Point corner, double side) {
    const Point centre = field.in_cell(cell, corner + Vector{side / 2, side / 2}).position;
    double spread = 0;
    for (const Vector offset : {Vector{0, 0}, {side, 0}, {0, side}, {side, side}})
      spread = std::max(spread, norm(field.in_cell(cell, corner + offset).position - centre));
    const double distance = norm(centre - frame.origin());
    if (distance - spread >= rings.front().radius)
      return;

    // A weight is a polynomial within its ring, and has a kink in its fourth derivative at the rim.
    if (std::any_of(rings.begin(), rings.end(), [&](const Ring &ring) {
          return std::abs(distance - ring.radius) < spread && spread > largest_cut * ring.radius;
        })) {
      for (const Vector offset : {Vector{0, 0}, {1, 0}, {0, 1}, {1, 1}})
        add(cell, corner + (side / 2) * offset, side / 2);
      return;
    }

    for (const QuadraturePoint &up : rule)
      for (const QuadraturePoint &across : rule) {
        const FieldValue value =
            field.in_cell(cell, corner + side * Vector{across.position, up.position});
        const Point position = frame.local_point(value.position);
        if (norm(position) >= rings.front().radius)
          continue;
        const Gradient gradient = frame.local_gradient(value.gradient) -
                                  Gradient{{uniform_strain, 0}, {0, uniform_strain}};
        samples.push_back({position, gradient, material.stress(gradient),
                           across.weight * up.weight * side * side * value.jacobian});
      }
  }
};

} // namespace

std::vector<TipSample> sample_rings(const Field &field, const Tip &tip, double tolerance) {
  // The rule grows with the degree, so that the error estimate sees its error too.
  // The error of the cut pieces goes as the fourth power of their size.
  const double largest_cut = 0.23 * std::min(1.0, std::pow(tolerance / 1e-3, 0.2));
  Sampler sampler{field,
                  tip.material,
                  tip.frame,
                  tip.rings,
                  tip.material.strain_under(tip.pressure),
                  gauss_rule(field.degree() + 2),
                  largest_cut};
  for (const std::size_t cell : field.cells_near(tip.frame.origin(), tip.rings.front().radius))
    sampler.add(cell, {0, 0}, 1);
  return std::move(sampler.samples);
}

} // namespace weldtip
