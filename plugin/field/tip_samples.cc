#include "field/tip_samples.h"

#include "common/numerics.h"
#include "field/cell_interpolation.h"

#include <algorithm>
#include <optional>

namespace weldtip {
namespace {

struct Sampler {
  const TipView &view;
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
  std::vector<EnergySample> energies = {};
  std::vector<Lagrange::Values> across = {};

  /// Samples the square of the reference cell at `corner` that has the side `side`.
  void add(std::size_t number, Point corner, double side) {
    const Field::Cell &cell = view.field().cells()[number];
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
        add(number, corner + (side / 2) * offset, side / 2);
      return;
    }

    // A disc holds a share of each integral that falls at least as its radius to the power 1.5. So
    // an eighth of the radius makes up for the error of one point less.
    std::size_t fewer = 0;
    for (double reach = rings.back().radius / 32;
         distance + spread < reach && fewer + 1 < rules.size(); reach /= 8)
      ++fewer;
    if (view.is_hookean())
      add_points(cell, corner, side, *rules[fewer]);
    else
      add_points_by_law(number, corner, side, *rules[fewer]);
  }

  void add_points_by_law(std::size_t cell, Point corner, double side,
                         const std::vector<QuadraturePoint> &rule) {
    for (const QuadraturePoint &up : rule)
      for (const QuadraturePoint &point : rule) {
        const FieldValue value =
            view.field().in_cell(cell, corner + side * Vector{point.position, up.position});
        if (norm(value.position - frame.origin()) < rings.front().radius)
          samples.emplace_back(view.sample(value, energies)).area =
              point.weight * up.weight * side * side * value.jacobian;
      }
  }

  /// The same for Hooke's law, where the time goes: the points of a row share their work.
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
      const Lagrange::Values shapes = basis(height);
      const NodalLine displacements(cell.displacements, basis.size(), shapes);
      std::optional<NodalLine> positions;
      if (!cell.positions.empty())
        positions.emplace(cell.positions, basis.size(), shapes);
      for (std::size_t i = 0; i < rule.size(); ++i) {
        const Interpolated place =
            positions ? (*positions)(across[i])
                      : map_point(cell, basis, {corner.x + side * rule[i].position, height});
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

void sample_rings(const TipView &view, const Lagrange &basis, double tolerance, Tip &tip) {
  const Field &field = view.field();
  // The rule grows with the degree, so that the error estimate sees its error too.
  // The error of the cut pieces goes as the fourth power of their size.
  const double largest_cut = 0.23 * std::min(1.0, std::pow(tolerance / 1e-3, 0.2));
  Sampler sampler{view,      basis,      tip.material,
                  tip.frame, tip.rings,  tip.material.strain_under(tip.pressure),
                  {},        largest_cut};
  for (unsigned points = field.degree() + 2; points >= 3; --points)
    sampler.rules.push_back(&gauss_rule(points));
  const std::vector<std::size_t> cells =
      field.cells_near(tip.frame.origin(), tip.rings.front().radius);
  sampler.samples.reserve((cells.size() + static_cast<std::size_t>(50 / largest_cut)) *
                          sampler.rules[0]->size() * sampler.rules[0]->size());
  for (const std::size_t cell : cells)
    sampler.add(cell, {0, 0}, 1);
  tip.samples = std::move(sampler.samples);
  tip.energy_samples = std::move(sampler.energies);
  if (const TipFaces &faces = view.surroundings().faces(); faces.is_curved)
    for (TipSample &sample : tip.samples)
      sample.is_beyond_cut = faces.is_beyond_cut(sample.position);
}

} // namespace weldtip
