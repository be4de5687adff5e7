#include <weldtip/postprocessor.h>

#include <algorithm>

namespace weldtip {
namespace {

class HoopStress : public Postprocessor {
public:
  Stage stage() const override { return Stage::last_cycle; }
  std::vector<std::string> requirements() const override { return {"driving force"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const std::optional<double> r_y = results.number("r_y");
    if (!r_y)
      return;
    const double angle = to_radians(results.number("r_y_angle").value());
    results.set("limit_stress", Quantity::given(tip.yield_rule.limit_stress, "MPa"));

    Table &stresses = results.table("hoop_stress");
    stresses.is_in_json = false;
    const double end = std::min(2.5 * *r_y, 0.999 * tip.field->reach(angle));
    const int steps = 50;
    for (int i = 1; i <= steps; ++i) {
      const double radius = end * i * i / (steps * steps);
      Record &row = stresses.rows.emplace_back();
      row.set("radius", Quantity::computed(radius, "mm"));
      row.set("stress", Quantity::computed(tip.field->stress(radius, angle).hoop(angle), "MPa"));
    }

    Table &forces = results.table("driving_force");
    forces.is_in_json = false;
    for (int i = 1; i <= 10; ++i) {
      const PlasticZone zone(*tip.field, tip.yield_rule, i / 10.0);
      const std::optional<double> radius = zone.first_order_size(angle);
      Record &row = forces.rows.emplace_back();
      row.set("load_factor", Quantity::given(i / 10.0, ""));
      row.set("r_y", Quantity::computed(radius, "mm"));
      row.set("F1", Quantity::computed(radius ? zone.driving_force(angle, *radius) : std::nullopt,
                                       "N/mm"));
    }
  }
};

WELDTIP_REGISTER_PLUGIN(HoopStress, "hoop stress",
                        "Along the direction of r_y: the hoop stress against the distance, and r_y "
                        "and F1 at each tenth of the load.");

} // namespace
} // namespace weldtip
