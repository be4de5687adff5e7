#include "postprocess/elastic_estimates.h"
#include "postprocess/tip_postprocessor.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

class SmallScaleYielding : public TipPostprocessor {
public:
  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override { return {"stress intensity"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const PlasticZone zone(*tip.field, tip.yield_rule);
    const PlasticZone::Extent extent = zone.extent();
    const bool is_closed = results.flag("closed");
    std::optional<std::string> reason =
        is_closed ? std::nullopt : zone.large_scale_yielding(extent, results.number("r_y"));
    const std::optional<double> ratio = results.number("J_ratio");
    if (!reason && !is_closed && ratio > most_j_ratio)
      reason = "the elastic zone is small enough, but the joint yields beyond it";
    results.set("clearance", Quantity::given(tip.field->clearance(), "mm"));
    results.set("largest_plastic_radius",
                Quantity::computed(is_closed || extent.reaches_surface
                                       ? std::nullopt
                                       : std::optional(extent.largest_radius),
                                   "mm"));
    results.set_flag("small_scale_yielding", !reason);
    if (!reason)
      return;
    // Refining for these would buy digits that mean nothing.
    for (const char *key : {"mpzr_angle", "mpzr_radius", "r_y", "F1"})
      results.waive_tolerance(key);
    results.warn(
        "Small-scale yielding is over: " + *reason +
        ". The elastic results no longer describe the tip. " +
        (ratio ? fmt::format("Its elastic-plastic J is {:.2f} times the elastic one.", *ratio)
               : std::string(cure_for_yielding)));
  }

  void present(const Record & /*results*/, Presentation &shown) const override {
    shown.symbols.insert(
        shown.symbols.end(),
        {{"clearance", "clearance",
          "The distance from a tip to the nearest other surface, tip or material."},
         {"small_scale_yielding", "small-scale yielding",
          "Whether the plastic zone is small beside the joint, as elastic results need it to "
          "be."}});
  }
};

WELDTIP_REGISTER_PLUGIN(SmallScaleYielding, "small-scale yielding",
                        "Warns when the plastic zone is no longer small beside the joint.");

} // namespace
} // namespace weldtip
