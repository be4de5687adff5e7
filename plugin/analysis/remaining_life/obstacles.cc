#include "analysis/remaining_life/obstacles.h"

#include "meshing/outline/arcs.h"
#include "meshing/outline/outline_curves.h"

#include <algorithm>
#include <tuple>

namespace weldtip {
namespace {

/// All that K needs to be the same around a tip.
std::tuple<double, double, PlaneState, double> stiffness_of(const BodyOutline &outline,
                                                            std::size_t zone, Material material) {
  double thickness = 1;
  for (const std::string &region : outline.zones[zone]) {
    if (const auto own = outline.conditions.materials.find(region);
        own != outline.conditions.materials.end())
      material = own->second;
    if (const auto own = outline.conditions.thicknesses.find(region);
        own != outline.conditions.thicknesses.end())
      thickness = own->second;
  }
  return {material.youngs_modulus, material.poissons_ratio, material.state, thickness};
}

} // namespace

Obstacles::Obstacles(const BodyOutline &outline, const Material &base)
    : tolerance_(outline.tolerance()) {
  // On a plane of symmetry, a tip meets its own mirror image.
  for (const OutlineCurve &curve : curves_of(outline))
    if (curve.kind != OutlineCurve::Kind::border)
      add(curve.left.arc, curve.kind == OutlineCurve::Kind::crack || outline.is_on_plane(curve.left)
                              ? GrowthEnd::another_crack
                              : GrowthEnd::surface);
  for (const ZoneBorder &border : outline.borders)
    if (stiffness_of(outline, border.left, base) != stiffness_of(outline, border.right, base))
      add(border.arc, GrowthEnd::another_material);
  // Half of a body has no crack with two faces on its plane of symmetry, but it has the tip.
  for (const CrackTip &tip : outline.conditions.tips)
    pieces_.insert(pieces_.begin(), {tip.position, tip.position, GrowthEnd::another_crack});
}

void Obstacles::add(const Arc &arc, GrowthEnd end) {
  const std::vector<Point> points = arc.polyline();
  for (std::size_t i = 0; i + 1 < points.size(); ++i)
    pieces_.push_back({points[i], points[i + 1], end});
}

void Obstacles::add_crack(const std::vector<Arc> &path) {
  for (const Arc &arc : path)
    add(arc, GrowthEnd::another_crack);
  if (!path.empty())
    pieces_.insert(pieces_.begin(), {path.back().to, path.back().to, GrowthEnd::another_crack});
}

std::vector<Obstacles::Piece> Obstacles::ahead_of(const Frame &tip) const {
  std::vector<Piece> ahead;
  for (const Piece &piece : pieces_) {
    Point from = tip.local_point(piece.from);
    Point to = tip.local_point(piece.to);
    if (from.x > to.x)
      std::swap(from, to);
    const bool is_along = to.x > from.x && std::max(std::abs(from.y), std::abs(to.y)) <= tolerance_;
    if (to.x <= tolerance_ || is_along || distance_to_segment({}, from, to) <= tolerance_)
      continue;
    if (from.x < 0)
      from = from + (from.x / (from.x - to.x)) * (to - from);
    ahead.push_back({from, to, piece.end});
  }
  return ahead;
}

Obstacles::Meeting Obstacles::nearest(const Frame &tip) const {
  Meeting least;
  for (const auto &[from, to, end] : ahead_of(tip)) {
    const Point point = norm(to - from) == 0 ? from : nearest_on({from, to}, {});
    if (norm(point) < least.distance - tolerance_)
      least = {norm(point), tip.global_point(point), end};
  }
  return least;
}

Obstacles::Meeting Obstacles::straight_ahead(const Frame &tip) const {
  Meeting least;
  for (const auto &[from, to, end] : ahead_of(tip)) {
    if (std::min(from.y, to.y) > tolerance_ || std::max(from.y, to.y) < -tolerance_)
      continue;
    const double distance =
        from.y == to.y ? from.x
                       : from.x + std::clamp(from.y / (from.y - to.y), 0.0, 1.0) * (to.x - from.x);
    if (distance < least.distance - tolerance_)
      least = {distance, tip.global_point({distance, 0}), end};
  }
  return least;
}

} // namespace weldtip
