#pragma once

#include <weldtip/solution.h>

#include <algorithm>

namespace weldtip {

/// A tip with less than this share of the largest J has a life orders of magnitude longer. Its
/// errors are judged against this share, not against its own J, which may be near zero.
inline constexpr double minor_tip_share = 0.01;

/// The gradients of the rings' weights, which point along the position.
class RingWeights {
public:
  explicit RingWeights(const std::vector<Ring> &rings) {
    for (const Ring &ring : rings)
      inverse_squares_.push_back(1 / (ring.radius * ring.radius));
  }

  /// The weight itself. `square` is that of the radius.
  double weight(std::size_t ring, double square) const {
    const double rest = std::max(0.0, 1 - square * inverse_squares_[ring]);
    return rest * rest * rest * rest;
  }

  /// Times the position, this is Ring::weight_gradient(). `square` is that of the radius.
  double slope_over_radius(std::size_t ring, double square) const {
    const double rest = std::max(0.0, 1 - square * inverse_squares_[ring]);
    return -8 * inverse_squares_[ring] * rest * rest * rest;
  }

private:
  std::vector<double> inverse_squares_;
};

/// J on each ring. Rice 1968 has it as an integral along a path around the tip. With a weight q
/// that is one at the tip and zero on the rim, the divergence theorem turns that into the area
/// integral of (sigma_ij du_i/dx_1 - W delta_1j) dq/dx_j, where W is the strain energy density.
/// Faces with the outward normal m and the traction t add the integral of q (W m_1 - t_i du_i/dx_1)
/// along them. It holds for any law that has an energy, and with the first Piola stress for any
/// rotation.
std::vector<double> j_integrals(const Tip &tip);

} // namespace weldtip
