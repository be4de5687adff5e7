#pragma once

#include <weldtip/model.h>
#include <weldtip/weld_place.h>

namespace weldtip {

/// A place that can crack although the outline has no corner or tip there.
struct SmoothPlace {
  WeldPlace place;
  /// For a plain surface, the name of the toe that it lies opposite.
  std::string opposite_toe = {};
};

/// The root of each butt weld from one side, and the plain surface opposite each toe whose plate
/// has no other weld there. `drawn` are the places of the outline.
std::vector<SmoothPlace> find_smooth_places(const Model &model,
                                            const std::vector<WeldPlace> &drawn);

/// The detail of the plain surface opposite a toe, where the bending has the other sign. It keeps
/// the toe's position, by which it is found again under another load.
WeldDetail opposite_detail(WeldDetail toe);

} // namespace weldtip
