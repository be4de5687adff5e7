#pragma once

#include <weldtip/profile.h>

#include <array>

// Stress intensity factors of a crack of depth a in a plate of thickness t, from the stress of the
// uncracked plate against the depth x. The aspect is a / c, with c half the length at the surface.
//
// By superposition, K is that of the same stress as a pressure on the crack's faces. So it is the
// integral from 0 to a of stress(x) m(x, a), where the weight function m is K under a pair of unit
// forces at x. doc/bibliography.md says which of these formulas were seen, and which are recalled.
namespace weldtip {

/// The deepest point of the weight functions' range, as a share of the thickness.
inline constexpr double deepest_crack = 0.8;
/// Beyond this share the published solutions of a semi-ellipse differ by up to a tenth.
inline constexpr double deepest_agreed_crack = 0.6;

/// The weight function of an edge crack in a strip (Tada 2000), with z = x / a and d = a / t:
///
///   m = 2 / sqrt(pi a) (g1 + g2 z + g3 z^2 + g4 z^3) / ((1 - d)^(3/2) sqrt(1 - z^2)).
class EdgeCrack {
public:
  EdgeCrack(double depth, double thickness);

  double intensity(const Profile &stress) const;
  /// K under a unit stress on the faces from the surface to `x`.
  double intensity_up_to(double x) const;

private:
  double depth_;
  /// m = (sum of these times (x / a)^n) / (a sqrt(1 - (x / a)^2)).
  std::array<double, 4> coefficients_{};
};

struct SurfaceCrackFactors {
  double deepest = 0;
  double surface = 0;
};

/// The weight functions of a semi-elliptical crack (Shen 1991), on the reference solutions of
/// Wang 1995, and on those of Newman 1981b above an aspect of 1. Below an aspect of 0.05 the
/// deepest point goes over into the edge crack, which an aspect of 0 is.
SurfaceCrackFactors surface_crack_intensity(const Profile &stress, double depth, double aspect,
                                            double thickness);

/// K in a wide plate (Newman 1981b), under a membrane stress and a bending stress.
SurfaceCrackFactors newman_raju(double membrane, double bending, double depth, double aspect,
                                double thickness);

} // namespace weldtip
