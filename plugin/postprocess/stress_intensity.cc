#include "field/potentials.h"
#include "postprocess/rings.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

using Complex = std::complex<double>;

/// The singular field of K_I - i K_II = `intensity`.
Potentials singular_field(Complex z, Complex inverse_root, Complex intensity) {
  const Complex a = intensity / (2 * std::sqrt(2 * pi));
  return {z, a * inverse_root, -0.5 * a * inverse_root * inverse_root * inverse_root,
          (std::conj(a) - 0.5 * a) * inverse_root};
}

/// The field of a unit force at the tip, along the crack (Michell).
Potentials point_force_field(Complex z, Complex inverse) {
  const double c = 1 / (4 * pi);
  return {z, -c * inverse, c * inverse * inverse, c * inverse};
}

class StressIntensity : public Postprocessor {
public:
  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const Material &material = tip.material;
    std::vector<double> k_i(tip.rings.size(), 0.0);
    std::vector<double> k_ii = k_i;
    // The samples lack the uniform pressure of the faces.
    std::vector<double> t(tip.rings.size(), -tip.pressure);

    for (const TipSample &sample : tip.samples) {
      // The interaction integral: the part of J that is bilinear in the two fields.
      const auto interact = [&](const Potentials &field, double factor, std::vector<double> &sums) {
        const Stress stress = field.stress(material);
        const Vector flux = sample.stress.traction(field.displacement_slope(material)) +
                            stress.traction(sample.gradient.d_dx) -
                            Vector{contract(stress, sample.gradient), 0};
        for (std::size_t i = 0; i < sums.size(); ++i)
          sums[i] +=
              factor * sample.area * dot(flux, tip.rings[i].weight_gradient(sample.position));
      };
      const Complex z(sample.position.x, sample.position.y);
      const Complex inverse = std::conj(z) / std::norm(z);
      const Complex inverse_root = std::sqrt(inverse);
      const double modulus = material.effective_modulus();
      interact(singular_field(z, inverse_root, {1, 0}), modulus / 2, k_i);
      interact(singular_field(z, inverse_root, {0, -1}), modulus / 2, k_ii);
      interact(point_force_field(z, inverse), modulus, t);
    }

    // Each of the three may be near zero, so each is judged against the size of the whole field.
    const double magnitude = norm({k_i.front(), k_ii.front()});
    const double stress_scale = magnitude / std::sqrt(pi * tip.field->clearance());
    results.set("K_I", from_rings(k_i, "MPa mm^0.5", magnitude));
    results.set("K_II", from_rings(k_ii, "MPa mm^0.5", magnitude));
    results.set("T", from_rings(t, "MPa", std::max(stress_scale, std::abs(t.front()))));
    report_rings(tip, "K_I", k_i, "MPa mm^0.5", results);
    report_rings(tip, "K_II", k_ii, "MPa mm^0.5", results);
    report_rings(tip, "T", t, "MPa", results);

    // The margin keeps round-off from closing a crack in pure shear.
    const bool is_closed = k_i.front() < -1e-6 * magnitude;
    results.set_flag("closed", is_closed);
    if (is_closed)
      results.warn(
          "The crack is closed (K_I < 0), and gets no plastic zone and no life. Contact is "
          "not modelled: its faces overlap, which also affects any other tip.");
  }
};

WELDTIP_REGISTER_PLUGIN(
    StressIntensity, "stress intensity",
    "K_I, K_II and T by interaction integrals, and whether the crack is closed.");

} // namespace
} // namespace weldtip
