#include "postprocess/label_layout.h"

#include <limits>

namespace weldtip {
namespace {

bool boxes_meet(const Box &a, const Box &b) {
  return a.lower.x < b.upper.x && b.lower.x < a.upper.x && a.lower.y < b.upper.y &&
         b.lower.y < a.upper.y;
}

bool line_meets(const std::array<Point, 2> &line, const Box &box) {
  const Vector normal = perpendicular(line[1] - line[0]);
  const Vector half = 0.5 * (box.upper - box.lower);
  return boxes_meet(Box::around(line), box) &&
         std::abs(dot(normal, box.lower + half - line[0])) <=
             std::abs(normal.x) * half.x + std::abs(normal.y) * half.y;
}

bool lines_cross(const std::array<Point, 2> &a, const std::array<Point, 2> &b) {
  const auto separates = [](const std::array<Point, 2> &line, const std::array<Point, 2> &ends) {
    const Vector along = line[1] - line[0];
    return cross(along, ends[0] - line[0]) * cross(along, ends[1] - line[0]) < 0;
  };
  return separates(a, b) && separates(b, a);
}

Point nearest_in(const Box &box, Point point) {
  return {std::clamp(point.x, box.lower.x, box.upper.x),
          std::clamp(point.y, box.lower.y, box.upper.y)};
}

} // namespace

// The report draws a figure to scale within about 510 by 420 pixels.
LabelLayout::LabelLayout(const Box &window)
    : window_(window), pixel_(std::max((window.upper.x - window.lower.x) / 510,
                                       (window.upper.y - window.lower.y) / 420)) {}

LabelLayout::Placed LabelLayout::place(const std::string &text, Point point, Vector side,
                                       double gap) {
  const auto letters =
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
  const Vector half =
      pixel_ * Vector{3.5 * static_cast<double>(std::min<long>(letters, 70)) + 2, 8};
  Placed best{Box::around(point, 0), {}};
  double least = std::numeric_limits<double>::infinity();
  // Step -1 is right beside the point. It is the last resort for a point that leaders enclose.
  constexpr int cost_beside_point = 100;
  for (int step = -1; step < 7; ++step)
    for (int turn = 0; turn < 16; ++turn) {
      const Vector ray = unit_vector(turn * pi / 8);
      const double to_rim = 1 / std::max(std::abs(ray.x) / half.x, std::abs(ray.y) / half.y);
      const Point centre = point + (to_rim + std::max(gap + 13 * step, 2.0) * pixel_) * ray;
      Placed candidate{{centre - half, centre + half}, {}};
      if (const Point rim = nearest_in(candidate.box, point); norm(rim - point) > 9 * pixel_)
        candidate.leader = {point, rim};
      if (const double cost = crowding(candidate.box) + confusion(candidate, point) +
                              (step < 0 ? cost_beside_point : step) - 0.9 * dot(ray, side);
          cost < least) {
        least = cost;
        best = candidate;
      }
    }
  if (best.leader)
    lines_.push_back(*best.leader);
  return taken_.emplace_back(best);
}

double LabelLayout::confusion(const Placed &text, Point point) const {
  // Crossed leaders cost more than all other faults together.
  constexpr double crossed_leaders = 1000;
  constexpr double leader_through_text = 15;
  constexpr double nearer_to_other_point = 4;
  constexpr double leader_through_line = 3;
  double cost = 0;
  if (text.leader) {
    // The point itself usually lies on a line of the drawing.
    const Point rim = text.leader->back();
    const std::array<Point, 2> leader{point + 2 * pixel_ * normalized(rim - point), rim};
    if (std::any_of(lines_.begin(), lines_.end(),
                    [&](const auto &line) { return lines_cross(leader, line); }))
      cost += leader_through_line;
  }
  for (const Placed &other : taken_) {
    if (text.leader && other.leader && lines_cross(*text.leader, *other.leader))
      cost += crossed_leaders;
    if (text.leader && line_meets(*text.leader, other.box))
      cost += leader_through_text;
  }
  const auto distance = [&](Point to) { return norm(nearest_in(text.box, to) - to); };
  if (std::any_of(marks_.begin(), marks_.end(),
                  [&](Point mark) { return distance(mark) < distance(point) - pixel_; }))
    cost += nearer_to_other_point;
  return cost;
}

double LabelLayout::crowding(const Box &box) const {
  const bool is_inside = box.lower.x > window_.lower.x && box.upper.x < window_.upper.x &&
                         box.lower.y > window_.lower.y && box.upper.y < window_.upper.y;
  return (is_inside ? 0 : 40) +
         (std::any_of(taken_.begin(), taken_.end(),
                      [&](const Placed &other) { return boxes_meet(box, other.box); })
              ? 20
              : 0) +
         (std::any_of(lines_.begin(), lines_.end(),
                      [&](const auto &line) { return line_meets(line, box); })
              ? 10
              : 0);
}

} // namespace weldtip
