#include <weldtip/material_law.h>

#include <algorithm>

namespace {

using namespace weldtip;

/// Deformation plasticity whose tensile curve is two straight lines, which meet at the yield
/// strength. It leaves its tangent to Weldtip.
class Bilinear : public MaterialLaw {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Hardening", 0.01, "", Range::half_open(0, 1),
                   "The slope of the second line over Young's modulus.");
  }

  explicit Bilinear(const Parameters &section) : share_(section.number("Hardening")) {}

  Response respond(const Material &material, const Strain &strain) const override {
    const double mu = material.shear_modulus();
    const double bulk = material.youngs_modulus / (3 - 6 * material.poissons_ratio);
    const double hardening = material.youngs_modulus * share_ / (1 - share_);
    const double mean = strain.trace() / 3;
    const Stress elastic =
        2 * mu * Stress{strain.xx - mean, strain.yy - mean, strain.xy, strain.zz - mean};

    // The plastic strain takes 3 mu times its size off the elastic von Mises stress.
    const double trial = elastic.von_mises();
    const double plastic = std::max(0.0, trial - material.yield_strength) / (3 * mu + hardening);
    const double stress = trial - 3 * mu * plastic;
    const double energy = 4.5 * bulk * mean * mean + stress * stress / (6 * mu) +
                          plastic * (material.yield_strength + hardening * plastic / 2);
    return {energy,
            (plastic > 0 ? stress / trial : 1) * elastic + 3 * bulk * mean * Stress{1, 1, 0, 1}};
  }

private:
  double share_;
};

WELDTIP_REGISTER_PLUGIN(Bilinear, "bilinear", "Deformation plasticity with linear hardening.");

} // namespace
