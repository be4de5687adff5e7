#include "analysis/remaining_life/path_errors.h"

#include "analysis/remaining_life/crack_path.h"

#include <algorithm>

namespace weldtip {
namespace {

/// A method of third order leaves a seventh of the change from halving its steps. Few steps fall
/// short of that order, so the estimate is larger.
constexpr double share_of_change = 0.5;

} // namespace

std::optional<double> cycles_of(const TracedPaths &traced, const PathHistory::Loading &loading) {
  const PathHistory::Reached last = traced.history.integrate(traced.progress, loading).back();
  if (last.end == GrowthEnd::arrest ||
      (!last.end && traced.end == GrowthEnd::arrest && !traced.has_faded))
    return {};
  if (last.end || traced.last_length == 0)
    return last.state.cycles;
  // K rises on the last bit, which thus takes between none and all of the cycles at the last rate.
  const double rate = loading.rate(traced.history.steps.back().tips[traced.last_tip]);
  return rate > 0 ? std::optional(last.state.cycles + traced.last_length / rate / 2) : std::nullopt;
}

PathErrors::PathErrors(const TracedPaths &fine, const TracedPaths &coarse,
                       const GrowthConditions &conditions) {
  if (const double cycles = cycles_of(fine, {conditions}).value_or(0);
      cycles > 0 && !fine.has_faded) {
    of_steps = (share_of_change * std::abs(cycles - cycles_of(coarse, {conditions}).value_or(0)) +
                fine.last_cycles / 2) /
               cycles;
    of_k = 1 - cycles_of(fine, {conditions, {}, 1, 1}).value_or(cycles) / cycles;
  }
  double longest = 0;
  for (const std::vector<Arc> &path : fine.paths)
    longest = std::max(longest, length_of(path));
  const std::vector<CrackDrive> last = fine.history.at(fine.progress);
  const std::vector<CrackDrive> coarse_last = coarse.history.at(coarse.progress);
  for (std::size_t i = 0; i < fine.paths.size(); ++i) {
    const auto end = [&](const TracedPaths &traced) {
      return traced.paths[i].empty() ? traced.first_readings[i].frame.origin()
                                     : traced.paths[i].back().to;
    };
    // The error of K_II turns each step by twice its share of K_I, in both runs alike.
    double drift = 0;
    double length = 0;
    for (const PathHistory::Reached &reached :
         fine.history.integrate(fine.progress, {conditions})) {
      const CrackDrive tip = fine.history.at(reached.progress)[i];
      if (const double k = std::max(std::abs(tip.k_least), std::abs(tip.k_largest)); k > 0)
        drift += (reached.state.sizes[i] - length) * std::min(1.0, 2 * tip.k_error / k);
      length = reached.state.sizes[i];
    }
    const double way = share_of_change * distance_between(fine.paths[i], coarse.paths[i]);
    of_ends.push_back(std::max(way, share_of_change * norm(end(fine) - end(coarse))) + drift);
    of_last_k.push_back(last[i].k_error +
                        share_of_change * std::abs(last[i].k_peak - coarse_last[i].k_peak));
    if (longest > 0)
      of_way = std::max(of_way, way / longest);
  }
}

bool PathErrors::are_within(double tolerance) const {
  // A life goes as the third power of K, or a higher one.
  return of_steps <= 5 * tolerance && of_way <= 5 * tolerance;
}

} // namespace weldtip
