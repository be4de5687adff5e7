#include "common/records.h"
#include "common/sources.h"
#include "postprocess/tip_postprocessor.h"

namespace weldtip {
namespace {

class PlasticZoneSize : public TipPostprocessor {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Angle", {}, "deg", Range::closed(-180, 180),
                   "The direction of r_y and F1 in each tip's frame; 0 is the bisector. If blank, "
                   "the tip's MPZR direction.");
  }

  explicit PlasticZoneSize(const Parameters &section) : angle_(section.optional_number("Angle")) {}

  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override {
    return {angle_ ? "stress intensity" : "initiation angle"};
  }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const std::optional<double> angle = angle_ ? angle_ : results.number("mpzr_angle");
    std::optional<double> size;
    if (angle && !results.flag("closed")) {
      size = PlasticZone(*tip.field, tip.yield_rule).first_order_size(to_radians(*angle));
      if (!size)
        results.warn("There is no r_y: along its direction, the hoop stress does not fall from "
                     "above to the limit stress within the material.");
    }
    results.set("r_y_angle",
                angle_ ? Quantity::given(angle, "deg") : Quantity::computed(angle, "deg"));
    results.set("r_y", Quantity::controlled(size, "mm"));
    results.set("r_p", Quantity::computed(size ? std::optional(2 * *size) : std::nullopt, "mm"));
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!rows_of(results, "tips").empty())
      shown.sources.emplace_back(sources::irwin_1960);
    shown.symbols.insert(shown.symbols.end(),
                         {{"r_y_angle", "direction of r_y"},
                          {"r_y", "r_y",
                           "The distance from the tip at which the hoop stress falls to the limit "
                           "stress: Irwin's first estimate of the plastic zone."},
                          {"r_p", "r_p", "Irwin's second estimate of the plastic zone, 2 r_y."}});
  }

private:
  std::optional<double> angle_;
};

WELDTIP_REGISTER_PLUGIN(PlasticZoneSize, "plastic zone size",
                        "Irwin's r_y, where the hoop stress falls to the limit stress, and "
                        "r_p = 2 r_y.");

} // namespace
} // namespace weldtip
