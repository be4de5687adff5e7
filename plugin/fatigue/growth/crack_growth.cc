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

  /// Where the aspect is forced, the surface neither grows by itself nor ends the life.
  FrontDrive front(double depth, const State &state) const {
    const FrontDrive drive = problem_.drive(depth, aspect(depth, state));
    return {drive.deepest, problem_.forced_aspect ? CrackDrive() : drive.surface};
  }

  /// The point that is nearest to a limit.
  CrackDrive critical_point(const FrontDrive &front) const {
    return problem_.limits.utilisation(front.surface) > problem_.limits.utilisation(front.deepest)
               ? front.surface
               : front.deepest;
  }

  /// The life ends where this is no longer negative.
  double excess(const FrontDrive &front) const {
    return problem_.limits.utilisation(critical_point(front)) - 1;
  }

  SurfaceCrackFactors rates(const FrontDrive &front) const {
    return {problem_.rate(front.deepest),
            problem_.forced_aspect ? 0 : problem_.rate(front.surface)};
  }

  /// Empty if the deepest point stops on the way.
  std::optional<State> step(double from, double to, const State &state) const {
    const GrowthRates slopes = [&](double logarithm, const std::vector<double> &sizes,
                                   std::vector<double> &changes) {
      const double depth = std::exp(logarithm);
      const SurfaceCrackFactors rate = rates(front(depth, {0, sizes[0]}));
      changes[0] = aspect(depth, {0, sizes[0]}) * rate.surface / depth;
      return rate.deepest / depth;
    };
    const std::optional<GrowthState> next =
        growth_step(slopes, std::log(from), std::log(to), {state[0], {state[1]}});
    return next ? std::optional(State{next->cycles, next->sizes[0]}) : std::nullopt;
  }

  /// How many times faster the length grows than the depth, each relative to itself.
  double stiffness(double depth, const State &state, const FrontDrive &front) const {
    const SurfaceCrackFactors rate = rates(front);
    return rate.deepest > 0 ? aspect(depth, state) * rate.surface / rate.deepest : 0;
  }

  /// While the deepest point rests, the crack may grow longer, which raises K there.
  bool lengthen(double depth, State &state) const {
    const double rate = rates(front(depth, state)).surface;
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

  FrontDrive front = crack.front(depth, state);
  bool is_at_limit = crack.excess(front) >= 0;
  for (std::size_t goal = 1; goal < problem.depths.size() && !is_at_limit;) {
    const double span = std::log(problem.depths[goal] / problem.depths[goal - 1]);
    const double reach =
        depth * std::exp(span / std::clamp(crack.stiffness(depth, state, front), 1.0, 1e6));
    double next = reach > (1 - 1e-12) * problem.depths[goal] ? problem.depths[goal] : reach;
    std::optional<State> stepped = crack.step(depth, next, state);
    if (!stepped) {
      if (!crack.lengthen(depth, state)) {
        history.end = GrowthEnd::arrest;
        break;
      }
      front = crack.front(depth, state);
      is_at_limit = crack.excess(front) >= 0;
      continue;
    }

    const auto excess = [&](double at) {
      return crack.excess(crack.front(at, crack.step(depth, at, state).value_or(state)));
    };
    front = crack.front(next, *stepped);
    is_at_limit = crack.excess(front) >= 0;
    if (is_at_limit) {
      next = find_root(excess, depth, next, excess(depth), crack.excess(front), 1e-12);
      stepped = crack.step(depth, next, state).value_or(state);
      front = crack.front(next, *stepped);
    } else if (next == problem.depths[goal])
      ++goal;
    depth = next;
    state = *stepped;
    record();
  }
  if (is_at_limit)
    history.end = problem.limits.nearest_end(crack.critical_point(front));
  return history;
}

} // namespace weldtip
