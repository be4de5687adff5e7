#pragma once

#include <weldtip/arc.h>

#include <vector>

namespace weldtip {

/// One face of a crack in its tip's frame, as arcs that lead away from the tip. It turns so little
/// that each radius names one point of it.
class FaceLine {
public:
  /// A point of the face, and the unit tangent there that points away from the tip.
  struct Place {
    Point position;
    Vector tangent;
  };

  void add(const Arc &arc) { arcs_.push_back(arc); }
  const std::vector<Arc> &arcs() const { return arcs_; }
  /// The radius of its far end.
  double end() const { return arcs_.empty() ? 0 : norm(arcs_.back().to); }

  /// Beyond the far end, it is that end.
  Place at(double radius) const;
  /// The polar angle of that place, anticlockwise from the line behind the tip.
  double angle(double radius) const;
  /// Whether a piece of one edge of the mesh, which has these ends, lies on the face.
  bool holds(Point a, Point b) const;

private:
  const Arc &arc_at(double radius) const;

  std::vector<Arc> arcs_;
};

/// The two faces behind a tip, as far as they have no corner.
struct TipFaces {
  /// With the material at the polar angle pi, and at minus pi.
  FaceLine upper;
  FaceLine lower;
  /// Whether they leave the line behind the tip within its clearance.
  bool is_curved = false;

  /// The polar angle of a point, continued beyond plus or minus pi so that it jumps at the crack.
  double continued_angle(double radius, double angle) const;
  /// Whether that angle is beyond plus or minus pi.
  bool is_beyond_cut(Point point) const;
  /// The radius up to which the two faces lie on each other, or nearly so.
  double common_end() const;
};

} // namespace weldtip
