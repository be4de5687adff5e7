#pragma once

#include "common/box_tree.h"

#include <weldtip/arc.h>

// Plane geometry of lines and arcs. The carrier of an arc is its whole line or circle.
namespace weldtip {

/// Where a point lies, seen from the carrier of an arc.
struct ArcCoordinates {
  /// Of the nearest point of the carrier: from 0 to 1 within the arc.
  double share = 0;
  /// The distance from the carrier, positive on its left.
  double offset = 0;
};

ArcCoordinates coordinates_on(const Arc &arc, Point point);
Point nearest_on(const Arc &arc, Point point);
double distance_to_arc(const Arc &arc, Point point);

inline Arc reversed(const Arc &arc) { return {arc.to, arc.from, -arc.turn}; }
/// The arc, cut short or continued so that it ends at a point of its carrier.
Arc ending_at(const Arc &arc, Point point);
Arc starting_at(const Arc &arc, Point point);

/// The point near `guess` that has the given offsets from two carriers, if there is one.
std::optional<Point> point_at_offsets(const Arc &a, double offset_a, const Arc &b, double offset_b,
                                      Point guess);

/// Where two arcs cross, and each end of one that is within `tolerance` of the other.
std::vector<Point> crossings(const Arc &a, const Arc &b, double tolerance);

/// A box that holds the whole arc.
Box box_around(const Arc &arc);

} // namespace weldtip
