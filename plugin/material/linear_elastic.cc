#include <weldtip/material_law.h>

namespace weldtip {
namespace {

class LinearElastic : public MaterialLaw {
public:
  Response respond(const Material &material, const Strain &strain) const override {
    // A material without a law follows Hooke's, and plane strain leaves Strain::zz as it is given.
    return plane_response(
        {material.youngs_modulus, material.poissons_ratio, material.yield_strength}, strain, true);
  }

  bool is_linear() const override { return true; }
};

WELDTIP_REGISTER_PLUGIN(LinearElastic, "linear elastic",
                        "Hooke's law, with `Young's modulus` and `Poisson's ratio`.");

} // namespace
} // namespace weldtip
