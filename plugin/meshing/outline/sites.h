#pragma once

#include "meshing/outline/bends.h"

#include <weldtip/weld_place.h>

namespace weldtip {

/// A corner that turns by less is no toe. The flattest toe of a built-in joint has 5 degrees.
inline constexpr double flattest_toe = to_radians(4.5);

/// A toe or a root, and the part of the outline that it is.
struct Site {
  WeldPlace place;
  Bend bend;
  /// False for a root, a hole or a groove.
  bool is_corner = false;
  /// The model's Toe there.
  std::optional<Toe> toe = {};
  /// Of a rounded toe of a circular cap, whose detail puts the sharp toe on the cap's tangent. The
  /// cap then keeps its flank angle when the toe's radius changes.
  bool is_cap_toe = false;
};

/// The places of a model with their names: the toes, then the roots.
std::vector<Site> find_sites(const Model &model, const BodyOutline &outline);

/// Sorts the sites, numbers those that have no name, and makes all names unique.
void name_sites(std::vector<Site> &sites);

} // namespace weldtip
