#pragma once

#include <weldtip/solution.h>

namespace weldtip {

/// The contact points of one crack, in their order along it. It starts at a tip, if it has one.
struct ContactCrack {
  std::string name;
  std::vector<ContactPoint> points;
  /// The tips at its start and at its end. Null at a mouth.
  const Tip *first_tip = nullptr;
  const Tip *last_tip = nullptr;
};

/// Sorts Solution::contact into cracks. Their tips point into the solution.
std::vector<ContactCrack> contact_cracks(const Solution &solution);

/// Whether the faces of any crack press on each other.
bool has_pressed_faces(const Solution &solution);

} // namespace weldtip
