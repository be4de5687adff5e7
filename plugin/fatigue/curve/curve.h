#pragma once

#include "load/load_names.h"

#include <weldtip/sn_curve.h>

#include <cmath>

namespace weldtip {

/// H, the factor on sqrt(J) at which the reference curve gives the target curve's life (Gallo et
/// al. 2018, Eq. 13).
inline double correction_factor(const SNCurve &reference, const SNCurve &target, double sqrt_j) {
  return reference.range_on_line(target.cycles_on_line(sqrt_j)) / sqrt_j;
}

} // namespace weldtip
