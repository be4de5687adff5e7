#include "model/tip_faces.h"

#include <algorithm>

namespace weldtip {
namespace {

/// Seen from the tip, one crack's faces may part by the first angle and overlap by the second. They
/// do so where each has nodes of its own on a curve, and in a cusp.
constexpr double widest_parting = 0.02;
constexpr double widest_overlap = 0.002;

} // namespace

const Arc &FaceLine::arc_at(double radius) const {
  return *std::partition_point(arcs_.begin(), arcs_.end() - 1, [radius](const Arc &arc) {
    return dot(arc.to, arc.to) < radius * radius;
  });
}

FaceLine::Place FaceLine::at(double radius) const {
  const Arc &arc = arc_at(radius);
  const double first = norm(arc.from);
  const double span = norm(arc.to) - first;
  // Along so flat an arc the radius is nearly linear, so the chord's slope serves Newton's method.
  double share = std::clamp((radius - first) / span, 0.0, 1.0);
  for (unsigned step = 0; step < 20; ++step) {
    const double miss = radius - norm(arc.point(share));
    if (std::abs(miss) <= 1e-12 * radius || (share == 1 && miss > 0))
      break;
    share = std::clamp(share + miss / span, 0.0, 1.0);
  }
  return {arc.point(share), arc.tangent(share)};
}

double FaceLine::angle(double radius) const {
  const Point point = at(radius).position;
  return point.x < 0 ? std::atan(point.y / point.x) : 0;
}

bool FaceLine::holds(Point a, Point b) const {
  const double length = norm(b - a);
  const double nearer = std::min(norm(a), norm(b));
  if (a.x + b.x >= 0 || nearer >= end())
    return false;
  // In the frame at its start, a circle of curvature k is y = k (x^2 + y^2) / 2.
  const Arc &arc = arc_at(nearer + 1e-3 * length);
  const Frame start(arc.from, arc.tangent(0));
  const auto offset = [&](Point point) {
    const Point local = start.local_point(point);
    return std::abs(local.y - arc.turn / arc.length() * dot(local, local) / 2);
  };
  return std::max(offset(a), offset(b)) < 1e-4 * length;
}

double TipFaces::continued_angle(double radius, double angle) const {
  if (!is_curved || std::abs(angle) < 0.75 * pi)
    return angle;
  const double cut = (upper.angle(radius) + lower.angle(radius)) / 2;
  return angle > pi + cut ? angle - 2 * pi : angle < cut - pi ? angle + 2 * pi : angle;
}

bool TipFaces::is_beyond_cut(Point point) const {
  return is_curved && std::abs(point.y) < -point.x &&
         std::abs(continued_angle(norm(point), std::atan2(point.y, point.x))) > pi;
}

double TipFaces::common_end() const {
  const double end = std::min(upper.end(), lower.end());
  std::vector<double> radii;
  for (const FaceLine *const face : {&upper, &lower})
    for (const Arc &arc : face->arcs())
      for (const Point point : {arc.point(0.5), arc.to})
        radii.push_back(std::min(norm(point), end));
  std::sort(radii.begin(), radii.end());

  const auto is_apart = [this](double radius) {
    const double parting = lower.angle(radius) - upper.angle(radius);
    return parting > widest_parting || parting < -widest_overlap;
  };
  const auto first = std::find_if(radii.begin(), radii.end(), is_apart);
  if (first == radii.end())
    return end;
  double inner = first == radii.begin() ? 0 : first[-1];
  double outer = *first;
  for (unsigned step = 0; step < 40; ++step) {
    const double middle = (inner + outer) / 2;
    (is_apart(middle) ? outer : inner) = middle;
  }
  return inner;
}

} // namespace weldtip
