#pragma once

#include <weldtip/section_stress.h>

#include <cmath>

namespace weldtip {

/// A rectangular ligament under this stress has a plastic hinge when the result reaches the flow
/// stress (Willoughby 1989). The shear counts with the membrane stress, by von Mises' rule.
inline double reference_stress_of(const SectionStress &ligament) {
  const auto &[membrane, bending, shear] = ligament;
  return (std::abs(bending) +
          std::sqrt(bending * bending + 9 * (membrane * membrane + 3 * shear * shear))) /
         3;
}

} // namespace weldtip
