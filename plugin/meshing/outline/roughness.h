#pragma once

#include "meshing/outline/body_outline.h"

// A scanned surface is rough: its noise makes a row of small dents, each of which would count as a
// weld toe. See doc/outline.md.
namespace weldtip {

/// A part of a free surface with many small dents in a row.
struct RoughStretch {
  /// The positions of its first and last dent.
  Point from;
  Point to;
  std::size_t dents = 0;
};

/// The rough stretch with the most dents, if the outline has any.
std::optional<RoughStretch> find_rough_stretch(const BodyOutline &outline);

/// Replaces the short pieces of the outline by few lines and arcs, which stay within about
/// `tolerance` of them, in mm. Cracks stay as they are, and so do edges that are held or carry a
/// traction.
BodyOutline smoothed(BodyOutline outline, double tolerance);

/// A round tolerance for smoothed() that removes the roughness. It is empty if that takes
/// more than half a millimetre.
std::optional<double> smoothing_tolerance(const BodyOutline &outline);

} // namespace weldtip
