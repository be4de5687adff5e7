#include "analysis/remaining_life/crack_path.h"

#include "common/numerics.h"
#include "meshing/outline/arcs.h"
#include "model/outline.h"

#include <algorithm>

namespace weldtip {
namespace {

/// An arc that turns less is drawn straight, as its centre would be too far for a mesher.
constexpr double least_turn = 1e-4;

Arc drawable(Arc arc) {
  if (std::abs(arc.turn) < least_turn)
    arc.turn = 0;
  return arc;
}

double corner_before(const std::vector<Arc> &path, std::size_t index) {
  return index == 0 ? pi
                    : std::abs(turn_between(path[index - 1].tangent(1), path[index].tangent(0)));
}

/// One arc in place of those from `first` to `last`, if they are within `distance` of it, and the
/// directions at its ends change by less than `corner`.
std::optional<Arc> merged(const std::vector<Arc> &path, std::size_t first, std::size_t last,
                          double distance, double corner) {
  const std::vector<Arc> run(path.begin() + static_cast<long>(first),
                             path.begin() + static_cast<long>(last) + 1);
  const Point middle = with_length(run, length_of(run) / 2).back().to;
  const Arc arc = drawable({run.front().from, run.back().to,
                            2 * turn_between(middle - run.front().from, run.back().to - middle)});
  const auto keeps = [corner](Vector a, Vector b) { return std::abs(turn_between(a, b)) < corner; };
  if (!keeps(arc.tangent(1), run.back().tangent(1)) ||
      (corner_before(path, first) < 4 * corner && !keeps(arc.tangent(0), run.front().tangent(0))))
    return {};
  for (const Arc &part : run)
    for (const Point point : {part.from, part.point(0.5)})
      if (distance_to_arc(arc, point) > distance)
        return {};
  return arc;
}

} // namespace

CrackPath::CrackPath(Point start, Vector direction)
    : start_(start), directions_{{0}, {std::atan2(direction.y, direction.x)}} {}

void CrackPath::aim(double angle, double root_turn) {
  if (smooth_steps() == 0 || std::abs(angle - this->angle()) > slight_corner) {
    directions_ = {{length()}, {angle}};
    root_turn_ = root_turn;
  } else
    directions_.values.back() = angle;
}

double CrackPath::angle_at(const Profile &directions, double length) {
  const auto root = [&](double at) { return std::sqrt(at - directions.positions.front()); };
  const std::size_t count = directions.values.size();
  const std::size_t first = count - std::min<std::size_t>(count, 3);
  double angle = 0;
  for (std::size_t i = first; i < count; ++i) {
    double weight = 1;
    for (std::size_t j = first; j < count; ++j)
      if (j != i)
        weight *= (root(length) - root(directions.positions[j])) /
                  (root(directions.positions[i]) - root(directions.positions[j]));
    angle += weight * (directions.values[i] - directions.values.back());
  }
  return directions.values.back() + angle;
}

double CrackPath::expected_angle(double step) const {
  return smooth_steps() == 0 ? angle() + root_turn_ * std::sqrt(step)
                             : angle_at(directions_, length() + step);
}

Arc CrackPath::next_arc(double step, double end_angle) const {
  Profile directions = directions_;
  directions.add(length() + step, end_angle);
  // Over the root u of the length, the mean has the weight 2 u, and Gauss's rule is exact.
  const double kink = directions.positions.front();
  const double from = std::sqrt(length() - kink);
  const double to = std::sqrt(length() + step - kink);
  double half_turn = 0;
  for (const QuadraturePoint &point : gauss_rule(2)) {
    const double root = from + point.position * (to - from);
    half_turn += point.weight * 2 * root / (from + to) *
                 (end_angle - angle_at(directions, kink + root * root));
  }
  const double chord = half_turn == 0 ? step : step * std::sin(half_turn) / half_turn;
  return drawable({end(), end() + chord * unit_vector(end_angle - half_turn), 2 * half_turn});
}

void CrackPath::add(double step, double end_angle) {
  arcs_.push_back(next_arc(step, end_angle));
  directions_.add(length() + step, end_angle);
}

double length_of(const std::vector<Arc> &path) {
  double length = 0;
  for (const Arc &arc : path)
    length += arc.length();
  return length;
}

std::vector<Arc> with_length(const std::vector<Arc> &path, double length) {
  std::vector<Arc> cut;
  for (std::size_t i = 0; i < path.size() && length > 0; ++i) {
    const double share = length / path[i].length();
    const bool is_last = share < 1 + 1e-9 || i + 1 == path.size();
    cut.push_back(is_last ? Arc{path[i].from, path[i].point(share), share * path[i].turn}
                          : path[i]);
    length = is_last ? 0 : length - path[i].length();
  }
  return cut;
}

std::vector<Arc> simplified(const std::vector<Arc> &path, double share) {
  std::vector<Arc> fewer;
  // The arc at the tip merges with others only if they all lie on it.
  double behind = 0;
  for (std::size_t end = path.size(); end > 0;) {
    std::size_t first = end - 1;
    Arc longest = path[first];
    for (; first > 0; --first) {
      // Far behind the tip a corner does no harm, and costs fewer cells than more arcs would.
      const double corner = behind > 5 * (longest.length() + path[first - 1].length())
                                ? 3 * slight_corner
                                : slight_corner / 4;
      const std::optional<Arc> arc =
          corner_before(path, first) < 4 * corner
              ? merged(path, first - 1, end - 1, share * behind + 1e-9 * longest.length(), corner)
              : std::nullopt;
      if (!arc)
        break;
      longest = *arc;
    }
    fewer.push_back(longest);
    behind += longest.length();
    end = first;
  }
  std::reverse(fewer.begin(), fewer.end());
  return fewer;
}

double distance_between(const std::vector<Arc> &a, const std::vector<Arc> &b) {
  double largest = 0;
  double length = 0;
  for (const Arc &arc : with_length(a, std::min(length_of(a), length_of(b)))) {
    length += arc.length();
    largest = std::max(largest, norm(arc.to - with_length(b, length).back().to));
  }
  return largest;
}

} // namespace weldtip
