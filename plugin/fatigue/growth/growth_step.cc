#include "fatigue/growth/growth_step.h"

#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

namespace weldtip {

std::optional<GrowthState> growth_step(const GrowthRates &rates, double from, double to,
                                       GrowthState state) {
  bool has_stopped = false;
  std::vector<double> sizes;
  // The cycles go last.
  const auto slopes = [&](const std::vector<double> &at, std::vector<double> &slope,
                          double progress) {
    sizes.assign(at.begin(), at.end() - 1);
    slope.assign(sizes.size(), 0.0);
    const double speed = rates(progress, sizes, slope);
    slope.push_back(1);
    has_stopped = has_stopped || speed <= 0;
    for (double &value : slope)
      value = has_stopped ? 0 : value / speed;
  };
  state.sizes.push_back(state.cycles);
  boost::numeric::odeint::runge_kutta4<std::vector<double>>().do_step(slopes, state.sizes, from,
                                                                      to - from);
  state.cycles = state.sizes.back();
  state.sizes.pop_back();
  return has_stopped ? std::nullopt : std::optional(std::move(state));
}

} // namespace weldtip
