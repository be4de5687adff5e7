#pragma once

#include <weldtip/material.h>
#include <weldtip/tip_field.h>

#include <complex>
#include <functional>
#include <vector>

namespace weldtip {

/// Williams' series: the general elastic field around the tip of a straight, unloaded crack.
///
/// In Muskhelishvili's potentials, with w = sqrt(z / radius),
/// phi = sum of A_n w^n and psi = sum of (-(n/2) A_n - (-1)^n conj(A_n)) w^n.
class WilliamsSeries final : public TipField {
public:
  /// The two leading terms, in an unbounded body. `radius` is only a scale of length.
  WilliamsSeries(const Material &material, double k_i, double k_ii, double t_stress,
                 double radius = 1);

  /// The series that best matches `displacement(angle)` on the circle of the given radius.
  static WilliamsSeries fit(const Material &material, double radius,
                            const std::function<Vector(double)> &displacement);

  Stress stress(double radius, double angle) const override;
  double reach(double angle) const override;
  double clearance() const override { return radius_; }

  Vector displacement(double radius, double angle) const;

private:
  void set_coefficients(std::vector<std::complex<double>> phi);

  Material material_;
  double radius_;
  std::vector<std::complex<double>> phi_;
  std::vector<std::complex<double>> psi_;
};

} // namespace weldtip
