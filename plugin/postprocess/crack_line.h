#pragma once

#include <weldtip/solution.h>

#include <algorithm>

namespace weldtip {

/// Points of a tip's crack in its frame, from the tip outwards and within the largest ring. It has
/// only the tip if the faces are straight and free.
inline std::vector<Point> crack_line(const Tip &tip) {
  std::vector<Point> line{{0, 0}};
  for (const FaceSample &sample : tip.face_samples)
    if (sample.normal.y < 0)
      line.push_back(sample.state.position);
  std::sort(line.begin(), line.end(), [](Point a, Point b) { return a.x > b.x; });
  return line;
}

/// The polar angle of that line at a radius, anticlockwise from the line behind the tip. The stress
/// is smooth from there less pi to there plus pi.
inline double crack_angle(const std::vector<Point> &line, double radius) {
  if (line.size() < 3)
    return 0;
  const auto outer = std::partition_point(line.begin() + 1, line.end() - 1,
                                          [radius](Point point) { return norm(point) < radius; });
  const Point inner = outer[-1];
  const Point point =
      inner + (radius - norm(inner)) / (norm(*outer) - norm(inner)) * (*outer - inner);
  return std::atan2(-point.y, -point.x);
}

} // namespace weldtip
