#include "meshing/outline/arcs.h"

#include <array>

namespace weldtip {
namespace {

Frame middle_frame(const Arc &arc) { return {arc.point(0.5), arc.to - arc.from}; }
double curvature_of(const Arc &arc) { return arc.turn / arc.length(); }

} // namespace

// In the frame at an arc's middle, a carrier of curvature k is 2 y - k (x^2 + y^2) = 0. This form
// holds for lines too, and loses no digits on an arc that is nearly straight.
ArcCoordinates coordinates_on(const Arc &arc, Point point) {
  const auto [x, y] = middle_frame(arc).local_point(point);
  const double k = curvature_of(arc);
  return {0.5 + (k == 0 ? x / arc.length() : std::atan2(k * x, 1 - k * y) / arc.turn),
          (2 * y - k * (x * x + y * y)) / (1 + norm({k * x, 1 - k * y}))};
}

Point nearest_on(const Arc &arc, Point point) {
  const double share = coordinates_on(arc, point).share;
  return share <= 0 ? arc.from : share >= 1 ? arc.to : arc.point(share);
}

double distance_to_arc(const Arc &arc, Point point) { return norm(nearest_on(arc, point) - point); }

Box box_around(const Arc &arc) {
  if (std::abs(arc.turn) > pi)
    return Box::around(arc.point(0.5), arc.length() / 2);
  // Up to a half circle, an arc lies within the rectangle of its chord and its rise.
  const Vector rise = arc.point(0.5) - 0.5 * (arc.from + arc.to);
  return Box::around(std::array{arc.from, arc.to, arc.from + rise, arc.to + rise});
}

Arc ending_at(const Arc &arc, Point point) {
  return {arc.from, point, arc.turn * coordinates_on(arc, point).share};
}

Arc starting_at(const Arc &arc, Point point) { return reversed(ending_at(reversed(arc), point)); }

std::optional<Point> point_at_offsets(const Arc &a, double offset_a, const Arc &b, double offset_b,
                                      Point guess) {
  // Newton's method. The gradient of an offset is the carrier's normal.
  for (int iteration = 0; iteration < 30; ++iteration) {
    const ArcCoordinates on_a = coordinates_on(a, guess);
    const ArcCoordinates on_b = coordinates_on(b, guess);
    const Vector along_a = a.tangent(on_a.share);
    const Vector along_b = b.tangent(on_b.share);
    const double sine = cross(along_a, along_b);
    if (!(std::abs(sine) > 1e-6))
      return {};
    const Vector step =
        (1 / sine) * ((offset_a - on_a.offset) * along_b - (offset_b - on_b.offset) * along_a);
    guess = guess + step;
    if (norm(step) < 1e-10 * (a.length() + b.length() + norm(guess)))
      return guess;
  }
  return {};
}

std::vector<Point> crossings(const Arc &a, const Arc &b, double tolerance) {
  std::vector<Point> found;
  if (norm(a.from - b.from) > a.length() + b.length() + tolerance)
    return found;
  const auto add = [&](Point point) {
    if (std::max(distance_to_arc(a, point), distance_to_arc(b, point)) <= tolerance &&
        std::none_of(found.begin(), found.end(),
                     [&](Point other) { return norm(other - point) <= 10 * tolerance; }))
      found.push_back(point);
  };
  for (const Point end : {a.from, a.to, b.from, b.to})
    add(end);

  // The points (u, k u^2 / 2) / (1 + k^2 u^2 / 4) of one carrier, put into the equation of the
  // other, give a quadratic in u.
  const Frame frame = middle_frame(a);
  const Frame other = middle_frame(b);
  const double k = curvature_of(a);
  const double other_k = curvature_of(b);
  const Point origin = other.local_point(frame.origin());
  const Vector slope = frame.local_vector(other.global_vector(Vector{0, 2} - 2 * other_k * origin));
  const double constant = 2 * origin.y - other_k * dot(origin, origin);
  const double square = constant * k * k / 4 + slope.y * k / 2 - other_k;
  const double discriminant = slope.x * slope.x - 4 * square * constant;
  if (discriminant < 1e-16)
    return found;
  const double q = -(slope.x + std::copysign(std::sqrt(discriminant), slope.x)) / 2;
  for (const double u : {constant / q, square == 0 ? constant / q : q / square})
    add(frame.global_point((1 / (1 + k * k * u * u / 4)) * Vector{u, k * u * u / 2}));
  return found;
}

} // namespace weldtip
