#include "fatigue/growth/crack_growth.h"

#include "common/numerics.h"
#include "fatigue/growth/growth_step.h"

#include <cmath>

namespace weldtip {
namespace {

/// The cycles and the logarithm of the half length, as functions of the depth's logarithm.
using State = std::array<double, 2>;

class Crack {
public:
  explicit Crack(const GrowthProblem &problem) : problem_(problem) {}

  double aspect(double depth, const State &state) const {
    return problem_.forced_aspect ? problem_.forced_aspect(depth) : depth * std::exp(-state[1]);
  }

  double excess_over_toughness(double depth, const State &state) const {
    if (problem_.excess)
      return problem_.excess(depth, aspect(depth, state));
    const SurfaceCrackFactors peak = problem_.peak_intensity(depth, aspect(depth, state));
    return std::max(peak.deepest, problem_.forced_aspect ? 0 : peak.surface) / problem_.toughness -
           1;
  }

  SurfaceCrackFactors rates(double depth, const State &state) const {
    if (problem_.rates)
      return problem_.rates(depth, aspect(depth, state));
    const SurfaceCrackFactors peak = problem_.peak_intensity(depth, aspect(depth, state));
    const double share = problem_.driving_share(depth);
    return {problem_.law.rate(share * peak.deepest),
            problem_.forced_aspect ? 0 : problem_.law.rate(share * peak.surface)};
  }

  /// Empty if the deepest point stops on the way.
  std::optional<State> step(double from, double to, const State &state) const {
    const GrowthRates slopes = [&](double logarithm, const std::vector<double> &sizes,
                                   std::vector<double> &changes) {
      const double depth = std::exp(logarithm);
      const SurfaceCrackFactors rate = rates(depth, {0, sizes[0]});
      changes[0] = aspect(depth, {0, sizes[0]}) * rate.surface / depth;
      return rate.deepest / depth;
    };
    const std::optional<GrowthState> next =
        growth_step(slopes, std::log(from), std::log(to), {state[0], {state[1]}});
    return next ? std::optional(State{next->cycles, next->sizes[0]}) : std::nullopt;
  }

  /// How many times faster the length grows than the depth, each relative to itself.
  double stiffness(double depth, const State &state) const {
    const SurfaceCrackFactors rate = rates(depth, state);
    return rate.deepest > 0 ? aspect(depth, state) * rate.surface / rate.deepest : 0;
  }

  /// While the deepest point rests, the crack may grow longer, which raises K there.
  bool lengthen(double depth, State &state) const {
    const double rate = rates(depth, state).surface;
    if (rate == 0 || aspect(depth, state) < 1e-3)
      return false;
    const double step = 0.01;
    state = {state[0] + step * std::exp(state[1]) / rate, state[1] + step};
    return true;
  }

private:
  const GrowthProblem &problem_;
};

} // namespace

std::vector<double> geometric(double from, double to, int steps) {
  std::vector<double> values;
  values.reserve(steps + 1);
  for (int i = 0; i < steps; ++i)
    values.push_back(from * std::pow(to / from, 1.0 * i / steps));
  values.push_back(to);
  return values;
}

GrowthHistory grow_crack(const GrowthProblem &problem) {
  const Crack crack(problem);
  GrowthHistory history;
  double depth = problem.depths.front();
  State state{0, std::log(depth / problem.initial_aspect)};
  const auto record = [&] {
    history.cycles.add(depth, state[0]);
    history.aspect.add(depth, crack.aspect(depth, state));
  };
  record();

  for (std::size_t goal = 1; goal < problem.depths.size();) {
    if (crack.excess_over_toughness(depth, state) >= 0) {
      history.end = GrowthHistory::End::fracture;
      break;
    }
    const double span = std::log(problem.depths[goal] / problem.depths[goal - 1]);
    const double reach =
        depth * std::exp(span / std::clamp(crack.stiffness(depth, state), 1.0, 1e6));
    double next = reach > (1 - 1e-12) * problem.depths[goal] ? problem.depths[goal] : reach;
    std::optional<State> stepped = crack.step(depth, next, state);
    if (!stepped) {
      if (crack.lengthen(depth, state))
        continue;
      history.end = GrowthHistory::End::arrest;
      break;
    }

    const auto excess = [&](double at) {
      return crack.excess_over_toughness(at, crack.step(depth, at, state).value_or(state));
    };
    if (const double beyond = crack.excess_over_toughness(next, *stepped); beyond >= 0) {
      next = find_root(excess, depth, next, excess(depth), beyond, 1e-12);
      stepped = crack.step(depth, next, state).value_or(state);
      history.end = GrowthHistory::End::fracture;
      goal = problem.depths.size();
    } else if (next == problem.depths[goal])
      ++goal;
    depth = next;
    state = *stepped;
    record();
  }
  return history;
}

} // namespace weldtip
