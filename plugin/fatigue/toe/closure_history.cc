#include "fatigue/toe/closure_history.h"

namespace weldtip {

ClosureHistory follow_closure(const Profile &stress, const StripYield::Settings &settings,
                              const ClosureLoading &loading, double initial_depth,
                              double final_depth) {
  StripYield model(stress, settings);
  ClosureHistory history;
  const auto collapse = [&](double depth) {
    history.collapse_depth = depth;
    history.opening.add(depth, loading.least / loading.peak);
    return history;
  };
  if (loading.stretches_notch && !model.stretch_notch(loading.peak, loading.least))
    return collapse(initial_depth);

  std::optional<Overload> overload = loading.overload;
  double disturbance = initial_depth;
  double overload_zone = 0;
  for (double depth = initial_depth;;) {
    std::optional<StripYield::Cycle> cycle = model.advance(depth, loading.peak, loading.least);
    if (!cycle)
      return collapse(depth);
    history.opening.add(depth, std::min(1.0, cycle->opening_load / loading.peak));
    if (depth >= final_depth)
      return history;

    if (overload && depth >= overload->depth) {
      const std::optional<StripYield::Cycle> large =
          model.advance(depth, overload->factor * loading.peak, loading.least);
      if (!large)
        return collapse((1 + 1e-9) * depth);
      disturbance = depth;
      overload_zone = large->zone;
      overload.reset();
    }

    // Short steps while a new wake builds up, and while the tip crosses an overload's zone.
    double step =
        std::min(0.1 * depth, 0.35 * (depth - disturbance) + 0.01 * cycle->zone + 1e-5 * depth);
    if (depth < disturbance + 1.5 * overload_zone)
      step = std::min(step, 0.03 * overload_zone);
    const double stop = overload ? std::min(overload->depth, final_depth) : final_depth;
    step /= settings.resolution;
    depth = depth + 1.2 * step < stop ? depth + step : stop;
  }
}

} // namespace weldtip
