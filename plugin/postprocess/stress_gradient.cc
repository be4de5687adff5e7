#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

/// chi = -(1 / sigma_1) d sigma_1 / dr.
class StressGradient : public Postprocessor {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Distance", 0.1, "mm", Range::closed(1e-6, 1e6),
                   "From a crack tip. At a toe, chi is taken at the surface.");
  }

  explicit StressGradient(const Parameters &section) : distance_(section.number("Distance")) {}

  Stage stage() const override { return Stage::last_cycle; }
  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override { return {"stress intensity"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    std::optional<double> chi;
    if (!results.flag("closed")) {
      const double angle =
          maximum_hoop_stress_angle(results.number("K_I").value(), results.number("K_II").value());
      const double step = 1e-4 * distance_;
      const auto stress = [&](double offset) {
        return tip.field->stress(distance_ + offset, angle).largest_principal();
      };
      if (distance_ + step < tip.field->reach(angle) && stress(0) > 0)
        chi = (stress(-step) - stress(step)) / (2 * step * stress(0));
      else
        results.warn("There is no chi: at its distance the ray has left the material, or is not in "
                     "tension.");
    }
    results.set("chi", Quantity::computed(chi, "1/mm"));
    results.set("chi_times_distance",
                Quantity::computed(chi ? std::optional(*chi * distance_) : std::nullopt, ""));
  }

  void evaluate_toe(const Solution &solution, const SolvedToe &toe,
                    Record &results) const override {
    const double step = 1e-5 * toe.thickness;
    const auto stress = [&](double depth) {
      return solution.stress(solution.field->near(toe.peak.global_point({depth, 0})))
          .largest_principal();
    };
    std::optional<double> chi;
    if (toe.peak_stress > 0)
      chi = (3 * stress(0) - 4 * stress(step) + stress(2 * step)) / (2 * step * stress(0));
    else
      results.note("There is no chi: the toe is not in tension.");
    results.set("chi", Quantity::computed(chi, "1/mm"));
  }

  void present(const Record & /*results*/, Presentation &shown) const override {
    shown.symbols.insert(
        shown.symbols.end(),
        {{"chi", "χ",
          "The relative gradient of the largest principal stress, ahead of a tip or under a toe."},
         {"chi_times_distance", "χ times its distance"}});
  }

private:
  double distance_;
};

WELDTIP_REGISTER_PLUGIN(StressGradient, "stress gradient",
                        "The relative gradient chi of the largest principal stress, ahead of a tip "
                        "or under a toe.");

} // namespace
} // namespace weldtip
