#include "analysis/remaining_life/path_life.h"

#include "analysis/remaining_life/crack_path.h"
#include "analysis/remaining_life/path_results.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

constexpr int most_runs = 4;
/// Paths that cannot settle, and have taken so many steps, are checked by longer steps.
constexpr std::size_t many_steps = 20;
/// The results so far are written after so many steps.
constexpr std::size_t steps_between_keeps = 20;

FirstKink read_first_kink(const Parameters &section) {
  const std::string rule = section.text("First kink");
  return rule == "MPZR"                  ? FirstKink::plastic_zone
         : rule == "maximum hoop stress" ? FirstKink::hoop_stress
                                         : FirstKink::local_symmetry;
}

/// Whether two tips that started alike have grown to unlike lengths. Their symmetric growth is then
/// unstable, and the noise of the mesh has picked the winner.
bool has_race(const TracedPaths &traced) {
  constexpr double alike_within = 0.005;
  constexpr double losing_fraction = 0.9;
  const auto are_alike = [](double a, double b) {
    return std::abs(a - b) <= alike_within * std::abs(a);
  };
  const std::vector<CrackDrive> &first = traced.history.steps.front().tips;
  for (std::size_t i = 0; i < first.size(); ++i)
    for (std::size_t j = 0; j < first.size(); ++j)
      if (are_alike(first[i].k_peak, first[j].k_peak) && are_alike(first[i].size, first[j].size) &&
          are_alike(first[i].reference_stress, first[j].reference_stress) &&
          length_of(traced.paths[i]) < losing_fraction * length_of(traced.paths[j]))
        return true;
  return false;
}

bool cannot_settle(const TracedPaths &traced) {
  return traced.end != GrowthEnd::unfinished && (traced.has_faded || has_race(traced));
}

} // namespace

void PathLife::declare_parameters(const Declarations &section) {
  section.choice("First kink", "local symmetry", {"local symmetry", "maximum hoop stress", "MPZR"},
                 "The direction in which a crack starts. Local symmetry is K_II = 0. By the other "
                 "two it runs straight through its plastic zone, and keeps K_II = 0 from there.");
}

PathLife::PathLife(const Parameters &file, const Model &model, GrowthConditions conditions,
                   FadingBounds fading)
    : conditions_(std::move(conditions)),
      joint_(file, model, {conditions_.least_share(), conditions_.largest_share()},
             read_first_kink(file.subsection("Remaining life"))),
      fading_(fading) {
  const Parameters section = file.subsection("Remaining life");
  limits_ = GrowthLimits::read(section, conditions_.toughness(), joint_.yield_strength());
  if (limits_.length < 1e-5 * model.mesh.size())
    section.fail({"Growth limit"}, "This is too short to mesh beside the joint.",
                 fmt::format("Make it at least {:.2g} mm.", 1.05e-5 * model.mesh.size()));
  if (conditions_.is_variable() && !joint_.physics().is_linear())
    file.fail({"Loading/History", "Loading/Spectrum"},
              "With contact, plasticity or large rotation, K is not in proportion to the load, "
              "and each cycle would need its own solves.",
              "Give one range in Loading, or solve the linear joint.");
  if (conditions_.holds_tips_open() && joint_.physics().contact_gap)
    file.fail({"Remaining life/Counted range", "Contact/Crack faces"},
              "The whole range counts where residual stress holds a crack open, but contact lets "
              "it close and takes that part of the range away.",
              "Set Crack faces = free, or remove Counted range.");
}

TracedPaths PathLife::trace(double coarseness, const Context &context, StepFrames *frames) const {
  const auto watch = [&](const TracedPaths &so_far, const JointReading &reading) {
    const PathHistory::Reached now =
        so_far.history.integrate(so_far.progress, {conditions_}).back();
    const auto lead = static_cast<std::size_t>(
        std::max_element(now.state.sizes.begin(), now.state.sizes.end()) - now.state.sizes.begin());
    const CrackDrive drive = so_far.history.at(now.progress)[lead];
    const std::size_t step = so_far.history.steps.size() - 1;
    context.log(fmt::format(
        "  step {:3}: {:8.4g} mm, dK = {:6.5g} MPa mm^0.5 at '{}', {:.4g} cycles, {} unknowns",
        step, now.state.sizes[lead], drive.range(), joint_.model().tips[lead].name,
        now.state.cycles, reading.unknowns));
    if (frames != nullptr)
      frames->add(reading, now.state.cycles);
    if (step > 0 && step % steps_between_keeps == 0) {
      Record results;
      report_paths(joint_, conditions_, limits_, so_far, nullptr, results.record("remaining_life"));
      context.keep(results);
    }
  };
  return trace_paths(joint_, {conditions_, limits_}, fading_, coarseness, context, watch);
}

void PathLife::run(const Context &context, Record &life, StepFrames *frames) {
  // The error goes as the third power of the steps. Coarser ones than these would all be cut short
  // by the joint's shape.
  double coarseness = 2 * std::min(1.4, std::cbrt(joint_.tolerance() / 1e-3));
  std::optional<PathErrors> errors;
  std::optional<GrowthEnd> coarser_end;
  std::string failure = "Lower Solver/Tolerance.";
  context.log("Growing the cracks in long steps");
  traced_ = trace(coarseness, context, frames);
  // A crack that does not start has no steps to shorten.
  if (traced_.end != GrowthEnd::unfinished && traced_.history.steps.size() == 1)
    errors.emplace(traced_, traced_, conditions_);
  else if (traced_.history.steps.size() > many_steps && cannot_settle(traced_)) {
    context.log("Growing them again in steps twice as long, to estimate the error");
    if (const TracedPaths coarse = trace(2 * coarseness, context, nullptr);
        coarse.end != GrowthEnd::unfinished)
      errors.emplace(traced_, coarse, conditions_);
  }
  if (!errors)
    for (int runs = 2; runs <= most_runs; ++runs) {
      context.log("Growing them again in steps half as long, to estimate the error");
      StepFrames finer_frames;
      TracedPaths finer =
          trace(coarseness /= 2, context, frames != nullptr ? &finer_frames : nullptr);
      const bool was_finished = traced_.end != GrowthEnd::unfinished;
      if (finer.end == GrowthEnd::unfinished && was_finished) {
        context.log("  That failed, so the longer steps stand. " + finer.failure);
        failure = finer.failure;
        if (errors)
          break;
        continue;
      }
      const TracedPaths coarse = std::exchange(traced_, std::move(finer));
      if (frames != nullptr)
        *frames = std::move(finer_frames);
      if (traced_.end == GrowthEnd::unfinished)
        break;
      if (!was_finished)
        continue;
      coarser_end = coarse.end;
      if (errors.emplace(traced_, coarse, conditions_).are_within(joint_.tolerance()) ||
          cannot_settle(traced_))
        break;
    }

  report_paths(joint_, conditions_, limits_, traced_, errors ? &*errors : nullptr, life);
  if (traced_.end == GrowthEnd::unfinished)
    life.refuse(fmt::format("The cracks cannot be followed beyond {:.4g} mm of growth. {} The "
                            "results have the path so far, and the cycles that it took.",
                            life.number("growth").value_or(0), traced_.failure));
  else if (!errors)
    life.refuse("The life has no error estimate, as the cracks could be followed to their end only "
                "once. " +
                failure);
  else if (!errors->are_within(joint_.tolerance()) && has_race(traced_))
    life.warn(fmt::format("Cracks that started alike race each other, and the mesh has picked the "
                          "winner. Halving the steps changes the life by {:.1f} %, which the error "
                          "estimate includes. Real cracks differ from the start, and may last far "
                          "less: give them unlike lengths.",
                          200 * errors->of_steps));
  else if (!errors->are_within(joint_.tolerance()) && !traced_.has_faded)
    life.warn(fmt::format("The paths have not settled to the tolerance: halving the steps still "
                          "changes the life by {:.1f} %, and a path by {:.1f} % of its length. The "
                          "error estimates include that. Lower Solver/Tolerance.",
                          200 * errors->of_steps, 200 * errors->of_way));
  else if (coarser_end && coarser_end != traced_.end)
    life.note("Two ends nearly coincide: with longer steps it was '" + name_of(*coarser_end) +
              "'.");
}

} // namespace weldtip
