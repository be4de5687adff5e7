#include "analysis/assessment/cycle_ends.h"

#include "common/numerics.h"
#include "fatigue/design/details.h"
#include "fatigue/design/range_method.h"

#include <algorithm>

namespace weldtip {
namespace {

/// A weld feels the whole range of either sign, so each rounded place keeps the larger of its two
/// peaks.
JointSolver::State with_larger_peaks(const JointSolver::State &state) {
  JointSolver::State merged = state;
  std::vector<SolvedToe> &toes = merged.solution.toes;
  for (const SolvedToe &twin : state.solution.toes)
    for (SolvedToe &toe : toes)
      if (twin.name == toe.name + reversed_mark &&
          std::abs(twin.peak_stress) > std::abs(toe.peak_stress)) {
        const std::string name = toe.name;
        toe = twin;
        toe.name = name;
      }
  return merged;
}

double stress_along(const Solution &solution, const Frame &surface) {
  const Vector tangent = perpendicular(surface.first_axis());
  return dot(tangent,
             unrotated_stress(solution, solution.field->near(surface.origin())).traction(tangent));
}

/// Where the stress along a boundary differs most between two solutions. The first axis is the
/// inward normal there.
Frame place_of_largest_range(const Mesh &mesh, const std::string &boundary, const Solution &upper,
                             const Solution &lower) {
  const auto range = [&](const Frame &at) {
    return std::abs(stress_along(upper, at) - stress_along(lower, at));
  };
  std::optional<Frame> best;
  for (const Mesh::Edge &edge : mesh.boundaries.at(boundary)) {
    const Arc arc = mesh.arc(edge);
    const auto frame = [&](double share) {
      return Frame(arc.point(share), perpendicular(arc.tangent(share)));
    };
    // The very ends are left out, as one may lie between the faces of a crack.
    const int steps = 12;
    for (int i = 0; i < steps; ++i) {
      const Frame own = frame(find_minimum([&](double share) { return -range(frame(share)); },
                                           (i + 1e-3) / steps, (i + 0.999) / steps));
      if (!best || range(own) > range(*best))
        best = own;
    }
  }
  return best.value();
}

} // namespace

CycleEnds::CycleEnds(const std::vector<JointSolver> &solvers, bool is_enriched)
    : is_enriched_(is_enriched) {
  for (const JointSolver &solver : solvers)
    states_.push_back(with_larger_peaks(is_enriched ? solver.enriched_state() : solver.state()));
  if (states_.size() > 1)
    move_peaks_to_largest_range(solvers.front().model());
}

/// The two solutions have their peaks at unlike points, and a range is that of one point.
void CycleEnds::move_peaks_to_largest_range(const Model &model) {
  for (const Toe &toe : model.toes) {
    if (toe.name.find(reversed_mark) != std::string::npos)
      continue;
    const Frame peak =
        place_of_largest_range(model.mesh, toe.boundary, states_[0].solution, states_[1].solution);
    for (JointSolver::State &state : states_)
      for (SolvedToe &solved : state.solution.toes)
        if (solved.name == toe.name) {
          solved.peak = peak;
          solved.peak_stress = stress_along(state.solution, peak);
        }
  }
}

DesignStress CycleEnds::stress(const Check &check) const {
  const DesignCase &own = *check.own;
  DesignStress upper = check.plugin->stress(own, &states_.front(), is_enriched_);
  if (states_.size() == 1 || !upper.objection.empty())
    return upper;
  DesignStress lower = check.plugin->stress(own, &states_.back(), is_enriched_);
  if (!lower.objection.empty())
    return lower;

  // Another method's stress may have no sign, so the two count as opposed if the loads are.
  double range = own.stress_ratio < 0 ? std::abs(upper.value) + std::abs(lower.value)
                                      : upper.value - lower.value;
  if (const auto *const method = dynamic_cast<const RangeMethod *>(check.plugin))
    range = method->range(own, states_.front(), states_.back(), is_enriched_);
  range = std::copysign(range, upper.value - lower.value);
  const bool is_upper_larger = std::abs(upper.value) >= std::abs(lower.value);
  const double end = std::max(std::abs(upper.value), std::abs(lower.value));
  if (end == 0 || range == 0) {
    upper.value = range;
    return upper;
  }

  // The curve and the factors are those of the end with more stress, once that has the size of the
  // range.
  const double scale = std::abs(range) / end;
  DesignCase at_end = own;
  at_end.largest_share *= scale;
  at_end.load.value /= scale;
  if (at_end.plate_stress)
    *at_end.plate_stress /= scale;
  DesignStress found = check.plugin->stress(
      at_end, is_upper_larger ? &states_.front() : &states_.back(), is_enriched_);
  found.value = range;
  for (double &share : found.nonlinearity.positions)
    share /= scale;
  return found;
}

} // namespace weldtip
