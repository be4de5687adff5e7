#include "meshing/outline/loop_edit.h"

#include "meshing/outline/arcs.h"
#include "model/outline.h"

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

Arc flipped(const Arc &arc) { return {{-arc.to.x, arc.to.y}, {-arc.from.x, arc.from.y}, arc.turn}; }

long winding_number(const Chain &loop, Point point) {
  double angle = 0;
  for (const OutlinePiece &piece : loop) {
    const std::vector<Point> line = piece.arc.polyline();
    for (std::size_t i = 0; i + 1 < line.size(); ++i)
      angle += turn_between(line[i] - point, line[i + 1] - point);
  }
  return std::lround(angle / (2 * pi));
}

Point nearest_of(const Chain &loop, Point point) {
  Point nearest = loop.front().arc.from;
  for (const OutlinePiece &piece : loop)
    if (const Point own = nearest_on(piece.arc, point); norm(own - point) < norm(nearest - point))
      nearest = own;
  return nearest;
}

Box box_around_loops(const Chain &first, const Chain &second) {
  std::vector<Point> corners;
  for (const Chain *loop : {&first, &second})
    for (const OutlinePiece &piece : *loop) {
      const Box box = box_around(piece.arc);
      corners.insert(corners.end(), {box.lower, box.upper});
    }
  return Box::around(corners);
}

/// Tells what an edit of one loop has done to a point.
struct LoopChange {
  const Chain &before;
  const Chain &after;
  double tolerance;
  /// The edit has changed nothing outside this box.
  Box reach = box_around_loops(before, after).widened(tolerance);

  bool is_on(const Chain &loop, Point point) const {
    return norm(nearest_of(loop, point) - point) <= tolerance;
  }
  bool has_left_surface(Point point) const {
    return reach.contains(point) && is_on(before, point) && !is_on(after, point);
  }
  /// Whether a point that was in the body or on it is now outside.
  bool is_cut_away(Point point) const {
    if (!reach.contains(point) || is_on(after, point))
      return false;
    const Arc &arc = after.front().arc;
    return winding_number(after, point) !=
           winding_number(after, arc.point(0.5) + (arc.turn == 0 ? 1e-6 : 2e-2) * arc.length() *
                                                      perpendicular(arc.tangent(0.5)));
  }
};

std::vector<ZoneBorder> fit_borders(const std::vector<ZoneBorder> &borders,
                                    const std::vector<Arc> &added, const LoopChange &change) {
  std::vector<ZoneBorder> fitted;
  for (const ZoneBorder &border : borders) {
    std::map<double, Point> cuts{{1.0, border.arc.to}};
    for (const Arc &arc : added)
      for (const Point point : crossings(border.arc, arc, change.tolerance / 100))
        if (std::min(norm(point - border.arc.from), norm(point - border.arc.to)) > change.tolerance)
          cuts.emplace(coordinates_on(border.arc, point).share, point);
    Point from = border.arc.from;
    double reached = 0;
    for (const auto &[share, to] : cuts) {
      Arc part{from, to, (share - reached) * border.arc.turn};
      from = to;
      reached = share;
      if (norm(part.to - part.from) <= change.tolerance || change.is_cut_away(part.point(0.5)))
        continue;
      for (Point *end : {&part.from, &part.to})
        if (change.has_left_surface(*end))
          *end = nearest_of(change.after, *end);
      fitted.push_back({part, border.left, border.right});
    }
  }
  return fitted;
}

void fit_points(Model &conditions, Point own_tip, const std::vector<Arc> &added,
                const LoopChange &change) {
  const auto is_lost = [&](Point point) {
    return change.reach.contains(point) &&
           (change.has_left_surface(point) || change.is_cut_away(point) ||
            std::any_of(added.begin(), added.end(), [&](const Arc &arc) {
              return distance_to_arc(arc, point) <= change.tolerance;
            }));
  };
  for (const CrackTip &tip : conditions.tips)
    if (norm(tip.position - own_tip) > change.tolerance && is_lost(tip.position))
      throw Misfit("it would reach the tip of a crack");
  for (const PointForce &force : conditions.point_forces)
    if (is_lost(force.position))
      throw Misfit("a force acts there");
  for (Pin &pin : conditions.pins) {
    if (!is_lost(pin.position))
      continue;
    if (pin.radius > 0 || pin.displacement != 0)
      throw Misfit("a point is held there");
    // It only stops a rigid motion, which it can do at the nearest corner as well.
    const Point old = pin.position;
    double least = std::numeric_limits<double>::infinity();
    for (const OutlinePiece &piece : change.after)
      if (const double distance = norm(piece.arc.from - old); distance < least) {
        least = distance;
        pin.position = piece.arc.from;
        pin.inward = piece.arc.tangent(0) + 0.01 * perpendicular(piece.arc.tangent(0));
      }
  }
}

double boundary_length(const BodyOutline &outline, const std::string &name) {
  double length = 0;
  for (const Chain &loop : outline.loops)
    for (const OutlinePiece &piece : loop)
      length += piece.names.count(name) > 0 ? piece.arc.length() : 0;
  return length;
}

/// Loads that were in balance must stay so, where a flank that carries one has another length.
void fit_tractions(BodyOutline &edited, const BodyOutline &original) {
  for (Traction &traction : edited.conditions.tractions) {
    const double length = boundary_length(edited, traction.boundary);
    const double old_length = boundary_length(original, traction.boundary);
    if (std::abs(length - old_length) > 0.5 * old_length)
      throw Misfit("a traction acts there");
    if (std::abs(length - old_length) > edited.tolerance())
      traction.value = [value = traction.value, factor = old_length / length](Point point) {
        return factor * value(point);
      };
  }
}

} // namespace

LoopEdit::LoopEdit(const BodyOutline &outline, const Bend &bend)
    : outline_(outline), end_(bend.after.arc.from) {
  const Arc &before = bend.before.arc;
  // At a crack, two pieces may end at one point. Their directions tell them apart.
  double best = 0;
  for (std::size_t number = 0; number < outline.loops.size(); ++number) {
    const Chain &loop = outline.loops[number];
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const std::size_t after = (i + 1 + bend.pieces.size()) % loop.size();
      const double likeness = dot(loop[i].arc.tangent(1), before.tangent(1));
      if (norm(loop[i].arc.to - before.to) > 0 || likeness <= best ||
          norm(loop[after].arc.from - end_) > 0)
        continue;
      best = likeness;
      loop_ = number;
      chain_.clear();
      for (std::size_t k = 0; k + bend.pieces.size() < loop.size(); ++k)
        chain_.push_back(loop[(after + k) % loop.size()]);
    }
  }
  if (chain_.empty())
    throw Misfit("the notch of another place has taken its room");
}

void LoopEdit::flip() {
  is_flipped_ = !is_flipped_;
  std::reverse(chain_.begin(), chain_.end());
  for (OutlinePiece &piece : chain_)
    piece.arc = flipped(piece.arc);
  for (Arc &arc : added_)
    arc = flipped(arc);
}

void LoopEdit::end_at(Point point, std::size_t count) {
  if (count + 2 > chain_.size())
    throw Misfit("the body is too small");
  chain_.resize(chain_.size() - count);
  Arc &last = chain_.back().arc;
  const double share = coordinates_on(last, point).share;
  if (norm(point - last.from) <= 10 * outline_.tolerance()) {
    chain_.pop_back();
    chain_.back().arc.to = point;
    return;
  }
  if (share < 0)
    throw Misfit("a flank is too short");
  if (share > 1 && norm(point - last.to) > 10 * outline_.tolerance())
    added_.push_back({last.to, point, (share - 1) * last.turn});
  last = ending_at(last, point);
}

void LoopEdit::append(const Arc &arc, std::set<std::string> names) {
  for (const Traction &traction : outline_.conditions.tractions)
    names.erase(traction.boundary);
  chain_.push_back({arc, std::move(names)});
  added_.push_back(arc);
}

BodyOutline LoopEdit::finish() {
  if (is_flipped_)
    flip();
  BodyOutline edited = outline_;
  edited.loops[loop_] = chain_;
  const double tolerance = outline_.tolerance();
  const LoopChange change{outline_.loops[loop_], chain_, 100 * tolerance};
  for (std::size_t i = 0; i < edited.loops.size(); ++i) {
    if (i != loop_ && change.is_cut_away(edited.loops[i].front().arc.from))
      throw Misfit("it would swallow a hole or a crack");
    for (const OutlinePiece &piece : edited.loops[i])
      for (const Arc &arc : added_)
        for (const Point point : crossings(arc, piece.arc, tolerance))
          if (std::min(norm(point - arc.from), norm(point - arc.to)) > change.tolerance &&
              (i != loop_ || distance_to_arc(piece.arc, arc.point(0.37)) > change.tolerance))
            throw Misfit("it would cut through another surface");
  }
  edited.borders = fit_borders(outline_.borders, added_, change);
  fit_points(edited.conditions, end_, added_, change);
  fit_tractions(edited, outline_);
  return edited;
}

} // namespace weldtip
