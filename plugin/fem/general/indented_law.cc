#include "fem/general/indented_law.h"

namespace weldtip {

// With e the von Mises strain, the added energy is 3 mu (e - onset)^2 / 2.
MaterialLaw::Response IndentedLaw::respond(const Material &material, const Strain &strain) const {
  constexpr double onset = 0.03;
  Response response = own_.respond(material, strain);
  const Stress unit{1, 1, 0, 1};
  const Stress deviator =
      Stress{strain.xx, strain.yy, strain.xy, strain.zz} + (-strain.trace() / 3) * unit;
  const double size = 2 * deviator.von_mises() / 3;
  if (size <= onset)
    return response;

  const double mu = material.shear_modulus();
  const double secant = 2 * mu * (1 - onset / size);
  response.energy += 1.5 * mu * (size - onset) * (size - onset);
  response.stress = response.stress + secant * deviator;
  if (!response.tangent)
    return response;
  const auto add = [&](Stress &column, const Stress &change, double of_trace, double along) {
    column = column + secant * (change + (-of_trace / 3) * unit) +
             (4 * mu * onset / (3 * size * size * size) * along) * deviator;
  };
  Tangent &tangent = *response.tangent;
  add(tangent[0], {1, 0, 0, 0}, 1, deviator.xx);
  add(tangent[1], {0, 1, 0, 0}, 1, deviator.yy);
  add(tangent[2], {0, 0, 1, 0}, 0, 2 * deviator.xy);
  add(tangent[3], {0, 0, 0, 1}, 1, deviator.zz);
  return response;
}

} // namespace weldtip
