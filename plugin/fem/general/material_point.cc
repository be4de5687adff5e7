#include "fem/general/material_point.h"

#include <algorithm>

namespace weldtip {
namespace {

Mandel as_mandel(const Stress &s) { return {s.xx, s.yy, root_two * s.xy, s.zz}; }
Strain as_strain(const Mandel &e) { return {e[0], e[1], e[2] / root_two, e[3]}; }

Mandel deviator(const Mandel &tensor) {
  return plus(tensor, -(tensor[0] + tensor[1] + tensor[3]) / 3, {1, 1, 0, 1});
}

double deviator_square(const Mandel &tensor) {
  return contract(deviator(tensor), deviator(tensor));
}

} // namespace

void MaterialPoint::set_strain(const Material &material, const Mandel &strain) {
  const MaterialLaw::Response response = plane_response(material, as_strain(strain), true);
  strain_ = strain;
  stress_ = as_mandel(response.stress);
  if (material.law == nullptr && root_[0][0] > 0)
    return;

  // A law that does not harden has a singular tangent. A trace of the secant modulus keeps it
  // definite, and does not change what Newton's method converges to.
  const double shear = deviator_square(strain_);
  const double secant = std::min(2 * material.shear_modulus(),
                                 shear > 0 ? std::sqrt(deviator_square(stress_) / shear) : 1e300);
  const double least = std::max(1e-5 * secant, 1e-300);
  for (std::size_t j = 0; j < 4; ++j) {
    Mandel column = plus({}, j == 2 ? 1 / root_two : 1,
                         as_mandel(response.tangent.value_or(MaterialLaw::Tangent{})[j]));
    for (std::size_t k = 0; k < j; ++k)
      column = plus(column, -root_[k][j], root_[k]);
    const double pivot = std::sqrt(std::max(column[j], least));
    root_[j] = plus({}, 1 / pivot, column);
    std::fill_n(root_[j].begin(), j, 0);
    root_[j][j] = pivot;
  }
}

// A simple shear g stores D g^2 / 4, where D is the tangent along the present strain's deviator,
// and a compression s gives up s g^2 / 2.
bool MaterialPoint::may_crumple() const {
  const double compression =
      Stress{-stress_[0], -stress_[1], stress_[2] / root_two, 0}.largest_principal();
  return 4 * compression * deviator_square(strain_) > square(deviator(strain_));
}

Mandel MaterialPoint::predicted_stress(const Mandel &change) const {
  Mandel stress = stress_;
  for (const Mandel &column : root_)
    stress = plus(stress, contract(column, change), column);
  return stress;
}

double MaterialPoint::square(const Mandel &change) const {
  double sum = 0;
  for (const Mandel &column : root_)
    sum += contract(column, change) * contract(column, change);
  return sum;
}

double MaterialPoint::excess_work(const Material &material, const Mandel &change,
                                  double share) const {
  const Stress stress =
      plane_response(material, as_strain(plus(strain_, share, change)), false).stress;
  return contract(plus(as_mandel(stress), -1, stress_), change) - square(change);
}

void MaterialPoint::advance(const Material &material, const Mandel &change) {
  const Mandel from = strain_;
  const double predicted = contract(predicted_stress(change), change);
  const double margin = 0.25 * square(change) + 1e-12 * std::abs(predicted);
  set_strain(material, plus(from, 1, change));
  if (material.law == nullptr || !(contract(stress_, change) - predicted > margin))
    return;
  double low = 0;
  double high = 1;
  for (unsigned halving = 0; halving < 20; ++halving) {
    const double share = (low + high) / 2;
    set_strain(material, plus(from, share, change));
    const double excess = contract(stress_, change) - predicted;
    if (std::abs(excess) <= margin)
      return;
    (excess > 0 ? high : low) = share;
  }
}

} // namespace weldtip
