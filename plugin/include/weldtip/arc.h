#pragma once

#include <weldtip/tensors.h>

#include <algorithm>
#include <optional>
#include <vector>

namespace weldtip {

/// A circular arc whose tangent turns anticlockwise by `turn` radians, or a straight line.
struct Arc {
  Point from;
  Point to;
  double turn = 0;

  /// `share` runs from 0 to 1, evenly along the arc.
  Point point(double share) const {
    if (turn == 0)
      return from + share * (to - from);
    return from + (std::sin(share * turn / 2) / std::sin(turn / 2)) *
                      chord_turned_by((share - 1) * turn / 2);
  }

  /// Of unit length.
  Vector tangent(double share) const { return normalized(chord_turned_by((share - 0.5) * turn)); }

  double length() const {
    return norm(to - from) * (turn == 0 ? 1 : turn / 2 / std::sin(turn / 2));
  }

  /// Empty for a straight line.
  std::optional<double> radius() const {
    return turn == 0 ? std::nullopt : std::optional(length() / std::abs(turn));
  }

  /// Points from end to end, at most two degrees apart.
  std::vector<Point> polyline() const {
    const int pieces = 1 + static_cast<int>(std::abs(turn) / to_radians(2));
    std::vector<Point> points{from};
    for (int i = 1; i < pieces; ++i)
      points.push_back(point(1.0 * i / pieces));
    points.push_back(to);
    return points;
  }

private:
  Vector chord_turned_by(double angle) const {
    return std::cos(angle) * (to - from) + std::sin(angle) * perpendicular(to - from);
  }
};

/// From a point to the nearest point of a straight segment.
inline double distance_to_segment(Point point, Point from, Point to) {
  const Vector along = to - from;
  const double square = dot(along, along);
  const double share = square > 0 ? std::clamp(dot(point - from, along) / square, 0.0, 1.0) : 0;
  return norm(from + share * along - point);
}

} // namespace weldtip
