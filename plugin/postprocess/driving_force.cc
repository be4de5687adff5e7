#include "common/records.h"
#include "common/sources.h"
#include "postprocess/tip_postprocessor.h"

namespace weldtip {
namespace {

class DrivingForce : public TipPostprocessor {
public:
  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override { return {"plastic zone size"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    std::optional<double> force;
    if (const std::optional<double> r_y = results.number("r_y")) {
      force = PlasticZone(*tip.field, tip.yield_rule)
                  .driving_force(to_radians(results.number("r_y_angle").value()), *r_y);
      if (!force)
        results.warn("There is no F1: the inner cut-off leaves none of it. Lower the cut-off.");
    }
    results.set("F1", Quantity::controlled(force, "N/mm"));
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!rows_of(results, "tips").empty())
      shown.sources.emplace_back(sources::gallo_2018);
    shown.symbols.insert(shown.symbols.end(),
                         {{"F1", "F1",
                           "The crack driving force: the hoop stress in excess of the limit "
                           "stress, integrated from the tip to r_y."}});
  }
};

WELDTIP_REGISTER_PLUGIN(DrivingForce, "driving force",
                        "F1, the hoop stress in excess of the limit stress, integrated up to r_y.");

} // namespace
} // namespace weldtip
