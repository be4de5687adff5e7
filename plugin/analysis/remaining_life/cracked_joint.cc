#include "analysis/remaining_life/cracked_joint.h"

#include "analysis/remaining_life/crack_path.h"
#include "common/records.h"
#include "field/j_integrals.h"
#include "model/material_at.h"
#include "model/scaled_load.h"
#include "postprocess/contact_cracks.h"
#include "solver/joint_input.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Only the tips are read, so no toe needs a fine mesh.
Model without_toes(Model model) {
  model.toes.clear();
  return model;
}

/// The solution of the higher degree is the one that is used. The solver's tolerance is that of the
/// lower one, so it can be wider.
Parameters step_settings(const Parameters &file) {
  std::map<std::string, std::string> values{
      {"Postprocess/List", ""},
      {"Solver/Tolerance", fmt::format("{}", std::min(0.5, 4 * file.number("Solver/Tolerance")))}};
  if (file.integer("Solver/Polynomial degree") == 0 && file.number("Solver/Tolerance") >= 1e-3)
    values["Solver/Polynomial degree"] = "3";
  return file.with(values);
}

const Record &row_of_tip(const JointSolver &solver, std::size_t tip) {
  return rows_of(solver.enriched_state().results, "tips").at(tip);
}

TipTerms terms_of(const JointSolver &solver, std::size_t tip, double factor) {
  const Record &row = row_of_tip(solver, tip);
  return {factor * row.number("K_I").value(), factor * row.number("K_II").value(),
          factor * row.number("T").value()};
}

/// T only helps to guess the next step, so it may be less accurate.
bool has_converged_k(const JointSolver &solver) {
  for (const Record &tip : rows_of(solver.cycle_results(), "tips"))
    for (const char *key : {"K_I", "K_II", "J"})
      if (const Quantity own = quantity_of(tip, key);
          own.scale > 0 &&
          own.error > (key[0] == 'J' ? 2 : 1) * solver.tolerance() * own.scale * own.allowance)
        return false;
  return true;
}

const Solution &elastic_part(const Solution &solution) {
  return solution.elastic ? *solution.elastic : solution;
}

/// The root of a plastic J over the elastic one, which is at least 1.
double plastic_factor(double j, const Solution &elastic, std::size_t tip) {
  const double elastic_j = j_integrals(elastic.tips[tip]).front();
  return elastic_j > 0 && j > elastic_j ? std::sqrt(j / elastic_j) : 1;
}

} // namespace

CrackedJoint::CrackedJoint(const Parameters &file, Model model, std::array<double, 2> shares,
                           FirstKink first_kink)
    : settings_(step_settings(file)), model_(without_toes(std::move(model))),
      material_(model_.material ? *model_.material : read_material(file.subsection("Material"))),
      physics_(JointSolver(settings_, model_).physics()),
      tolerance_(file.number("Solver/Tolerance")), shares_(shares), first_kink_(first_kink),
      outline_(outline_of(model_)), obstacles_(outline_, material_), body_(model_, material_) {
  if (physics_.has_plasticity && (physics_.contact_gap || physics_.has_large_rotation))
    file.fail(
        {"Material/Law", physics_.contact_gap ? "Contact/Crack faces" : "Solver/Large rotation"},
        "With plasticity a crack grows by the cyclic J, which is not known together with contact "
        "or large rotation.",
        "Leave out one of the two.");
  try {
    mesh_outline(outline_);
  } catch (const InputError &error) {
    file.fail({"Geometry/Model"}, "The joint cannot be meshed again, as a growing crack needs.",
              error.what());
  }
}

double CrackedJoint::yield_strength() const {
  double least = std::numeric_limits<double>::infinity();
  for (const CrackTip &tip : model_.tips)
    least = std::min(least, material_at(model_, material_, tip.position).yield_strength);
  return least;
}

Obstacles CrackedJoint::obstacles(const Paths &paths) const {
  Obstacles all = obstacles_;
  for (const std::vector<Arc> &path : paths)
    all.add_crack(path);
  return all;
}

Model CrackedJoint::grown_model(const Paths &paths) const {
  BodyOutline outline = outline_;
  for (std::size_t tip = 0; tip < paths.size(); ++tip)
    if (!paths[tip].empty())
      extend_crack(outline, tip, paths[tip]);
  return model_of(outline);
}

JointSolver CrackedJoint::converged(const Model &model, double share,
                                    const Context &context) const {
  JointSolver solver(settings_, with_load_times(model, share));
  do
    if (!solver.next_cycle({context.communicator}))
      throw NoResultError(fmt::format("K does not meet the tolerance with {} unknowns. Raise "
                                      "Solver/Maximum unknowns or Solver/Tolerance.",
                                      solver.unknowns()));
  while (!has_converged_k(solver));
  return solver;
}

std::optional<PlasticZone::Direction>
CrackedJoint::ruled_kink(const Tip &tip, const TipTerms &terms, double factor) const {
  if (first_kink_ == FirstKink::local_symmetry || terms.k_i < 0)
    return {};
  const PlasticZone zone(*tip.field, tip.yield_rule, factor);
  if (first_kink_ == FirstKink::plastic_zone)
    return zone.minimum_radius();
  const double angle = maximum_hoop_stress_angle(terms.k_i, terms.k_ii);
  return PlasticZone::Direction{angle, zone.boundary(angle).value_or(tip.field->reach(angle))};
}

JointReading CrackedJoint::solve(const Paths &paths, const Context &context) const try {
  const Model model = grown_model(paths);
  // A linear joint is solved once, and any other under each load that is needed.
  std::map<double, JointSolver> solvers;
  const auto under = [&](double share) -> const JointSolver & {
    const double solved = physics_.is_linear() ? 1 : share;
    if (solvers.count(solved) == 0)
      solvers.emplace(solved, converged(model, solved, context));
    return solvers.at(solved);
  };
  const auto factor = [&](double share) { return physics_.is_linear() ? share : 1; };
  const double peak = std::abs(shares_[0]) > std::abs(shares_[1]) ? shares_[0] : shares_[1];
  const JointSolver &at_peak = under(peak);
  JointReading reading{{}, at_peak.unknowns(), at_peak.enriched_state().solution, factor(peak)};
  const Solution &elastic = elastic_part(reading.solution);
  const WholeBody shape = WholeBody::shape_of(model);

  for (std::size_t i = 0; i < model.tips.size(); ++i) {
    const Tip &tip = elastic.tips[i];
    TipReading &own = reading.tips.emplace_back(TipReading{tip.frame, tip.field->clearance(), {}});
    for (const std::size_t end : {0, 1})
      if (const double share = shares_.at(end); share != 0) {
        own.ends.at(end) = terms_of(under(share), i, factor(share));
        // The change from the lower degree, which is most of that degree's error.
        const Record &lower = rows_of(under(share).state().results, "tips").at(i);
        const TipTerms higher = terms_of(under(share), i, 1);
        own.error = std::max(own.error, std::abs(factor(share)) * under(share).error_factor() / 2 *
                                            norm({higher.k_i - lower.number("K_I").value(),
                                                  higher.k_ii - lower.number("K_II").value()}));
      }
    own.ligament = ligament_stress(elastic, shape, tip,
                                   body_.surroundings(i).clearance() + length_of(paths[i]));
    own.ligament.reference_stress *= std::abs(factor(peak));
    if (const std::size_t open = own.ends[0].k_i > own.ends[1].k_i ? 0 : 1;
        paths[i].empty() && shares_.at(open) != 0)
      own.ruled_kink =
          ruled_kink(elastic_part(under(shares_.at(open)).enriched_state().solution).tips[i],
                     own.ends.at(open), factor(shares_.at(open)));
    if (physics_.has_plasticity) {
      const Solution &range = under(shares_[1] - shares_[0]).enriched_state().solution;
      own.cyclic_factor =
          plastic_factor(4 * j_integrals(range.cyclic->tips[i]).front(), *range.elastic, i);
      own.peak_factor = plastic_factor(j_integrals(reading.solution.tips[i]).front(), elastic, i);
    }
  }
  reading.faces_touch = std::any_of(solvers.begin(), solvers.end(), [](const auto &solved) {
    return has_pressed_faces(solved.second.enriched_state().solution);
  });
  return reading;
} catch (const InputError &error) {
  throw NoResultError(std::string("The grown crack cannot be meshed. ") + error.what());
}

} // namespace weldtip
