#pragma once

#include "support/mesh_files.h"

#include <weldtip/tensors.h>

namespace weldtip::tests {

/// A setting of the subsection "Remaining life".
inline std::string growth(const std::string &text) { return "Remaining life/" + text; }

/// Grows a central crack of half length 1 in a plate 2000 times as wide, at 100 MPa.
inline Outcome grow_centre_crack(Settings settings) {
  settings.insert(settings.begin(),
                  {"Analysis=remaining life", "Geometry/Centre cracked plate/Width=4000",
                   "Geometry/Centre cracked plate/Height=4000",
                   "Geometry/Centre cracked plate/Crack angle=0"});
  return run(source("prm/benchmarks/inclined_crack.prm"), settings);
}

/// The exact life of that crack by da/dN = 5.21e-13 dK^3, between two half lengths.
inline double centre_crack_life(double from, double to, double stress = 100) {
  return 2 * (1 / std::sqrt(from) - 1 / std::sqrt(to)) /
         (5.21e-13 * std::pow(stress * std::sqrt(pi), 3));
}

/// The record "remaining_life" of a run that must succeed.
inline Json life_of_growth(const Outcome &outcome) {
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.errors;
  return outcome.results().at("remaining_life");
}

inline Point end_of_tip(const Json &life, std::size_t tip = 0) {
  return {life.at("tips").at(tip).at("x"), life.at("tips").at(tip).at("y")};
}

} // namespace weldtip::tests
