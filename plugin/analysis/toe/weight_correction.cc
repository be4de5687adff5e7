#include "analysis/toe/weight_correction.h"

#include "common/records.h"

#include "fatigue/growth/weight_functions.h"
#include "meshing/outline/body_outline.h"
#include "model/unfold.h"

#include <weldtip/errors.h>
#include <weldtip/joint_solver.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

/// The cubic through the four points around `x`, or the polynomial through all if there are fewer.
double cubic(const Profile &points, double x) {
  const std::vector<double> &xs = points.positions;
  const auto count = static_cast<long>(xs.size());
  const long first = std::clamp(std::upper_bound(xs.begin(), xs.end(), x) - xs.begin() - 2, 0L,
                                std::max(0L, count - 4));
  double sum = 0;
  for (long i = first; i < std::min(first + 4, count); ++i) {
    double term = points.values[i];
    for (long j = first; j < std::min(first + 4, count); ++j)
      term *= j == i ? 1 : (x - xs[j]) / (xs[i] - xs[j]);
    sum += term;
  }
  return sum;
}

/// Both profiles are against the depth's logarithm.
WeightCorrection interpolate(const Profile &factors, const Profile &errors) {
  WeightCorrection correction{{}, {}};
  // A crack far shorter than the toe's radius sees a flat surface.
  const double first = factors.positions.front();
  correction.factor.add(std::exp(first) / 30, 1);
  correction.error.add(std::exp(first) / 30, std::abs(1 - factors.values.front()));
  const int steps = 100;
  for (int i = 0; i <= steps; ++i) {
    const double x = first + (factors.positions.back() - first) * i / steps;
    correction.factor.add(std::exp(x), cubic(factors, x));
    // The cubic is taken to be no further from the truth than from the straight lines.
    correction.error.add(std::exp(x), errors(x) + std::abs(cubic(factors, x) - factors(x)));
  }
  return correction;
}

/// Empty if a crack of this depth cannot be drawn, as when it meets another.
std::optional<Record> solve_crack(const Parameters &joint, Model model, const SolvedToe &toe,
                                  double depth, const Context &context) {
  const Point tip = toe.section.global_point({depth, 0});
  try {
    model.mesh = model.mesh_with_crack(toe.section.origin(), tip);
    model.tips.insert(model.tips.begin(), {"toe crack", tip, toe.section.first_axis()});
    model.toes.clear();
    JointSolver solver(joint, std::move(model));
    context.log(fmt::format("Solving the joint with a crack of {:.3g} mm", depth));
    solver.converge(context);
    return solver.results();
  } catch (const InputError &) {
    return {};
  }
}

} // namespace

WeightCorrection solve_weight_correction(const Parameters &joint, const Model &model,
                                         const SolvedToe &toe, const ToeResponse &response,
                                         const Context &context, Record &results) {
  // The lines between these few depths allow no more accuracy than this.
  const double tolerance = std::min(0.5, 10 * joint.number("Solver/Tolerance"));
  const long degree = joint.integer("Solver/Polynomial degree");
  const Parameters quick =
      joint.with({{"Postprocess/List", ""},
                  {"Solver/Polynomial degree", degree == 0 ? "3" : std::to_string(degree)},
                  {"Solver/Tolerance", fmt::format("{}", tolerance)}});
  const double shallowest = std::min(0.1, toe.thickness / 100);
  const double deepest = 0.65 * toe.thickness;
  const int steps = static_cast<int>(std::ceil(std::log(deepest / shallowest) / std::log(2.6)));

  // A crack in a part of a symmetric body would have mirror images.
  std::optional<Model> whole = unfolded(model);
  if (whole)
    allow_cracks(*whole);

  Profile factors;
  Profile errors;
  for (int i = 0; i <= steps && whole; ++i) {
    const double depth = shallowest * std::pow(deepest / shallowest, 1.0 * i / steps);
    std::optional<Record> cracked = solve_crack(quick, *whole, toe, depth, context);
    if (!cracked)
      continue;
    results.copy_warnings(*cracked);
    const Quantity intensity = quantity_of(cracked->table("tips").rows.front(), "K_I");
    const double flat =
        toe.nominal_stress * EdgeCrack(depth, toe.thickness).intensity(response.stress);
    if (flat <= 0 || intensity.value <= 0.0)
      continue;
    factors.add(std::log(depth), *intensity.value / flat);
    errors.add(std::log(depth), intensity.error.value() / flat);

    Record &row = results.table("toe_cracks").rows.emplace_back();
    row.set("depth", Quantity::given(depth, "mm"));
    row.set("K_I", intensity);
    row.set("K_I_flat_plate", Quantity::given(flat, intensity.unit));
  }

  if (static_cast<int>(factors.positions.size()) > steps)
    return interpolate(factors, errors);
  results.warn(
      "This joint cannot be solved with a toe crack of every depth, so the weight function is that "
      "of a flat plate. At a fillet toe it overstates K by up to 14 %, and shortens lives by a "
      "quarter.");
  return {};
}

} // namespace weldtip
