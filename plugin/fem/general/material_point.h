#pragma once

#include <weldtip/material_law.h>

namespace weldtip {

/// A strain or a stress in Mandel's notation: xx, yy, sqrt(2) xy and zz. The double contraction of
/// two tensors is then the scalar product.
using Mandel = std::array<double, 4>;

inline constexpr double root_two = 1.41421356237309504880;

inline double contract(const Mandel &a, const Mandel &b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/// a + factor b.
inline Mandel plus(const Mandel &a, double factor, const Mandel &b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2], a[3] + factor * b[3]};
}

/// The state at a quadrature point during Newton's method.
///
/// Its strain e is an unknown of its own, which equals the displacement's strain E only at
/// convergence. Each step is Newton's for e = E(u) and for equilibrium together. So the stretch
/// that a straight step gives to a turning body never reaches the law, nor the geometric stiffness
/// (Magisano, Leonetti and Garcea 2017), and each point may take a shorter step than the rest.
class MaterialPoint {
public:
  void set_strain(const Material &material, const Mandel &strain);

  const Mandel &strain() const { return strain_; }
  const Mandel &stress() const { return stress_; }
  /// Von Mises' strain, if the volume is kept.
  double strain_size() const { return std::sqrt(contract(strain_, strain_) / 1.5); }
  /// Whether it is compressed by over half the stress at which a shear band forms.
  bool may_crumple() const;
  /// The columns of the lower triangle L, where L L^T is the law's tangent.
  const std::array<Mandel, 4> &tangent_root() const { return root_; }

  /// What the tangent makes of the stress after this change of strain.
  Mandel predicted_stress(const Mandel &change) const;
  /// Twice the energy of a change by the tangent.
  double square(const Mandel &change) const;
  /// The work in a change of the true stress after a share of it, less that of the predicted stress
  /// after all of it. It rises with the share, and is zero at one if the law is linear.
  double excess_work(const Material &material, const Mandel &change, double share) const;

  /// Changes the strain, but stops where the stress reaches its prediction. A yielded point that
  /// unloads is far stiffer than its tangent says, and would overshoot.
  void advance(const Material &material, const Mandel &change);

private:
  Mandel strain_{};
  Mandel stress_{};
  std::array<Mandel, 4> root_{};
};

} // namespace weldtip
