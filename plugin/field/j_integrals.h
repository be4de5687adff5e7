#pragma once

#include <weldtip/solution.h>

namespace weldtip {

/// A tip with less than this share of the largest J has a life orders of magnitude longer. Its
/// errors are judged against this share, not against its own J, which may be near zero.
inline constexpr double minor_tip_share = 0.01;

/// J on each ring: the integral of (sigma_ij du_i/dx_1 - W delta_1j) dq/dx_j.
inline std::vector<double> j_integrals(const Tip &tip) {
  std::vector<double> values(tip.rings.size(), 0.0);
  for (const TipSample &sample : tip.samples) {
    const double energy = contract(sample.stress, sample.gradient) / 2;
    const Vector flux = sample.stress.traction(sample.gradient.d_dx) - Vector{energy, 0};
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] += sample.area * dot(flux, tip.rings[i].weight_gradient(sample.position));
  }
  return values;
}

} // namespace weldtip
