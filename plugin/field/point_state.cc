#include <weldtip/material_law.h>
#include <weldtip/solution.h>

#include <algorithm>

namespace weldtip {

namespace {

MaterialLaw::Response hooke_response(const Material &material, const Strain &strain) {
  const double mu = material.shear_modulus();
  const double lambda = 2 * mu * material.poissons_ratio / (1 - 2 * material.poissons_ratio);
  const double mean = lambda * strain.trace();
  const Stress stress{mean + 2 * mu * strain.xx, mean + 2 * mu * strain.yy, 2 * mu * strain.xy,
                      mean + 2 * mu * strain.zz};
  const double normal = lambda + 2 * mu;
  return {material.energy_density(stress), stress,
          MaterialLaw::Tangent{{{normal, lambda, 0, lambda},
                                {lambda, normal, 0, lambda},
                                {0, 0, 2 * mu, 0},
                                {lambda, lambda, 0, normal}}}};
}

MaterialLaw::Response solid_response(const Material &material, const Strain &strain,
                                     bool wants_tangent) {
  if (material.law == nullptr)
    return hooke_response(material, strain);
  MaterialLaw::Response response = material.law->respond(material, strain);
  if (response.tangent || !wants_tangent)
    return response;
  const double step = 1e-6 * std::max({std::abs(strain.xx), std::abs(strain.yy),
                                       std::abs(strain.xy), std::abs(strain.zz), 1e-9});
  auto column = response.tangent.emplace().begin();
  for (double Strain::*component : {&Strain::xx, &Strain::yy, &Strain::xy, &Strain::zz}) {
    Strain above = strain;
    Strain below = strain;
    above.*component += step;
    below.*component -= step;
    *column++ = (0.5 / step) * (material.law->respond(material, above).stress +
                                -1 * material.law->respond(material, below).stress);
  }
  return response;
}

} // namespace

const MaterialLaw *keep_law(std::unique_ptr<const MaterialLaw> law) {
  // A law's code may lie in a plugin library, so none is destroyed at the exit.
  static auto *const kept = new std::vector<std::unique_ptr<const MaterialLaw>>();
  return law->is_linear() ? nullptr : kept->emplace_back(std::move(law)).get();
}

MaterialLaw::Response plane_response(const Material &material, Strain strain, bool wants_tangent) {
  if (material.state == PlaneState::strain)
    return solid_response(material, strain, wants_tangent);

  // Stress::zz rises with Strain::zz, so Newton's method is kept within a bracket of its zero.
  const double size = std::abs(strain.xx) + std::abs(strain.yy) + std::abs(strain.xy);
  double low = -4 * size;
  double high = 4 * size;
  strain.zz = -material.poissons_ratio / (1 - material.poissons_ratio) * (strain.xx + strain.yy);
  MaterialLaw::Response response;
  for (unsigned step = 0; step < 100; ++step) {
    response = solid_response(material, strain, true);
    const double change = -response.stress.zz / response.tangent.value()[3].zz;
    if (std::abs(change) <= 1e-14 * size)
      break;
    (change > 0 ? low : high) = strain.zz;
    strain.zz = strain.zz + change > low && strain.zz + change < high ? strain.zz + change
                                                                      : (low + high) / 2;
  }
  response.stress.zz = 0;
  MaterialLaw::Tangent &tangent = response.tangent.value();
  const Stress across = tangent[3];
  for (Stress &column : tangent)
    column = column + (-column.zz / across.zz) * across;
  return response;
}

PointState Solution::state(const FieldValue &value) const {
  const auto &[d_dx, d_dy] = value.gradient;
  const double added = value.added_dilatation / 3;
  Strain strain{d_dx.x + added, d_dy.y + added, (d_dx.y + d_dy.x) / 2, added};
  if (physics.has_large_rotation) {
    // Green's strain.
    strain.xx += dot(d_dx, d_dx) / 2;
    strain.yy += dot(d_dy, d_dy) / 2;
    strain.xy += dot(d_dx, d_dy) / 2;
  }
  const MaterialLaw::Response response = plane_response(materials[value.material], strain, false);
  const Stress &own = response.stress;
  const Gradient tractions{own.traction({1, 0}), own.traction({0, 1})};
  if (!physics.has_large_rotation)
    return {response.energy, own, tractions};

  // The law gives the second Piola stress S. The first is F S, and at small strains the true stress
  // is S turned with the material.
  const Gradient deformation = value.gradient + Gradient{{1, 0}, {0, 1}};
  const Frame turned({}, {deformation.d_dx.x + deformation.d_dy.y, d_dx.y - d_dy.x});
  const Vector x_axis = turned.local_vector({1, 0});
  const Vector y_axis = turned.local_vector({0, 1});
  return {response.energy,
          {dot(x_axis, own.traction(x_axis)), dot(y_axis, own.traction(y_axis)),
           dot(x_axis, own.traction(y_axis)), own.zz},
          {deformation.along(tractions.d_dx), deformation.along(tractions.d_dy)}};
}

} // namespace weldtip
