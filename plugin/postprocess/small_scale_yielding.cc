#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

class SmallScaleYielding : public Postprocessor {
public:
  Stage stage() const override { return Stage::last_cycle; }
  std::vector<std::string> requirements() const override { return {"plastic zone size"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const PlasticZone zone(*tip.field, tip.yield_rule);
    const PlasticZone::Extent extent = zone.extent();
    const bool is_closed = results.flag("closed");
    const std::optional<std::string> reason =
        is_closed ? std::nullopt : zone.large_scale_yielding(results.number("r_y"));
    results.set("clearance", Quantity::given(tip.field->clearance(), "mm"));
    results.set("largest_plastic_radius",
                Quantity::computed(is_closed || extent.reaches_surface
                                       ? std::nullopt
                                       : std::optional(extent.largest_radius),
                                   "mm"));
    results.set_flag("small_scale_yielding", !reason);
    if (reason)
      results.warn("Small-scale yielding is over: " + *reason +
                   ". The elastic results no longer describe the tip.");
  }
};

WELDTIP_REGISTER_PLUGIN(SmallScaleYielding, "small-scale yielding",
                        "Warns when the plastic zone reaches a surface, or r_p half the way to "
                        "one. It always runs with `plastic zone size`.");

} // namespace
} // namespace weldtip
