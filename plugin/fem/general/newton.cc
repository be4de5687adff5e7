#include "fem/general/newton.h"

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

using Cause = NewtonFailure::Cause;

constexpr double never = std::numeric_limits<double>::infinity();

} // namespace

Newton::Newton(const Problem &problem)
    : problem_(problem), accuracy_(std::clamp(problem.tolerance / 100, 1e-9, 1e-5)) {
  const DiscreteModel &discrete = problem.discrete;
  for (const Pin &pin : discrete.model.pins)
    if (pin.radius > 0) {
      grips_.emplace_back(pin, discrete.model.mesh, discrete.skeleton, discrete.element);
      grip_displacements_.push_back(pin.displacement);
    }
}

std::optional<NewtonFailure> Newton::solve(std::vector<double> &unknowns, double load) {
  const double *const amounts = &unknowns[problem_.system.first_amount()];
  std::vector<double> driven{load};
  for (std::size_t i = 1; i <= grips_.size(); ++i)
    driven.push_back(amounts[0] > 0 ? amounts[i] * load / amounts[0] : 0);
  for (unsigned round = 0; round < 20; ++round) {
    if (const std::optional<NewtonFailure> failure = iterate(unknowns, driven))
      return failure;
    if (!move_grips(unknowns, driven))
      return {};
  }
  return NewtonFailure{Cause::no_convergence};
}

bool Newton::factorize(double load, bool is_taut) {
  if (!tangent_ || !problem_.body.is_linear())
    tangent_ = problem_.body.assemble_tangent(load, is_taut);
  return tangent_ && problem_.solver.factorize(*tangent_, problem_.contact.springs());
}

std::optional<NewtonFailure> Newton::iterate(std::vector<double> &unknowns,
                                             const std::vector<double> &driven) {
  Body &body = problem_.body;
  Contact &contact = problem_.contact;
  const double load = driven[0];
  const std::size_t first_amount = problem_.system.first_amount();
  body.displace(unknowns, true);
  if (problem_.has_large_rotation)
    contact.turn_normals(unknowns);
  contact.update(unknowns);

  bool keeps_factor = false;
  bool is_careful = false;
  double least_size = never;
  unsigned since_least = 0;
  for (unsigned iteration = 0; iteration < 80 && since_least < 20; ++iteration) {
    ++iterations_;
    bool is_true_tangent = true;
    if (!keeps_factor) {
      if (problem_.has_large_rotation) {
        contact.turn_normals(unknowns);
        body.choose_axes(problem_.limit, iteration < 2 || least_size > 0.1);
      }
      // An indefinite tangent means that the body buckles. But a start from another mesh has
      // stresses that are not yet in balance.
      is_true_tangent = factorize(unknowns[first_amount], false);
      if (!is_true_tangent &&
          !(problem_.has_large_rotation && iteration == 0 && factorize(0, true)))
        return NewtonFailure{Cause::instability};
    }

    std::vector<double> residual = body.assemble_residual(unknowns, load);
    contact.add_forces(unknowns, residual);
    std::vector<double> drive = driven;
    for (std::size_t i = 0; i < drive.size(); ++i)
      drive[i] -= unknowns[first_amount + i];
    std::vector<double> step = problem_.solver.solve(residual, drive);
    body.complete(step, true);
    const double square = body.aim(step);
    if (!std::isfinite(square))
      break;

    // Whole steps find the faces' contact soonest, and each point guards its own strain. The line
    // search is for when they go round in circles.
    const double share = is_careful ? search_line(unknowns, step) : 1;
    for (std::size_t i = 0; i < step.size(); ++i)
      unknowns[i] += share * step[i];
    // At small strains the points then keep to the displacements, so that every step lowers the
    // energy.
    is_careful = is_careful || since_least >= 4;
    const bool is_tied = is_careful && !problem_.has_large_rotation;
    if (!is_tied)
      body.advance(share);
    body.displace(unknowns, is_tied);
    const double misfit = contact.update(unknowns);

    const double size = std::sqrt((square + misfit) / std::max(body.work(), 1e-300));
    // Round-off may stop it short of its accuracy.
    const bool is_done = is_true_tangent && share == 1 &&
                         (size <= accuracy_ || (size <= 1e-6 && size > least_size / 2));
    if (!body.is_linear() && (is_done || iteration >= 3))
      if (const std::optional<Point> place = problem_.limit.passed_at(body.cells()))
        return NewtonFailure{Cause::large_strain, *place};
    if (is_done)
      return {};
    since_least = size < least_size ? 0 : since_least + 1;
    least_size = std::min(least_size, size);
    keeps_factor = misfit == 0 && body.is_linear();
  }
  return NewtonFailure{Cause::no_convergence};
}

// At small strains the excess work is the slope of the potential energy along the step.
double Newton::search_line(const std::vector<double> &unknowns,
                           const std::vector<double> &step) const {
  const auto slope = [&](double share) {
    return problem_.body.excess_work(share) + problem_.contact.excess_work(unknowns, step, share);
  };
  const double at_start = slope(0);
  const double at_end = slope(1);
  if (!(at_start < 0 && at_end > -0.1 * at_start))
    return 1;
  return find_root(slope, 0, 1, at_start, at_end, 1e-3);
}

bool Newton::move_grips(const std::vector<double> &unknowns, std::vector<double> &driven) const {
  if (grips_.empty())
    return false;
  const auto read = [&](const std::vector<double> &values) {
    const std::vector<Field::Cell> cells = problem_.body.field_cells(values);
    std::vector<double> displacements;
    displacements.reserve(grips_.size());
    for (const Grip &grip : grips_)
      displacements.push_back(grip.displacement(cells));
    return displacements;
  };
  std::vector<double> lacking = read(unknowns);
  std::vector<double> matrix;
  for (std::size_t i = 0; i < grips_.size(); ++i) {
    lacking[i] = driven[0] * grip_displacements_[i] - lacking[i];
    std::vector<double> unit(driven.size());
    unit[1 + i] = 1;
    std::vector<double> step = problem_.solver.solve(std::vector<double>(unknowns.size()), unit);
    problem_.body.complete(step, false);
    const std::vector<double> column = read(step);
    matrix.insert(matrix.end(), column.begin(), column.end());
  }
  const std::vector<double> changes = least_squares(std::move(matrix), std::move(lacking));
  double largest = 0;
  double largest_change = 0;
  for (std::size_t i = 0; i < grips_.size(); ++i) {
    driven[1 + i] += changes[i];
    largest = std::max({largest, std::abs(driven[1 + i]), std::abs(grip_displacements_[i])});
    largest_change = std::max(largest_change, std::abs(changes[i]));
  }
  // For grips that take no force, the scale is a displacement that strains a metal by that work.
  return largest_change > accuracy_ * std::max(largest, std::sqrt(problem_.body.work() / 1e6));
}

} // namespace weldtip
