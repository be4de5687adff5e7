#include "meshing/outline/roughness.h"

#include "common/box_tree.h"
#include "meshing/outline/bends.h"
#include "meshing/outline/fit_arcs.h"

#include <algorithm>

namespace weldtip {
namespace {

/// A dent turns the surface into the material and out again, each by at least this angle. Even
/// so flat a corner keeps the stress of a notch beside it from converging.
constexpr double least_dent_angle = to_radians(0.3);
/// In mm. Toes that are further apart than this each have room for the reference radius of 1 mm.
constexpr double widest_dent_pitch = 2.5;
/// No drawn weld has this many toes in a row at that pitch.
constexpr std::size_t fewest_rough_dents = 6;

/// Tells the parts of an outline that a scan may have drawn from those that must keep their shape.
class ScannedSurface {
public:
  explicit ScannedSurface(const BodyOutline &outline)
      : outline_(outline), starts_(starts_of(outline)), fixed_(fixed_points_of(outline)) {}

  /// Parts a loop into chains. Each is a row of short pieces of the surface that have the same
  /// names and zone, or else a single piece.
  std::vector<Chain> runs_of(const Chain &loop) const {
    const auto joins_previous = [&](std::size_t i) {
      const OutlinePiece &previous = loop[(i + loop.size() - 1) % loop.size()];
      const OutlinePiece &piece = loop[i % loop.size()];
      return std::max(previous.arc.length(), piece.arc.length()) < widest_dent_pitch &&
             may_join(previous, piece);
    };
    std::size_t first = 0;
    while (first < loop.size() && joins_previous(first))
      ++first;
    std::vector<Chain> runs;
    for (std::size_t i = first; i < first + loop.size(); ++i) {
      if (runs.empty() || !joins_previous(i))
        runs.emplace_back();
      runs.back().push_back(loop[i % loop.size()]);
    }
    return runs;
  }

  /// True if one piece may replace two that follow each other.
  bool may_join(const OutlinePiece &first, const OutlinePiece &second) const {
    return may_move(first) && may_move(second) && first.names == second.names &&
           first.zone == second.zone && count_at(fixed_, second.arc.from) == 0;
  }

private:
  static std::vector<Point> starts_of(const BodyOutline &outline) {
    std::vector<Point> starts;
    for (const Chain &loop : outline.loops)
      for (const OutlinePiece &piece : loop)
        starts.push_back(piece.arc.from);
    return starts;
  }

  static std::vector<Point> fixed_points_of(const BodyOutline &outline) {
    std::vector<Point> points = outline.anchors();
    for (const ZoneBorder &border : outline.borders)
      points.insert(points.end(), {border.arc.from, border.arc.to});
    return points;
  }

  std::size_t count_at(const BoxTree &tree, Point point) const {
    return tree.overlapping(Box::around(point, outline_.tolerance())).size();
  }

  /// The loop passes each vertex of a crack's faces twice.
  bool may_move(const OutlinePiece &piece) const {
    return !outline_.is_on_plane(piece) && !outline_.is_held(piece) &&
           !outline_.has_traction(piece) && count_at(starts_, piece.arc.from) < 2 &&
           count_at(starts_, piece.arc.to) < 2;
  }

  const BodyOutline &outline_;
  BoxTree starts_;
  BoxTree fixed_;
};

/// The points of a run at which the surface stops turning into the material.
std::vector<Point> dents_of(const Chain &run) {
  std::vector<Point> dents;
  // The angle is counted from the last reversal. A smaller swing back is no reversal.
  bool is_turning_in = false;
  double swing_back = 0;
  const auto turn_in = [&](double angle, Point point) {
    swing_back = std::max(0.0, swing_back + (is_turning_in ? -angle : angle));
    if (swing_back < least_dent_angle)
      return;
    is_turning_in = !is_turning_in;
    swing_back = 0;
    if (!is_turning_in)
      dents.push_back(point);
  };
  for (std::size_t i = 0; i < run.size(); ++i) {
    if (i > 0)
      turn_in(kink_between(run[i - 1].arc, run[i].arc), run[i].arc.from);
    turn_in(-run[i].arc.turn, run[i].arc.point(0.5));
  }
  return dents;
}

/// A scan usually ends on a plate that is drawn as one long line. This makes the flat end of the
/// scan a part of that line, as the hot-spot stress is read along a straight surface.
void join_collinear_lines(Chain &loop, const ScannedSurface &surface, double tolerance) {
  constexpr double largest_kink = to_radians(3);
  for (std::size_t i = 0; i < loop.size() && loop.size() > 3;) {
    const std::size_t next = (i + 1) % loop.size();
    Arc &first = loop[i].arc;
    const Arc &second = loop[next].arc;
    if (first.turn == 0 && second.turn == 0 && surface.may_join(loop[i], loop[next]) &&
        std::abs(kink_between(first, second)) < largest_kink &&
        distance_to_segment(first.to, first.from, second.to) < tolerance) {
      first.to = second.to;
      loop.erase(loop.begin() + static_cast<long>(next));
    } else
      ++i;
  }
}

std::size_t count_pieces(const BodyOutline &outline) {
  std::size_t count = 0;
  for (const Chain &loop : outline.loops)
    count += loop.size();
  return count;
}

} // namespace

std::optional<RoughStretch> find_rough_stretch(const BodyOutline &outline) {
  const ScannedSurface surface(outline);
  RoughStretch roughest;
  for (const Chain &loop : outline.loops) {
    RoughStretch stretch;
    for (const Chain &run : surface.runs_of(loop))
      for (const Point dent : dents_of(run)) {
        if (stretch.dents == 0 || norm(dent - stretch.to) > widest_dent_pitch)
          stretch = {dent, dent, 0};
        stretch.to = dent;
        if (++stretch.dents > roughest.dents)
          roughest = stretch;
      }
  }
  return roughest.dents >= fewest_rough_dents ? std::optional(roughest) : std::nullopt;
}

BodyOutline smoothed(BodyOutline outline, double tolerance) {
  const ScannedSurface surface(outline);
  for (Chain &loop : outline.loops) {
    Chain fitted;
    for (const Chain &run : surface.runs_of(loop)) {
      const std::vector<Arc> arcs = run.size() > 1 ? fit_arcs(run, tolerance) : std::vector<Arc>();
      if (arcs.empty() || arcs.size() >= run.size())
        fitted.insert(fitted.end(), run.begin(), run.end());
      else
        for (const Arc &arc : arcs)
          fitted.push_back({arc, run.front().names, run.front().zone});
    }
    join_collinear_lines(fitted, surface, tolerance);
    loop = fitted;
  }
  return outline;
}

std::optional<double> smoothing_tolerance(const BodyOutline &outline) {
  // A tolerance that is within the noise leaves many pieces that the next larger one removes. Once
  // that no longer happens, the larger one is clear of the noise.
  std::optional<std::size_t> pieces_before;
  for (const double tolerance : {0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}) {
    const BodyOutline trial = smoothed(outline, tolerance);
    const bool is_rough = find_rough_stretch(trial).has_value();
    if (!is_rough && pieces_before && *pieces_before <= count_pieces(trial) + 2)
      return tolerance;
    pieces_before = is_rough ? std::nullopt : std::optional(count_pieces(trial));
  }
  return {};
}

} // namespace weldtip
