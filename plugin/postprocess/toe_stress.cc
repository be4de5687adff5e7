#include "postprocess/elastic_estimates.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

class ToeStress : public Postprocessor {
public:
  void evaluate_toe(const Solution &solution, const SolvedToe &toe,
                    Record &results) const override {
    // A toe where tension and bending nearly cancel is judged against the others.
    double scale = std::abs(toe.peak_stress);
    for (const SolvedToe &other : solution.toes)
      scale = std::max(scale, std::abs(other.peak_stress) / 10);

    const bool has_factor = std::abs(toe.nominal_stress) > 1e-9 * scale;
    if (!has_factor)
      results.note("There is no Kt: the nominal stress at the surface is zero.");
    // Kt is the elastic factor, also of a toe that yields.
    const double elastic_peak =
        solution.elastic
            ? solution.elastic->toes[static_cast<std::size_t>(&toe - solution.toes.data())]
                  .peak_stress
            : toe.peak_stress;
    results.set("Kt",
                Quantity::computed(has_factor ? std::optional(elastic_peak / toe.nominal_stress)
                                              : std::nullopt,
                                   ""));
    results.set("peak_stress", Quantity::controlled(toe.peak_stress, "MPa", scale));
    if (solution.elastic)
      results.set(
          "peak_stress_elastic",
          Quantity::controlled(elastic_peak, "MPa", std::max(scale, std::abs(elastic_peak))));
    results.set("nominal_stress", Quantity::given(toe.nominal_stress, "MPa"));
    results.set("peak_x", Quantity::computed(toe.peak.origin().x, "mm"));
    results.set("peak_y", Quantity::computed(toe.peak.origin().y, "mm"));

    const Material &material = solution.materials[solution.field->near(toe.peak.origin()).material];
    if (material.law == nullptr && std::abs(toe.peak_stress) > material.yield_strength)
      results.warn("The elastic stress at the toe is above the yield strength. The true stress is "
                   "lower: a single joint with Material/Law = Ramberg-Osgood gives it.");
  }

  void evaluate(const Solution &solution, Record &results) const override {
    if (solution.elastic && !solution.toes.empty())
      mark_as_elastic_estimate("Kt", results);
  }

  void present(const Record & /*results*/, Presentation &shown) const override {
    shown.symbols.insert(
        shown.symbols.end(),
        {{"Kt", "Kt",
          "The stress concentration factor: a toe's peak stress over the nominal stress."},
         {"peak_stress_elastic", "elastic peak stress"},
         {"peak_x", "x of the peak"},
         {"peak_y", "y of the peak"}});
  }
};

WELDTIP_REGISTER_PLUGIN(
    ToeStress, "toe stress",
    "Kt, the largest stress along a toe's surface over the nominal stress, and where it is.");

} // namespace
} // namespace weldtip
