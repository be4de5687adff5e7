#include "field/tip_samples.h"

#include "common/numerics.h"
#include "field/cell_interpolation.h"

#include <algorithm>

namespace weldtip {
namespace {

struct Sampler {
  const Lagrange &basis;
  const Material &material;
  const Frame &frame;
  const std::vector<Ring> &rings;
  double uniform_strain;
  /// Of fewer and fewer points, for pieces nearer and nearer the tip.
  std::vector<const std::vector<QuadraturePoint> *> rules;
  /// The largest piece that a rim may cut, as a share of its radius.
  double largest_cut;
  std::vector<TipSample> samples = {};
  std::vector<Lagrange::Values> across = {};

  /// Samples the square of the reference cell at `corner` that has the side `side`.
  void add(const Field::Cell &cell, Point corner, double side) {
    const Point centre = map_point(cell, basis, corner + Vector{side / 2, side / 2}).value;
    double spread = 0;
    for (const Vector offset : {Vector{0, 0}, {side, 0}, {0, side}, {side, side}})
      spread = std::max(spread, norm(map_point(cell, basis, corner + offset).value - centre));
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

    // A disc holds a share of each integral that falls at least as its radius to the power 1.5. So
    // an eighth of the radius makes up for the error of one point less.
    std::size_t fewer = 0;
    for (double reach = rings.back().radius / 32;
         distance + spread < reach && fewer + 1 < rules.size(); reach /= 8)
      ++fewer;
    add_points(cell, corner, side, *rules[fewer]);
  }

  void add_points(const Field::Cell &cell, Point corner, double side,
                  const std::vector<QuadraturePoint> &rule) {
    // Copies, so that the compiler sees that no sample changes them.
    const Material material = this->material;
    const Frame frame = this->frame;
    const double rim = rings.front().radius * rings.front().radius;
    across.clear();
    for (const QuadraturePoint &point : rule)
      across.push_back(basis(corner.x + side * point.position));
    for (const QuadraturePoint &up : rule) {
      const double height = corner.y + side * up.position;
      const NodalLine displacements(cell.displacements, basis.size(), basis(height));
      for (std::size_t i = 0; i < rule.size(); ++i) {
        const Interpolated place =
            map_point(cell, basis, {corner.x + side * rule[i].position, height});
        const Point position = frame.local_point(place.value);
        if (dot(position, position) >= rim)
          continue;
        const FieldValue value = field_value(cell, place, displacements(across[i]));
        const Gradient gradient = frame.local_gradient(value.gradient) -
                                  Gradient{{uniform_strain, 0}, {0, uniform_strain}};
        samples.push_back({position, gradient, material.stress(gradient),
                           rule[i].weight * up.weight * side * side * value.jacobian});
      }
    }
  }
};

} // namespace

std::vector<TipSample> sample_rings(const Field &field, const Lagrange &basis, const Tip &tip,
                                    double tolerance) {
  // The rule grows with the degree, so that the error estimate sees its error too.
  // The error of the cut pieces goes as the fourth power of their size.
  const double largest_cut = 0.23 * std::min(1.0, std::pow(tolerance / 1e-3, 0.2));
  Sampler sampler{
      basis, tip.material, tip.frame, tip.rings, tip.material.strain_under(tip.pressure),
      {},    largest_cut};
  for (unsigned points = field.degree() + 2; points >= 3; --points)
    sampler.rules.push_back(&gauss_rule(points));
  const std::vector<std::size_t> cells =
      field.cells_near(tip.frame.origin(), tip.rings.front().radius);
  sampler.samples.reserve((cells.size() + static_cast<std::size_t>(50 / largest_cut)) *
                          sampler.rules[0]->size() * sampler.rules[0]->size());
  for (const std::size_t cell : cells)
    sampler.add(field.cells()[cell], {0, 0}, 1);
  return std::move(sampler.samples);
}

} // namespace weldtip
