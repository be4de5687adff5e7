#include "fatigue/growth/weight_functions.h"

#include "common/numerics.h"

#include <weldtip/tensors.h>

namespace weldtip {
namespace {

constexpr double flattest_aspect = 0.05;

/// A point of Gauss's rule in an angle from 0 to pi / 2, with x = a sin^2 and dx = 2 a sin cos.
/// That cancels the weight functions' singularities at both ends of the crack, and gathers the
/// points at the surface, where the stress is steep.
struct Node {
  double sine;
  double cosine;
  double weight;
};

const std::vector<Node> &nodes() {
  static const std::vector<Node> all = [] {
    std::vector<Node> made;
    for (const QuadraturePoint &point : gauss_rule(40))
      made.push_back({std::sin(pi / 2 * point.position), std::cos(pi / 2 * point.position),
                      pi / 2 * point.weight});
    return made;
  }();
  return all;
}

/// Q, the square of the ellipse's complete elliptic integral of the second kind, as Newman 1981b
/// approximates it.
double shape_factor(double aspect) {
  return 1 + 1.464 * std::pow(std::min(aspect, 1 / aspect), 1.65);
}

/// K / sqrt(pi a / Q) under a unit stress, and under the stress 1 - x / a.
struct References {
  SurfaceCrackFactors uniform;
  SurfaceCrackFactors falling;
};

/// The fits of Wang 1995 to finite-element results, for d = a / t up to 0.8 and r = a / c from 0.05
/// to 1. Each is c0 + c1 d^2 + c2 d^4 + c3 d^6, with coefficients that depend on r, and at the
/// surface has the factor sqrt(r). In order: the uniform stress at the deepest point and at the
/// surface, and then the falling stress at both.
References wang_lambert(double d, double r) {
  using std::pow;
  const auto series = [q = d * d](double c0, double c1, double c2, double c3) {
    return c0 + q * (c1 + q * (c2 + q * c3));
  };
  return {
      {series(1.0929 + r * (0.2581 + r * (-0.7703 + 0.4394 * r)),
              0.456 + r * (-3.045 + 2.007 * r) + 1 / (0.147 + pow(r, 0.688)),
              0.995 - 1 / (0.027 + r) + 22.0 * pow(1 - r, 9.953),
              -1.459 + 1 / (0.014 + r) - 24.211 * pow(1 - r, 8.071)),
       std::sqrt(r) * series(1.2972 - r * (0.1548 + 0.0185 * r),
                             1.5083 + r * (-1.3219 + 0.5128 * r), -1.101 + 0.879 / (0.157 + r), 0)},
      {series(0.4537 + r * (0.1231 + r * (-0.7412 + 0.4600 * r)),
              -1.652 + r * (1.665 - 0.534 * r) + 1 / (0.198 + pow(r, 0.846)),
              3.418 - 3.126 * r - 1 / (0.041 + r) + 17.259 * pow(1 - r, 9.286),
              -4.228 + 3.643 * r + 1 / (0.020 + r) - 21.924 * pow(1 - r, 9.203)),
       std::sqrt(r) * series(1.2687 + r * (-1.0642 + r * (1.4646 - 0.7250 * r)),
                             1.1207 + r * (-1.2289 + 0.5876 * r),
                             0.190 - 0.608 * r + 0.199 / (0.035 + r), 0)}};
}

/// In a plate of unit thickness, 1 - x / a is a membrane stress 1 - 1 / (2 d) plus a bending stress
/// 1 / (2 d).
References from_newman_raju(double d, double aspect) {
  const double unit = 1 / std::sqrt(pi * d / shape_factor(aspect));
  return {newman_raju(unit, 0, d, aspect, 1),
          newman_raju(unit * (1 - 0.5 / d), unit * 0.5 / d, d, aspect, 1)};
}

/// Wang and Lambert's solutions. Where a deep crack has a higher K by Newman and Raju's, they rise
/// to that over a tenth of the thickness, as neither is known to be nearer the truth.
References higher_if_deep(double d, double aspect) {
  References own = wang_lambert(d, aspect);
  const double share = std::min(1.0, (d - deepest_agreed_crack) / 0.1);
  if (share <= 0)
    return own;
  const SurfaceCrackFactors other = from_newman_raju(d, aspect).uniform;
  for (const auto point : {&SurfaceCrackFactors::deepest, &SurfaceCrackFactors::surface}) {
    const double factor = 1 + share * std::max(0.0, other.*point / own.uniform.*point - 1);
    own.uniform.*point *= factor;
    own.falling.*point *= factor;
  }
  return own;
}

References references(double d, double aspect) {
  if (aspect <= 1)
    return higher_if_deep(d, aspect);
  // The two sources differ by a few percent at the circle. That difference fades out beyond it.
  const References own = from_newman_raju(d, aspect);
  const References theirs = from_newman_raju(d, 1 + 1e-12);
  const References wanted = higher_if_deep(d, 1);
  const double share = std::pow(aspect, -8);
  const auto join = [&](SurfaceCrackFactors References::*load) {
    return SurfaceCrackFactors{
        (own.*load).deepest + share * ((wanted.*load).deepest - (theirs.*load).deepest),
        (own.*load).surface + share * ((wanted.*load).surface - (theirs.*load).surface)};
  };
  return {join(&References::uniform), join(&References::falling)};
}

/// Shen 1991. With z = x / a, the weight functions of the deepest point and of the surface are
///
///   m = 2 / sqrt(2 pi (a - x)) (1 + M1 (1 - z)^(1/2) + M2 (1 - z) + M3 (1 - z)^(3/2)),
///   m = 2 / sqrt(pi x) (1 + N1 z^(1/2) + N2 z + N3 z^(3/2)).
///
/// Each must give back the two reference solutions, which fixes two of its three constants. The
/// third conditions are M2 = 3, for an opening that has no curvature at the mouth, and a surface
/// point's m that is zero at x = a.
SurfaceCrackFactors shen_glinka(const Profile &stress, double depth, double aspect,
                                double thickness) {
  const auto [uniform, falling] = references(depth / thickness, aspect);
  const double q = shape_factor(aspect);
  const double m1 = pi / std::sqrt(2 * q) * (4 * uniform.deepest - 6 * falling.deepest) - 24.0 / 5;
  const double m3 = 2 * (pi / std::sqrt(2 * q) * uniform.deepest - m1 - 4);
  const double n1 = pi / std::sqrt(4 * q) * (30 * falling.surface - 18 * uniform.surface) - 8;
  const double n2 = pi / std::sqrt(4 * q) * (60 * uniform.surface - 90 * falling.surface) + 15;
  const double n3 = -(1 + n1 + n2);

  // z^(1/2) is the node's sine, and (1 - z)^(1/2) its cosine.
  SurfaceCrackFactors sum;
  for (const auto &[sine, cosine, weight] : nodes()) {
    const double load = weight * stress(depth * sine * sine);
    sum.deepest += load * sine * (1 + cosine * (m1 + cosine * (3 + cosine * m3)));
    sum.surface += load * cosine * (1 + sine * (n1 + sine * (n2 + sine * n3)));
  }
  return {4 * std::sqrt(depth / (2 * pi)) * sum.deepest, 4 * std::sqrt(depth / pi) * sum.surface};
}

} // namespace

EdgeCrack::EdgeCrack(double depth, double thickness) : depth_(depth) {
  const double d = depth / thickness;
  const double e = 1 - d;
  const double q = d * d * e * e;
  const double root = e * std::sqrt(e);
  const double fifth = e * e * e * e * e;
  // g1 to g4.
  coefficients_ = {0.46 + 3.06 * d + 0.84 * fifth + 0.66 * q, -3.52 * d * d,
                   6.17 + d * (-28.22 + d * (34.54 - 14.39 * d)) - root - 5.88 * fifth - 2.64 * q,
                   -6.63 + d * (25.16 + d * (-31.04 + 14.41 * d)) + 2 * root + 5.04 * fifth +
                       1.98 * q};
  for (double &coefficient : coefficients_)
    coefficient *= 2 * std::sqrt(depth / pi) / root;
}

double EdgeCrack::intensity(const Profile &stress) const {
  const auto &[c0, c1, c2, c3] = coefficients_;
  // With z = sin^2, dz / sqrt(1 - z^2) is 2 sin / sqrt(1 + z) times the angle's differential.
  double sum = 0;
  for (const Node &node : nodes()) {
    const double z = node.sine * node.sine;
    sum += node.weight * stress(depth_ * z) * (c0 + z * (c1 + z * (c2 + z * c3))) * 2 * node.sine /
           std::sqrt(1 + z);
  }
  return sum;
}

double EdgeCrack::intensity_up_to(double x) const {
  const auto &[c0, c1, c2, c3] = coefficients_;
  const double z = std::min(1.0, x / depth_);
  const double root = std::sqrt((1 - z) * (1 + z));
  // The integrals of z^n / sqrt(1 - z^2), in closed form.
  return (c0 + c2 / 2) * std::asin(z) + c1 * (1 - root) - c2 * z * root / 2 +
         c3 * (2 - (2 + z * z) * root) / 3;
}

SurfaceCrackFactors surface_crack_intensity(const Profile &stress, double depth, double aspect,
                                            double thickness) {
  if (aspect >= flattest_aspect)
    return shen_glinka(stress, depth, aspect, thickness);
  const double straight = EdgeCrack(depth, thickness).intensity(stress);
  if (aspect == 0)
    return {straight, 0};
  const SurfaceCrackFactors flat = shen_glinka(stress, depth, flattest_aspect, thickness);
  const double share = aspect / flattest_aspect;
  return {straight + share * (flat.deepest - straight), std::sqrt(share) * flat.surface};
}

// Newman 1981b: K = (membrane + H bending) sqrt(pi a / Q) (M1 + M2 d^2 + M3 d^4) g f, with d = a /
// t. Here `m` is the sum in M, and H is `h2` at the deepest point and `h1` at the surface. The
// factor g is 1 at the deepest point, and 1.1 + 0.35 d^2 at the surface. The ellipse's own factor f
// is 1 at the end of its short axis, and the root of the ratio of its axes at that of the long one.
// A crack with a > c has fits of its own, in s = c / a.
SurfaceCrackFactors newman_raju(double membrane, double bending, double depth, double aspect,
                                double thickness) {
  using std::pow;
  const double d = depth / thickness;
  const double scale = std::sqrt(pi * depth / shape_factor(aspect));
  if (const double r = aspect; r <= 1) {
    const double m = 1.13 - 0.09 * r + (-0.54 + 0.89 / (0.2 + r)) * d * d +
                     (0.5 - 1 / (0.65 + r) + 14 * pow(1 - r, 24)) * pow(d, 4);
    const double h1 = 1 - 0.34 * d - 0.11 * r * d;
    const double h2 =
        1 - (1.22 + 0.12 * r) * d + (0.55 - 1.05 * pow(r, 0.75) + 0.47 * pow(r, 1.5)) * d * d;
    return {(membrane + h2 * bending) * scale * m,
            (membrane + h1 * bending) * scale * m * (1.1 + 0.35 * d * d) * std::sqrt(r)};
  }
  const double s = 1 / aspect;
  const double m = std::sqrt(s) * (1 + 0.04 * s) + pow(s, 4) * (0.2 * d * d - 0.11 * pow(d, 4));
  const double h1 =
      1 - (0.04 + 0.41 * s) * d + (0.55 - 1.93 * pow(s, 0.75) + 1.38 * pow(s, 1.5)) * d * d;
  const double h2 =
      1 + (-2.11 + 0.77 * s) * d + (0.55 - 0.72 * pow(s, 0.75) + 0.14 * pow(s, 1.5)) * d * d;
  return {(membrane + h2 * bending) * scale * m * std::sqrt(s),
          (membrane + h1 * bending) * scale * m * (1.1 + 0.35 * s * d * d)};
}

} // namespace weldtip
