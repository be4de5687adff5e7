#include "field/face_samples.h"

#include "common/numerics.h"
#include "field/cell_interpolation.h"

#include <algorithm>
#include <array>

namespace weldtip {
namespace {

/// A side of the reference square.
struct ReferenceSide {
  Point start;
  Vector along;
  Vector inward;
  /// The numbers of its ends in Field::Cell::vertices.
  std::array<std::size_t, 2> ends;
};

constexpr std::array<ReferenceSide, 4> reference_sides{{{{0, 0}, {1, 0}, {0, 1}, {0, 1}},
                                                        {{0, 1}, {1, 0}, {0, -1}, {2, 3}},
                                                        {{0, 0}, {0, 1}, {1, 0}, {0, 2}},
                                                        {{1, 0}, {0, 1}, {-1, 0}, {1, 3}}}};

/// Replaces the derivative across a face, which the cells give poorly, by the one that leaves it
/// with the known traction: a pressure alone.
void impose_pressure(FaceSample &sample, double pressure, const Material &material) {
  const Vector normal = sample.normal;
  const Vector tangent = perpendicular(normal);
  const Vector along = sample.state.gradient.along(tangent);
  const double strain = -(pressure + material.lambda() * dot(tangent, along)) /
                        (material.lambda() + 2 * material.shear_modulus());
  const Vector across = strain * normal - dot(normal, along) * tangent;
  sample.state.gradient = {tangent.x * along + normal.x * across,
                           tangent.y * along + normal.y * across};
  sample.state.stress = material.stress(sample.state.gradient);
}

/// Samples one side of one cell.
class SideSampler {
public:
  SideSampler(const TipView &view, const Lagrange &basis, std::size_t cell,
              const ReferenceSide &side)
      : view_(view), basis_(basis), cell_(cell), side_(side) {}

  void add_if_on_face(const TipContact &contact, Tip &tip) {
    const std::array<Point, 4> &vertices = view_.field().cells()[cell_].vertices;
    const Point from = tip.frame.local_point(vertices[side_.ends[0]]);
    const Point to = tip.frame.local_point(vertices[side_.ends[1]]);
    const double nearer = std::min(norm(from), norm(to));
    if (from.x + to.x >= 0 || nearer >= tip.rings.front().radius)
      return;
    is_upper_ = place(norm(from) < norm(to) ? 0 : 1).normal.y < 0;
    if (!face().holds(from, to))
      return;

    if (contact.touches())
      add_stations(contact, norm(from), norm(to), tip);
    else
      add_gauss_points(from, to, tip);
  }

private:
  /// `first` and `last` are the radii of the side's ends.
  void add_stations(const TipContact &contact, double first, double last, Tip &tip) const {
    for (const auto &[radius, length, pressure] : contact.stations())
      if (radius > std::min(first, last) && radius <= std::max(first, last)) {
        double share = (radius - first) / (last - first);
        for (unsigned step = 0; step < 4; ++step)
          share += (radius - norm(place(share).position)) / (last - first);
        add(share, length, pressure, tip);
      }
  }

  void add_gauss_points(Point from, Point to, Tip &tip) const {
    const double nearer = std::min(norm(from), norm(to));
    // A weight is smooth but for its rim, so that short pieces do.
    const double length = norm(to - from);
    const auto pieces = static_cast<unsigned>(
        std::clamp(std::ceil(4 * length / std::max(nearer, tip.rings.back().radius)), 1.0, 64.0));
    const bool is_at_tip = nearer < 1e-3 * length;
    const auto points = static_cast<unsigned>(basis_.size() + 1) * (is_at_tip ? 2 : 1);
    for (unsigned piece = 0; piece < pieces; ++piece)
      for (const QuadraturePoint &point : gauss_rule(points)) {
        const double s = (piece + point.position) / pieces;
        // With r = s^2, the auxiliary fields are smooth at the tip.
        const double share = !is_at_tip ? s : norm(from) < norm(to) ? s * s : 1 - s * s;
        add(share, (is_at_tip ? 2 * s : 1) * point.weight / pieces * place(share).stretch, 0, tip);
      }
  }

  /// In the tip's frame.
  struct Place {
    Point position;
    Vector normal;
    /// The length per unit of reference length.
    double stretch = 0;
  };

  const FaceLine &face() const {
    const TipFaces &faces = view_.surroundings().faces();
    return is_upper_ ? faces.upper : faces.lower;
  }

  Point reference(double share) const { return side_.start + share * side_.along; }

  Place place(double share) const {
    const Interpolated map = map_point(view_.field().cells()[cell_], basis_, reference(share));
    const Gradient derivatives{map.first, map.second};
    const Vector along = derivatives.along(side_.along);
    const double sense = cross(along, derivatives.along(side_.inward)) > 0 ? -1 : 1;
    return {view_.frame().local_point(map.value),
            view_.frame().local_vector(sense * perpendicular(normalized(along))), norm(along)};
  }

  void add(double share, double length, double pressure, Tip &tip) const {
    const FieldValue value = view_.field().in_cell(cell_, reference(share));
    const double radius = norm(value.position - tip.frame.origin());
    if (radius >= tip.rings.front().radius || radius == 0)
      return;
    // Near the tip, the auxiliary fields would magnify the round-off in the cell's own shape.
    const auto [position, tangent] = face().at(radius);
    const Vector normal = (is_upper_ ? 1 : -1) * perpendicular(tangent);
    FaceSample &sample = tip.face_samples.emplace_back(
        FaceSample{view_.sample(value, tip.energy_samples), normal, -pressure * normal});
    sample.state.position = position;
    sample.state.area = length;
    // On the line behind the tip, the sign of a zero says which side the polar angle is taken on.
    sample.state.is_beyond_cut = std::signbit(sample.state.position.y) == is_upper_;
    if (!view_.physics().has_plasticity)
      impose_pressure(sample, pressure, tip.material);
  }

  const TipView &view_;
  const Lagrange &basis_;
  std::size_t cell_;
  const ReferenceSide &side_;
  bool is_upper_ = false;
};

} // namespace

void sample_faces(const TipView &view, const TipContact &contact, const Lagrange &basis, Tip &tip) {
  if (!view.surroundings().faces().is_curved && !contact.touches())
    return;
  for (const std::size_t cell :
       view.field().cells_near(tip.frame.origin(), tip.rings.front().radius))
    for (const ReferenceSide &side : reference_sides)
      SideSampler(view, basis, cell, side).add_if_on_face(contact, tip);
}

} // namespace weldtip
