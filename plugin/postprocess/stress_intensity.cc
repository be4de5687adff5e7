#include "field/j_integrals.h"
#include "postprocess/rings.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

/// The product of two vectors as complex numbers.
Vector times(Vector a, Vector b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }

/// The principal value of z^(-1/2). std::sqrt takes several times as long, to guard against
/// overflow.
Vector inverse_root(Point z, double radius) {
  const double larger = std::sqrt((radius + std::abs(z.x)) / 2);
  const double smaller = std::abs(z.y) / (2 * larger);
  return (1 / radius) * (z.x >= 0 ? Vector{larger, -std::copysign(smaller, z.y)}
                                  : Vector{smaller, -std::copysign(larger, z.y)});
}

/// The part of J's flux that is bilinear in a sample and an auxiliary field, along the position.
///
/// With Muskhelishvili's potentials, the field is phi' and B = conj(z) phi'' + psi'. Its stresses
/// are 2 Re phi' -+ Re B and Im B, and 2 mu d(u + i v)/dx = kappa phi' - conj(phi') - conj(B).
class Interaction {
public:
  Interaction(const TipSample &sample, double kappa, double compliance) {
    const Point x = sample.position;
    const auto &[d_dx, d_dy] = sample.gradient;
    const Vector traction = compliance * sample.stress.traction(x);
    const double skew = x.y * d_dx.y - x.x * d_dy.y;
    of_phi_ = {(kappa - 1) * traction.x + 2 * skew, (kappa + 1) * traction.y};
    of_b_ = {skew - traction.x, traction.y + x.y * d_dx.x - x.x * d_dy.x};
  }

  double operator()(Vector phi, Vector b) const { return dot(of_phi_, phi) + dot(of_b_, b); }

private:
  Vector of_phi_;
  Vector of_b_;
};

class StressIntensity : public Postprocessor {
public:
  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const Material material = tip.material;
    std::vector<double> k_i(tip.rings.size(), 0.0);
    std::vector<double> k_ii = k_i;
    // The samples lack the uniform pressure of the faces.
    std::vector<double> t(tip.rings.size(), -tip.pressure);

    const double kappa = material.kappa();
    const double compliance = 1 / (2 * material.shear_modulus());
    const double of_k = material.effective_modulus() / (4 * std::sqrt(2 * pi));
    const double of_t = material.effective_modulus() / (4 * pi);
    const RingWeights weights(tip.rings);
    for (const TipSample &sample : tip.samples) {
      const Interaction flux(sample, kappa, compliance);
      const double square = dot(sample.position, sample.position);
      const Vector root = inverse_root(sample.position, std::sqrt(square));
      const Vector inverse = times(root, root);
      const Vector turn = square * times(inverse, inverse);
      // The singular fields of a unit K_I and K_II, and Michell's of a unit force along the crack.
      const double opening = of_k * flux(root, 0.5 * times(root, Vector{1, 0} - turn));
      const double sliding = of_k * flux(-1 * perpendicular(root),
                                         0.5 * perpendicular(times(root, Vector{3, 0} + turn)));
      const double along = of_t * flux(-1 * inverse, times(inverse, Vector{1, 0} + turn));
      for (std::size_t i = 0; i < k_i.size(); ++i) {
        const double weight = sample.area * weights.slope_over_radius(i, square);
        k_i[i] += weight * opening;
        k_ii[i] += weight * sliding;
        t[i] += weight * along;
      }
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
