#include "analysis/remaining_life/surface_crack_section.h"

#include "analysis/toe/elastic_joint.h"
#include "analysis/toe/weight_correction.h"
#include "common/numerics.h"
#include "common/records.h"
#include "model/material_at.h"
#include "model/scaled_load.h"
#include "postprocess/contact_cracks.h"
#include "postprocess/large_rotations.h"
#include "solver/joint_input.h"

#include <weldtip/design_rules.h>
#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// A weld's own stiffness lowers K by less than this. A straight crack whose K falls further sheds
/// its load to the supports or to other parts, as a short one cannot.
constexpr double least_correction = 0.8;
/// Where a section has hardly any stress, its relative error need never fall.
constexpr int most_further_cycles = 4;

bool is_at_sharp_toe(const PlacedCrack &crack) {
  return crack.place && !crack.place->radius && !is_smooth_notch(*crack.place);
}

/// Only the crack's own toe is resolved.
Model focused_on(const PlacedCrack &crack, Model model) {
  model.toes.erase(std::remove_if(model.toes.begin(), model.toes.end(),
                                  [&](const Toe &toe) {
                                    return !crack.place || (toe.name != crack.place->name &&
                                                            toe.name + " toe" != crack.place->name);
                                  }),
                   model.toes.end());
  if (is_at_sharp_toe(crack))
    model.singular_points.push_back(crack.place->position);
  return model;
}

double least_yield_strength(const Model &model, const PlacedCrack &crack) {
  double least = std::numeric_limits<double>::infinity();
  for (const Point point : crack.points_to(crack.thickness))
    least = std::min(least, material_at(model, model.material.value(), point).yield_strength);
  return least;
}

} // namespace

SolvedSection::SolvedSection(const Parameters &file, const Model &model, PlacedCrack crack,
                             std::array<double, 2> shares)
    : crack_(std::move(crack)), shares_(shares), physics_(read_physics(file, model)),
      linear_file_(without_contact_or_rotation(file).with({{"Postprocess/List", ""}})),
      elastic_(elastic_model(file, model)), linear_(linear_file_, focused_on(crack_, elastic_)),
      yield_strength_(least_yield_strength(elastic_, crack_)) {
  if (physics_.contact_gap || physics_.has_large_rotation)
    for (const double share : shares)
      if (share != 0)
        ends_.emplace_back(file.with({{"Postprocess/List", ""}}),
                           with_load_times(focused_on(crack_, elastic_), share));
}

bool SolvedSection::faces_touch() const {
  return std::any_of(ends_.begin(), ends_.end(), [](const JointSolver &end) {
    return has_pressed_faces(end.state().solution);
  });
}

Profile SolvedSection::stress_of(const Solution &solution, bool is_shear) const {
  const auto at = [&](double depth) {
    const Vector across = perpendicular(crack_.direction);
    const Stress stress =
        unrotated_stress(solution, solution.field->near(crack_.mouth + depth * crack_.direction));
    return dot(is_shear ? crack_.direction : across, stress.traction(across));
  };
  Profile profile;
  const double first = is_at_sharp_toe(crack_) ? shallowest() : 0;
  if (first > 0) {
    // The stress at a sharp toe has no limit, though that of a real one has. Close under it, a
    // straight line with the same force takes its place.
    double mean = 0;
    for (const QuadraturePoint &point : gauss_rule(20))
      mean +=
          point.weight * 3 * std::pow(point.position, 2) * at(first * std::pow(point.position, 3));
    profile.add(0, 2 * mean - at(first));
  }
  // The points grow in number with the degree, so that the estimates see the error between them.
  const int intervals = 100 * static_cast<int>(solution.field->degree());
  for (int i = 0; i <= intervals; ++i) {
    const double depth = first + (crack_.thickness - first) * std::pow(1.0 * i / intervals, 3);
    profile.add(depth, at(depth));
  }
  return profile;
}

void SolvedSection::converge(JointSolver &solver, const Context &context) const {
  for (int cycle = 0;; ++cycle) {
    solver.converge(context);
    if (!solver.is_converged())
      throw NoResultError(solver.results().warnings().back().text);
    const auto intensity = [&](const JointSolver::State &state) {
      return surface_crack_intensity(stress_of(state.solution), crack_.depth, aspect(),
                                     crack_.thickness);
    };
    const SurfaceCrackFactors own = intensity(solver.state());
    const SurfaceCrackFactors better = intensity(solver.enriched_state());
    const double change =
        std::max(std::abs(own.deepest - better.deepest), std::abs(own.surface - better.surface));
    // The weight functions allow no more accuracy than this.
    if (solver.error_factor() * change <=
            5 * solver.tolerance() * std::max(std::abs(own.deepest), std::abs(own.surface)) ||
        cycle == most_further_cycles || !solver.next_cycle(context))
      return;
  }
}

void SolvedSection::solve(const Context &context, Record &results) {
  context.log("Solving the joint without the surface crack");
  converge(linear_, context);
  const Profile stress = stress_of(linear_.state().solution);
  sections_ = {CrackSection{crack_.thickness, {stress}, shares_},
               {crack_.thickness, {stress_of(linear_.enriched_state().solution)}, shares_}};
  for (CrackSection &section : sections_)
    section.yield_strength = yield_strength_;
  if (!ends_.empty())
    for (CrackSection &section : sections_) {
      section.stresses.clear();
      section.factors = {shares_[0] == 0 ? 0.0 : 1.0, shares_[1] == 0 ? 0.0 : 1.0};
    }
  for (JointSolver &end : ends_) {
    context.log("Solving it at an end of the cycle");
    converge(end, context);
    sections_[0].stresses.push_back(stress_of(end.state().solution));
    sections_[1].stresses.push_back(stress_of(end.enriched_state().solution));
  }
  check_stress(stress, results);
  correct(stress, context, results);
}

void SolvedSection::correct(const Profile &stress, const Context &context, Record &results) {
  // The straight cracks are solved under the sign of the load that opens them.
  const double sign = EdgeCrack(crack_.depth, crack_.thickness).intensity(stress) < 0 ? -1 : 1;
  Model model = with_load_times(elastic_, sign);
  model.mesh_with_crack = {};
  const Frame section(crack_.mouth, crack_.direction);
  Record solved;
  const WeightCorrection correction = solve_weight_correction(
      linear_file_, model, {crack_.name, sign, 0, section, section, crack_.thickness},
      {*model.material, stress, crack_.thickness, 0, {}}, context, solved);
  // The other warnings are those of cracks that are not there.
  if (correction.factor.values.size() == 1) {
    results.warn(solved.warnings().back().text);
    return;
  }
  for (const Record &row : rows_of(solved, "toe_cracks"))
    results.table("toe_cracks").rows.push_back(row);

  Profile &factor = sections_[0].correction = correction.factor;
  if (aspect() > 0 &&
      *std::min_element(factor.values.begin(), factor.values.end()) < least_correction) {
    for (double &value : factor.values)
      value = std::max(value, least_correction);
    results.note("A straight crack here would shed much of its load to other parts or to the "
                 "supports. The surface crack gets at most a fifth off its K for that.");
  }
  sections_[1].correction = factor;
  for (std::size_t i = 0; i < factor.values.size(); ++i)
    sections_[1].correction.values[i] += correction.error.values[i] / error_factor();
}

void SolvedSection::check_stress(const Profile &stress, Record &results) const {
  const Solution &solution = linear_.state().solution;
  const EdgeCrack straight(crack_.depth, crack_.thickness);
  if (std::abs(straight.intensity(stress_of(solution, true))) >
      0.5 * std::abs(straight.intensity(stress)))
    results.warn("The shear on the crack is over half its normal stress. The weight functions are "
                 "for opening alone, and a real crack would turn and grow faster. Remove Crack "
                 "length to follow a long crack's own path.");
  const Point far = crack_.mouth + deepest_crack * crack_.thickness * crack_.direction;
  for (const Tip &tip : solution.tips)
    if (distance_to_segment(tip.frame.origin(), crack_.mouth, far) < tip.field->clearance() / 2)
      results.warn("The crack's way passes close to the tip '" + tip.name +
                   "', outside the range of the weight functions.");
  if (is_at_sharp_toe(crack_))
    results.note(fmt::format("The toe is sharp. Within {:.2g} mm of it, the stress is taken as "
                             "linear, with the same force.",
                             shallowest()));
  if (is_at_sharp_toe(crack_) && crack_.depth < shallowest())
    results.warn("The crack is so shallow that its K depends on the toe's radius. Give the toe "
                 "one, or start from a deeper crack.");
  if (physics_.has_plasticity)
    results.warn("The weight functions are defined on elastic stress, so the joint is solved with "
                 "Hooke's law for them, whatever Material/Law is.");
  if (!physics_.has_large_rotation)
    warn_of_second_order(linear_.results(),
                         std::max(std::abs(shares_[0]), std::abs(shares_[1])) * elastic_.load.value,
                         results);
}

} // namespace weldtip
