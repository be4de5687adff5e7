#include "postprocess/polar_table.h"

namespace weldtip {
namespace {

class AngularProfile : public PolarTable {
public:
  explicit AngularProfile(const Parameters &section) : PolarTable(section, "angular_profile") {}

  bool needs_elastic_field() const override { return true; }

private:
  void evaluate_ray(const Material & /*material*/, const PlasticZone &zone, const Record & /*tip*/,
                    double angle, Record &row) const override {
    // The free faces have no hoop stress, only its round-off.
    const std::optional<double> r_y =
        std::abs(angle) < pi - 1e-9 ? zone.first_order_size(angle) : std::nullopt;
    row.set("r_y", Quantity::computed(r_y, "mm"));
    row.set("F1", Quantity::computed(r_y ? zone.driving_force(angle, *r_y) : std::nullopt, "N/mm"));
  }
};

WELDTIP_REGISTER_PLUGIN(AngularProfile, "angular profile",
                        "r_y and F1 against the angle. They are blank where the hoop stress at the "
                        "tip is not tensile.");

} // namespace
} // namespace weldtip
