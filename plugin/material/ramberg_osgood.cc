#include "model/hardening_curve.h"

#include <weldtip/material_law.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The deformation theory of plasticity (Hencky 1924) with the curve of Ramberg and Osgood 1943.
///
/// The volume changes elastically, and the deviators of the stress and the strain are parallel.
/// Their von Mises sizes s and e obey e = s / (3 mu) + (s / K)^(1 / n). In a tensile test that is
/// strain = stress / E + (stress / K)^(1 / n).
class RambergOsgood : public MaterialLaw {
public:
  void read_shared_parameters(const Parameters &material) override {
    take(read_hardening_curve(material));
    if (const std::optional<HardeningCurve> curve = read_cyclic_curve(material)) {
      cyclic_ = std::make_unique<RambergOsgood>();
      cyclic_->take(*curve);
    }
  }

  Response respond(const Material &material, const Strain &strain) const override {
    const double mu = material.shear_modulus();
    const double bulk = material.youngs_modulus / (3 * (1 - 2 * material.poissons_ratio));
    const double strength = curve_.strength.value_or(material.yield_strength / proof_share_);
    const double trace = strain.trace();
    const Stress unit{1, 1, 0, 1};
    const Stress deviator =
        Stress{strain.xx, strain.yy, strain.xy, strain.zz} + (-trace / 3) * unit;
    const double size = std::max(2 * deviator.von_mises() / 3, 1e-30);

    const auto [share, plastic] = split(size, strength / (3 * mu));
    const double stress = share * strength;
    const double secant = stress / size;
    const double slope = 1 / (1 / (3 * mu) + plastic / (curve_.exponent * stress));

    // The stiffness is the secant's across the deviator's direction, and the slope's along it.
    const Stress direction = (1 / size) * deviator;
    const auto column = [&](const Stress &change, double of_trace, double along) {
      return (bulk - 2 * secant / 9) * of_trace * unit + (2 * secant / 3) * change +
             (4 * (slope - secant) / 9 * along) * direction;
    };
    return {bulk * trace * trace / 2 + stress * stress / (6 * mu) +
                stress * plastic / (1 + curve_.exponent),
            bulk * trace * unit + (2 * secant / 3) * deviator,
            Tangent{column({1, 0, 0, 0}, 1, direction.xx), column({0, 1, 0, 0}, 1, direction.yy),
                    column({0, 0, 1, 0}, 0, 2 * direction.xy),
                    column({0, 0, 0, 1}, 1, direction.zz)}};
  }

  const MaterialLaw &cyclic() const override { return cyclic_ ? *cyclic_ : *this; }

private:
  void take(const HardeningCurve &curve) {
    curve_ = curve;
    proof_share_ = std::pow(proof_strain, curve.exponent);
  }

  /// y = s / K and the plastic strain y^m, where compliance y + y^m = size and m = 1 / n. Halley's
  /// method starts where one of the two terms alone is the size.
  std::pair<double, double> split(double size, double compliance) const {
    const double m = 1 / curve_.exponent;
    double y = size / compliance;
    double plastic = std::pow(y, m);
    if (plastic > size) {
      y = std::pow(size, curve_.exponent);
      plastic = size;
    }
    for (unsigned step = 0; step < 30; ++step) {
      const double excess = compliance * y + plastic - size;
      const double slope = compliance * y + m * plastic;
      const double fall = excess / (slope - excess * m * (m - 1) * plastic / (2 * slope));
      y *= 1 - fall;
      if (m * std::abs(fall) < 1e-5)
        return {y, plastic * (1 - m * fall * (1 - (m - 1) * fall / 2))};
      plastic = std::pow(y, m);
    }
    return {y, plastic};
  }

  HardeningCurve curve_;
  /// The proof stress over K.
  double proof_share_ = 1;
  std::unique_ptr<RambergOsgood> cyclic_;
};

WELDTIP_REGISTER_PLUGIN(RambergOsgood, "Ramberg-Osgood",
                        "Deformation plasticity, with strain = stress / E + (stress / K)^(1 / n) "
                        "in a tensile test. K and n are in the subsection `Material`.");

} // namespace
} // namespace weldtip
