#include "analysis/remaining_life/path_life.h"

#include "analysis/remaining_life/path_results.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

constexpr int most_runs = 4;
/// The results so far are written after so many steps.
constexpr std::size_t steps_between_keeps = 20;

FirstKink read_first_kink(const Parameters &section) {
  const std::string rule = section.text("First kink");
  return rule == "MPZR"                  ? FirstKink::plastic_zone
         : rule == "maximum hoop stress" ? FirstKink::hoop_stress
                                         : FirstKink::local_symmetry;
}

} // namespace

void PathLife::declare_parameters(const Declarations &section) {
  section.number(
      "Growth limit", {}, "mm", Range::closed(1e-6, 1e6),
      "Life ends once a tip has grown so far along its path. If blank, it goes on to another end.");
  section.number("Flow stress", {}, "MPa", Range::positive(),
                 "Life ends once a ligament's reference stress reaches it under the peak load. BS "
                 "7910 takes the mean of the yield and the tensile strength. If blank, it is twice "
                 "the yield strength, where a cycle from zero yields both ways.");
  section.choice("First kink", "local symmetry", {"local symmetry", "maximum hoop stress", "MPZR"},
                 "The direction in which a crack starts. Local symmetry is K_II = 0. By the other "
                 "two it runs straight through its plastic zone, and keeps K_II = 0 from there.");
}

PathLife::PathLife(const Parameters &file, const Model &model, GrowthConditions conditions)
    : conditions_(std::move(conditions)),
      joint_(file, model, {conditions_.least_share(), conditions_.largest_share()},
             read_first_kink(file.subsection("Remaining life"))) {
  const Parameters section = file.subsection("Remaining life");
  limits_.length = section.optional_number("Growth limit").value_or(limits_.length);
  limits_.flow_stress = section.number_or("Flow stress", 2 * joint_.yield_strength());
  limits_.toughness = conditions_.toughness();
  if (limits_.length < 1e-5 * model.mesh.size())
    section.fail({"Growth limit"}, "This is too short to mesh beside the joint.",
                 fmt::format("Make it at least {:.2g} mm.", 1.05e-5 * model.mesh.size()));
  if (conditions_.is_variable() && !joint_.physics().is_linear())
    section.fail({"History", "Spectrum"},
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
    const TipDrive drive = so_far.history.at(now.progress)[lead];
    const std::size_t step = so_far.history.steps.size() - 1;
    context.log(fmt::format(
        "  step {:3}: {:8.4g} mm, dK = {:6.5g} MPa mm^0.5 at '{}', {:.4g} cycles, {} unknowns",
        step, now.state.sizes[lead], std::abs(drive.k_largest - drive.k_least),
        joint_.model().tips[lead].name, now.state.cycles, reading.unknowns));
    if (frames != nullptr)
      frames->add(reading, now.state.cycles);
    if (step > 0 && step % steps_between_keeps == 0) {
      Record results;
      report_paths(joint_, conditions_, limits_, so_far, nullptr, results.record("remaining_life"));
      context.keep(results);
    }
  };
  return trace_paths(joint_, {conditions_, limits_}, coarseness, context, watch);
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
  else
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
      if (errors.emplace(traced_, coarse, conditions_).are_within(joint_.tolerance()))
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
  else if (!errors->are_within(joint_.tolerance()))
    life.warn(fmt::format("The paths have not settled to the tolerance: halving the steps still "
                          "changes the life by {:.1f} %, and a path by {:.1f} % of its length. The "
                          "error estimates include that. {}",
                          200 * errors->of_steps, 200 * errors->of_way,
                          joint_.model().tips.size() > 1
                              ? "If like cracks race each other, the mesh picks the winner: give "
                                "them unlike lengths. Otherwise lower Solver/Tolerance."
                              : "Lower Solver/Tolerance."));
  else if (coarser_end && coarser_end != traced_.end)
    life.note("Two ends nearly coincide: with longer steps it was '" + name_of(*coarser_end) +
              "'.");
}

std::optional<double> PathLife::cycles_under(const GrowthConditions &conditions,
                                             double factor) const {
  GrowthLimits limits = limits_;
  limits.length = GrowthLimits().length;
  return cycles_of(traced_, {conditions, limits, factor});
}

} // namespace weldtip
