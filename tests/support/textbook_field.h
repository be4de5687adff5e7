#pragma once

#include <weldtip/material.h>
#include <weldtip/tip_field.h>

namespace weldtip::tests {

/// The crack-tip field in the real form of the textbooks, which the product does not use.
class TextbookField : public TipField {
public:
  TextbookField(double k_i, double k_ii, double t = 0, const Material &material = {},
                double extent = 1e6)
      : k_i_(k_i), k_ii_(k_ii), t_(t), material_(material), extent_(extent) {}

  Stress stress(double radius, double angle) const override {
    const double a = k_i_ / std::sqrt(2 * pi * radius);
    const double b = k_ii_ / std::sqrt(2 * pi * radius);
    const double c = std::cos(angle / 2);
    const double s = std::sin(angle / 2);
    const double c3 = std::cos(1.5 * angle);
    const double s3 = std::sin(1.5 * angle);
    const double xx = a * c * (1 - s * s3) - b * s * (2 + c * c3) + t_;
    const double yy = a * c * (1 + s * s3) + b * s * c * c3;
    const double zz =
        material_.state == PlaneState::strain ? material_.poissons_ratio * (xx + yy) : 0;
    return {xx, yy, a * c * s * c3 + b * c * (1 - s * s3), zz};
  }

  Vector displacement(double radius, double angle) const {
    const double nu = material_.poissons_ratio;
    const double kappa = material_.state == PlaneState::strain ? 3 - 4 * nu : (3 - nu) / (1 + nu);
    const double mu = material_.youngs_modulus / (2 * (1 + nu));
    const double size = std::sqrt(radius / (2 * pi)) / (2 * mu);
    const double c = std::cos(angle / 2);
    const double s = std::sin(angle / 2);
    const double uniform = t_ * radius / (8 * mu);
    return {size * (k_i_ * c * (kappa - 1 + 2 * s * s) + k_ii_ * s * (kappa + 1 + 2 * c * c)) +
                uniform * (kappa + 1) * std::cos(angle),
            size * (k_i_ * s * (kappa + 1 - 2 * c * c) - k_ii_ * c * (kappa - 1 - 2 * s * s)) +
                uniform * (kappa - 3) * std::sin(angle)};
  }

  double reach(double /*angle*/) const override { return extent_; }
  double clearance() const override { return extent_; }

private:
  double k_i_;
  double k_ii_;
  double t_;
  Material material_;
  double extent_;
};

} // namespace weldtip::tests
