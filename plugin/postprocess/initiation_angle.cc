#include "common/records.h"
#include "common/sources.h"
#include "postprocess/tip_postprocessor.h"

namespace weldtip {
namespace {

class InitiationAngle : public TipPostprocessor {
public:
  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override { return {"stress intensity"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    std::optional<double> angle;
    std::optional<double> radius;
    std::optional<double> hoop_angle;
    if (is_closing(results) && !results.flag("closed"))
      results.note("A tip in compression has no MPZR direction, r_y or F1.");
    else if (!results.flag("closed")) {
      hoop_angle = to_degrees(
          maximum_hoop_stress_angle(results.number("K_I").value(), results.number("K_II").value()));
      if (const auto minimum = PlasticZone(*tip.field, tip.yield_rule).minimum_radius()) {
        angle = to_degrees(minimum->angle);
        radius = minimum->radius;
      } else
        results.warn(
            "There is no MPZR direction: the elastic-plastic boundary has no minimum under "
            "tensile hoop stress. Lower the load.");
    }
    // The tolerance on an angle is in radians.
    results.set("mpzr_angle", Quantity::controlled(angle, "deg", to_degrees(1)));
    results.set("mpzr_radius", Quantity::controlled(radius, "mm"));
    results.set("max_hoop_angle", Quantity::computed(hoop_angle, "deg"));
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!rows_of(results, "tips").empty())
      shown.sources.emplace_back(sources::golos_2000);
    shown.symbols.insert(shown.symbols.end(),
                         {{"mpzr_angle", "θ_0",
                           "The direction of the minimum plastic zone radius (MPZR), in which the "
                           "crack is taken to start. It runs anticlockwise from the ligament."},
                          {"mpzr_radius", "MPZR",
                           "The minimum plastic zone radius: the waist of the boundary of the "
                           "yielded zone at a tip."},
                          {"max_hoop_angle", "direction of largest hoop stress"}});
  }
};

WELDTIP_REGISTER_PLUGIN(InitiationAngle, "initiation angle",
                        "The direction of the minimum plastic zone radius (MPZR), and that of the "
                        "maximum hoop stress of the singular field.");

} // namespace
} // namespace weldtip
