#include "meshing/outline/outline_curves.h"

#include "meshing/outline/arcs.h"

#include <algorithm>

namespace weldtip {
namespace {

using CurveKind = OutlineCurve::Kind;

/// How far two pieces may have moved apart when their edges were merged, over the body's size.
constexpr double largest_merge_shift = 2e-5;

/// Gives points that only round-off keeps apart the coordinates of the first.
class Snapper {
public:
  Snapper(const std::vector<Point> &anchors, double tolerance) : tolerance_(tolerance) {
    for (const Point anchor : anchors)
      (*this)(anchor);
  }

  Point operator()(Point point) {
    for (auto known = points_.lower_bound(point.x - tolerance_);
         known != points_.end() && known->first <= point.x + tolerance_; ++known)
      if (norm(known->second - point) <= tolerance_)
        return known->second;
    points_.emplace(point.x, point);
    return point;
  }

private:
  double tolerance_;
  std::multimap<double, Point> points_;
};

/// Where `other` makes a vertex on `curve`: a border that meets it, or a face that ends on it.
std::vector<Point> cuts_by(const OutlineCurve &curve, const OutlineCurve &other,
                           const BodyOutline &outline) {
  const Arc &arc = curve.left.arc;
  const Arc &cutter = other.left.arc;
  const double tolerance =
      std::min(largest_merge_shift * outline.size, 4e-3 * std::min(arc.length(), cutter.length()));
  if (curve.kind == CurveKind::border || other.kind == CurveKind::border)
    return crossings(arc, cutter, tolerance);
  std::vector<Point> cuts;
  if (norm(arc.from - cutter.from) < 2 * (arc.length() + cutter.length()))
    for (const auto &[end, share] : {std::pair{cutter.from, 0.0}, {cutter.to, 1.0}})
      if (distance_to_arc(arc, end) <= tolerance &&
          dot(arc.tangent(coordinates_on(arc, end).share), cutter.tangent(share)) < -0.9999)
        cuts.push_back(end);
  return cuts;
}

std::vector<OutlineCurve> split_where_they_meet(const std::vector<OutlineCurve> &curves,
                                                const BodyOutline &outline) {
  const std::vector<Point> anchors = outline.anchors();
  const double tolerance = 10 * outline.tolerance();
  Snapper snap(anchors, tolerance);
  std::vector<Box> boxes;
  boxes.reserve(curves.size());
  for (const OutlineCurve &curve : curves)
    boxes.push_back(box_around(curve.left.arc).widened(largest_merge_shift * outline.size));
  const BoxTree curve_tree(boxes);
  const BoxTree anchor_tree(anchors);

  std::vector<OutlineCurve> parts;
  for (std::size_t number = 0; number < curves.size(); ++number) {
    const OutlineCurve &curve = curves[number];
    const Arc &arc = curve.left.arc;
    std::map<double, Point> cuts{{1.0, arc.to}};
    const auto add = [&](Point point) {
      if (const double share = coordinates_on(arc, point).share; share > 0 && share < 1)
        cuts.emplace(share, point);
    };
    for (const std::size_t other : curve_tree.overlapping(boxes[number]))
      if (other != number)
        for (const Point point : cuts_by(curve, curves[other], outline))
          add(point);
    for (const std::size_t anchor : anchor_tree.overlapping(boxes[number]))
      if (distance_to_arc(arc, anchors[anchor]) <= tolerance)
        add(anchors[anchor]);

    Point from = snap(arc.from);
    double reached = 0;
    for (const auto &[share, point] : cuts) {
      const Arc part{from, snap(point), (share - reached) * arc.turn};
      if (norm(part.to - part.from) == 0)
        continue;
      const int count = 1 + static_cast<int>(std::abs(part.turn) / to_radians(120.5));
      for (int i = 1; i <= count; ++i) {
        const Point to = i == count ? part.to : snap(part.point(1.0 * i / count));
        parts.push_back(curve);
        parts.back().left.arc = {from, to, part.turn / count};
        from = to;
      }
      reached = share;
    }
  }
  return parts;
}

} // namespace

std::vector<OutlineCurve> curves_of(const BodyOutline &outline) {
  std::vector<OutlineCurve> whole;
  for (const Chain &loop : outline.loops)
    for (const OutlinePiece &piece : loop)
      whole.push_back({CurveKind::surface, piece});
  for (const ZoneBorder &border : outline.borders)
    whole.push_back({CurveKind::border, {border.arc, {}, border.left}, {{}, {}, border.right}});

  std::vector<OutlineCurve> curves;
  std::map<std::array<double, 4>, std::size_t> by_ends;
  for (const OutlineCurve &part : split_where_they_meet(whole, outline)) {
    const auto &[from, to, turn] = part.left.arc;
    const auto twin = by_ends.find({to.x, to.y, from.x, from.y});
    if (twin == by_ends.end() || std::abs(curves[twin->second].left.arc.turn + turn) > 0.02) {
      by_ends[{from.x, from.y, to.x, to.y}] = curves.size();
      curves.push_back(part);
    } else if (OutlineCurve &crack = curves[twin->second]; part.kind == CurveKind::surface) {
      crack.kind = CurveKind::crack;
      crack.right = part.left;
    } else {
      // A crack has been cut along this border.
      crack.left.zone = part.right.zone;
      crack.right.zone = part.left.zone;
    }
  }
  for (OutlineCurve &curve : curves)
    curve.right.arc = reversed(curve.left.arc);
  return curves;
}

} // namespace weldtip
