#include "postprocess/polar_table.h"

namespace weldtip {
namespace {

class PlasticBoundary : public PolarTable {
public:
  explicit PlasticBoundary(const Parameters &section) : PolarTable(section, "plastic_boundary") {}

private:
  void evaluate_ray(const Material &material, const PlasticZone &zone, const Record &tip,
                    double angle, Record &row) const override {
    const double singular =
        singular_boundary(material, tip.number("K_I").value(), tip.number("K_II").value(), angle);
    row.set("radius", Quantity::computed(zone.boundary(angle), "mm"));
    row.set("singular_radius", Quantity::computed(singular, "mm"));
  }
};

WELDTIP_REGISTER_PLUGIN(PlasticBoundary, "plastic boundary",
                        "The von Mises elastic-plastic boundary against the angle, beside that of "
                        "the singular field. A ray that yields up to a surface has no radius.");

} // namespace
} // namespace weldtip
