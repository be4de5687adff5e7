#include "common/records.h"
#include "common/sources.h"
#include "field/interaction_integrals.h"
#include "field/j_integrals.h"
#include "postprocess/rings.h"
#include "postprocess/tip_postprocessor.h"

namespace weldtip {
namespace {

class StressIntensity : public TipPostprocessor {
public:
  bool needs_elastic_field() const override { return true; }

  void evaluate_tip(const Solution &solution, const Tip &tip, Record &results) const override {
    Intensities rings = interaction_integrals(tip);
    const Background background(solution, tip);
    const double magnitude = rings.magnitude();
    const bool is_zero = background.hides(magnitude);
    if (is_zero)
      rings.k_i = rings.k_ii = std::vector<double>(tip.rings.size(), 0.0);
    const auto &[k_i, k_ii, t] = rings;

    // Each of the three may be near zero, so each is judged against the size of the whole field.
    const double scale = is_zero ? background.least_scale() : magnitude;
    const double stress_scale = scale / std::sqrt(pi * tip.field->clearance());
    // Under a large rotation, K and T are defined only to about the size of the strain. No mesh
    // shrinks that part of the rings' spread, so J alone decides whether it is fine enough.
    const double control = solution.physics.has_large_rotation ? 0 : 1;
    // J has no such doubt, so what K lacks of it shows the rest.
    double misfit = 0;
    if (solution.physics.has_large_rotation && !background.spoils_j(magnitude))
      misfit = std::abs(magnitude - std::sqrt(tip.material.effective_modulus() *
                                              std::abs(j_integrals(tip).front())));
    for (const auto &[key, values] : {std::pair{"K_I", &k_i}, {"K_II", &k_ii}}) {
      Quantity quantity = from_rings(*values, "MPa mm^0.5", control * scale);
      quantity.error = spread(*values) + misfit;
      if (is_zero) {
        // T alone decides whether the mesh is fine enough.
        quantity.error = magnitude;
        quantity.scale = 0;
      }
      results.set(key, quantity);
    }
    // Nothing builds on the T of a shut tip, and the pressure that it needs converges slowly.
    const double t_scale = tip.is_shut ? 0 : std::max(stress_scale, std::abs(t.front()));
    results.set("T", from_rings(t, "MPa", control * t_scale));
    report_rings(tip, "K_I", k_i, "MPa mm^0.5", results);
    report_rings(tip, "K_II", k_ii, "MPa mm^0.5", results);
    report_rings(tip, "T", t, "MPa", results);

    // The margin keeps round-off from closing a crack in pure shear.
    const bool is_pressed = k_i.front() < -1e-6 * magnitude;
    // Only a gap lets touching faces come closer than they were.
    const bool is_closed = tip.is_shut || (is_pressed && !(solution.physics.contact_gap > 0.0));
    results.set_flag("closed", is_closed || is_zero);
    if (is_closed && solution.physics.contact_gap) {
      if (std::abs(k_ii.front()) > background.least_scale())
        results.warn("The faces press on each other at the tip (K_I = 0), but slide without "
                     "friction. Growth by K_II alone is not assessed: it gets no plastic zone and "
                     "no life.");
      else
        results.note("The faces press on each other at the tip. It gets no plastic zone and no "
                     "life.");
    } else if (is_zero)
      results.warn("The load neither opens nor shears the crack (K_I = K_II = 0). It stays closed, "
                   "and gets no plastic zone and no life.");
    else if (is_closed)
      results.warn("The crack is closed (K_I < 0), and gets no plastic zone and no life. Its faces "
                   "overlap, which also affects any other tip. To keep them apart, set "
                   "Contact/Crack faces = frictionless.");
    else if (is_pressed)
      results.note("The gap keeps the faces apart at the tip, so its K_I < 0 is real: the tip is "
                   "in compression.");
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!rows_of(results, "tips").empty())
      shown.sources.emplace_back(sources::yau_1980);
    shown.symbols.insert(
        shown.symbols.end(),
        {{"K_I", "K_I", "The stress intensity factor of opening. 1 MPa √m is 31.62 MPa √mm."},
         {"K_II", "K_II", "The stress intensity factor of sliding."},
         {"T", "T", "The T-stress: the uniform stress along the crack, at its tip."},
         {"closed", "crack closed"}});
  }
};

WELDTIP_REGISTER_PLUGIN(
    StressIntensity, "stress intensity",
    "K_I, K_II and T by interaction integrals, and whether the crack is closed.");

} // namespace
} // namespace weldtip
