#include "field/j_integrals.h"

namespace weldtip {
namespace {

/// The mean of du/dx_1 over the largest ring. The tractions around a ring are in equilibrium, so
/// taking a constant from that derivative leaves J as it is. It keeps a large rotation from
/// magnifying the error of that equilibrium.
Vector mean_slope(const Tip &tip) {
  Vector sum;
  double area = 0;
  for (std::size_t n = 0; n < tip.samples.size(); ++n) {
    sum = sum + tip.samples[n].area * tip.energy_samples[n].gradient.d_dx;
    area += tip.samples[n].area;
  }
  return (1 / area) * sum;
}

} // namespace

std::vector<double> j_integrals(const Tip &tip) {
  std::vector<double> values(tip.rings.size(), 0.0);
  const RingWeights weights(tip.rings);
  const bool is_linear = tip.energy_samples.empty();
  const Vector rigid = is_linear ? Vector{} : mean_slope(tip);

  for (std::size_t n = 0; n < tip.samples.size(); ++n) {
    const TipSample &sample = tip.samples[n];
    Vector flow;
    if (is_linear)
      flow = sample.stress.traction(sample.gradient.d_dx) -
             Vector{contract(sample.stress, sample.gradient) / 2, 0};
    else {
      const auto &[energy, stress, gradient] = tip.energy_samples[n];
      const Vector slope = gradient.d_dx - rigid;
      flow = {dot(stress.d_dx, slope) - energy, dot(stress.d_dy, slope)};
    }
    const double flux = sample.area * dot(flow, sample.position);
    const double square = dot(sample.position, sample.position);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] += flux * weights.slope_over_radius(i, square);
  }

  for (std::size_t n = 0; n < tip.face_samples.size(); ++n) {
    const auto &[state, normal, traction] = tip.face_samples[n];
    const double energy = is_linear ? contract(state.stress, state.gradient) / 2
                                    : tip.energy_samples[tip.samples.size() + n].energy;
    // The two faces' tractions cancel, so that their work is the same in the frame that turns.
    const double flux = state.area * (energy * normal.x - dot(traction, state.gradient.d_dx));
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] += flux * weights.weight(i, dot(state.position, state.position));
  }
  return values;
}

} // namespace weldtip
