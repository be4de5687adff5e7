#include "postprocess/rings.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

class JIntegral : public Postprocessor {
public:
  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    // J = integral of (sigma_ij du_i/dx_1 - W delta_1j) dq/dx_j.
    std::vector<double> values(tip.rings.size(), 0.0);
    for (const TipSample &sample : tip.samples) {
      const double energy = contract(sample.stress, sample.gradient) / 2;
      const Vector flux = sample.stress.traction(sample.gradient.d_dx) - Vector{energy, 0};
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] += sample.area * dot(flux, tip.rings[i].weight_gradient(sample.position));
    }

    results.set("J", from_rings(values, "N/mm", values.front()));
    results.set("J_spread", Quantity::given(spread(values), "N/mm"));
    results.set("sqrt_J", Quantity::computed(std::sqrt(std::abs(values.front())), "kJ^0.5/m"));
    report_rings(tip, "J", values, "N/mm", results);
  }
};

WELDTIP_REGISTER_PLUGIN(JIntegral, "J-integral",
                        "J by a domain integral over three rings, and their spread.");

} // namespace
} // namespace weldtip
