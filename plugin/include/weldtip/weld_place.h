#pragma once

#include <weldtip/weld_detail.h>

#include <optional>
#include <string>

namespace weldtip {

/// A toe or a root of a joint, as an assessment finds it in the joint's outline.
struct WeldPlace {
  /// A `surface` is the plain side of a plate, opposite a toe. Design methods are not asked about
  /// it: the assessment checks it on the curve of the parent metal.
  enum class Kind { toe, root, surface };

  /// No two places of a joint have the same.
  std::string name;
  Kind kind = Kind::toe;
  /// The corner that a toe has when it is sharp, or the tip of a root.
  Point position;
  /// Of unit length. At a toe it runs along the plate's surface, away from the weld. At a root it
  /// runs along the ligament.
  Vector along;
  /// At a toe, the unit normal into the plate.
  Vector inward;
  /// The angle between the flanks, in radians: 3 pi / 4 at a fillet of 45 degrees, and 0 at a root.
  double opening = 0;
  /// Of a toe that is drawn rounded, in mm.
  std::optional<double> radius = {};
  /// Of the plate under a toe, or of the thinner part beside a root, in mm.
  double thickness = 0;
  /// What the geometry says of it, if anything.
  std::optional<WeldDetail> detail = {};
};

} // namespace weldtip
