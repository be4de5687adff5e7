#pragma once

#include <weldtip/tensors.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace weldtip {

struct Box {
  Point lower;
  Point upper;

  static Box around(Point centre, double radius) {
    return {centre - Vector{radius, radius}, centre + Vector{radius, radius}};
  }

  template <class Points> static Box around(const Points &points) {
    Box box{points[0], points[0]};
    for (const Point point : points) {
      box.lower = {std::min(box.lower.x, point.x), std::min(box.lower.y, point.y)};
      box.upper = {std::max(box.upper.x, point.x), std::max(box.upper.y, point.y)};
    }
    return box;
  }

  Box widened(double margin) const {
    return {lower - Vector{margin, margin}, upper + Vector{margin, margin}};
  }

  bool contains(Point point) const {
    return point.x >= lower.x && point.x <= upper.x && point.y >= lower.y && point.y <= upper.y;
  }
};

/// A spatial index of boxes. It keeps Boost.Geometry out of other files.
class BoxTree {
public:
  explicit BoxTree(const std::vector<Box> &boxes);

  explicit BoxTree(const std::vector<Point> &points);

  /// The indices of the boxes that touch `box`, ascending.
  std::vector<std::size_t> overlapping(const Box &box) const;

  /// The index of the box that is nearest to a point. There must be one.
  std::size_t nearest(Point point) const;

private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

} // namespace weldtip
