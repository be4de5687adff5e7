#pragma once

#include <weldtip/arc.h>
#include <weldtip/profile.h>

namespace weldtip {

/// The way that one tip has grown: an arc for each step.
///
/// K_II = 0 fixes the direction at the end of each step. Between those, the direction is a parabola
/// in the root of the length since the last kink, as it starts as that root. Each arc has the mean
/// direction of that parabola, and its direction at the end. That is the implicit Adams method of
/// third order, and leaves only slight corners between the arcs.
class CrackPath {
public:
  CrackPath(Point start, Vector direction);

  const std::vector<Arc> &arcs() const { return arcs_; }
  double length() const { return directions_.positions.back(); }
  Point end() const { return arcs_.empty() ? start_ : arcs_.back().to; }
  /// In which it goes on, in radians from the x axis.
  double angle() const { return directions_.values.back(); }
  /// The steps since the last kink.
  std::size_t smooth_steps() const { return directions_.values.size() - 1; }

  /// Lets it go on at another angle, from which it will turn by `root_turn` times the root of the
  /// length. A slight change makes no kink.
  void aim(double angle, double root_turn);
  /// The angle at the end of the next step, by extrapolation.
  double expected_angle(double step) const;
  Arc next_arc(double step, double end_angle) const;
  void add(double step, double end_angle);

private:
  /// The polynomial through the last three directions, at a length of the path.
  static double angle_at(const Profile &directions, double length);

  Point start_;
  std::vector<Arc> arcs_;
  /// Against the length of the path, from the last kink on.
  Profile directions_;
  double root_turn_ = 0;
};

/// A corner of up to so many radians counts as smooth, as it does for a mesh.
inline constexpr double slight_corner = 0.02;

double length_of(const std::vector<Arc> &path);

/// The path cut at a length, or with its last arc continued to it.
std::vector<Arc> with_length(const std::vector<Arc> &path, double length);

/// Fewer arcs for the same path, so that its mesh does not grow with the steps. Its end and its
/// kinks stay. A point moves by at most `share` of its distance from the end.
std::vector<Arc> simplified(const std::vector<Arc> &path, double share);

/// The largest distance of one path from another, as far as both go.
double distance_between(const std::vector<Arc> &a, const std::vector<Arc> &b);

} // namespace weldtip
