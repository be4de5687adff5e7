#include "fem/general/load_steps.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

LoadPath raise_load(Newton &newton, std::vector<double> &unknowns, double load,
                    const std::function<void(double)> &report) {
  LoadPath path;
  double step = load;
  bool has_just_failed = false;
  for (unsigned attempt = 0; attempt < 200; ++attempt) {
    const double next = path.reached + step < 0.999 * load ? path.reached + step : load;
    std::vector<double> trial = unknowns;
    if (const std::optional<NewtonFailure> failure = newton.solve(trial, next)) {
      path.failure = failure;
      path.failed = next;
      // A limit load is found to within 2 %.
      if (next - path.reached <= std::max(0.02 * path.reached, 1e-9 * load))
        break;
      step = (next - path.reached) / (path.steps == 0 && has_just_failed ? 4 : 2);
      has_just_failed = true;
      continue;
    }
    unknowns = std::move(trial);
    path.reached = next;
    ++path.steps;
    if (next == load) {
      path.failure.reset();
      break;
    }
    report(next);
    // A strain that was too large will be so again, so the steps close in on its load. Any other
    // failure may have come from the length of the step.
    const double room = path.failed - next;
    if (path.failure && path.failure->cause == NewtonFailure::Cause::large_strain && room > 0)
      step = room > 0.02 * next ? room / 2 : room;
    else if (!has_just_failed)
      step *= 2;
    has_just_failed = false;
  }
  return path;
}

std::string load_text(const Model &model, double factor) {
  return fmt::format("{:.4g}{}{}", factor * model.load.value, model.load.unit.empty() ? "" : " ",
                     model.load.unit);
}

std::string explain_failure(const LoadPath &path, double load, const Model &model,
                            const Physics &physics) {
  const std::string reached =
      fmt::format("The load reached {}, which is {:.3g} % of {}", load_text(model, path.reached),
                  100 * path.reached / load, load_text(model, load));
  const NewtonFailure failure = path.failure.value_or(NewtonFailure{});
  if (failure.cause == NewtonFailure::Cause::large_strain)
    return fmt::format("{}. That is the joint's limit load: at {} the strain passes {:g} % over a "
                       "wide region around ({:.4g}, {:.4g}), which is beyond a theory of small "
                       "strains. Lower the load, or check the material's strength.",
                       reached, load_text(model, path.failed), 100 * largest_strain,
                       failure.place.x, failure.place.y);
  if (failure.cause == NewtonFailure::Cause::instability && physics.has_large_rotation)
    return fmt::format("{}. By {} the joint buckles or passes its limit load: it has no stable "
                       "equilibrium nearby. Lower the load, or shorten or support its slender "
                       "parts.",
                       reached, load_text(model, path.failed));
  return fmt::format("{}. Newton's method did not converge at {}{}. Lower the load, or try another "
                     "Solver/Polynomial degree.",
                     reached, load_text(model, path.failed),
                     physics.has_plasticity || physics.has_large_rotation
                         ? ", which most often means that the joint is at its limit load"
                         : "");
}

} // namespace weldtip
