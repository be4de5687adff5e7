#include "fatigue/toe/toe_model.h"

#include "common/error_estimates.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

/// Bell and Vosikovsky's a / c, with the stress in MPa and the depth in mm.
double forced_aspect(double depth, double notch_stress) {
  return std::exp(-2.09e-6 * std::pow(notch_stress, 1.95) * depth);
}

/// At fixed depths, so that the rows of two solutions compare.
void add_growth_table(const GrowthProblem &problem, const GrowthHistory &growth,
                      const Profile &driving_fraction, double initiation, double stress_ratio,
                      Record &life) {
  Table &table = life.table("growth");
  table.is_in_json = false;
  const double end = growth.cycles.positions.back();
  for (const double planned : geometric(problem.depths.front(), problem.depths.back(), 48)) {
    const double depth = std::min(planned, end);
    const double aspect =
        problem.forced_aspect ? problem.forced_aspect(depth) : growth.aspect(depth);
    Record &row = table.rows.emplace_back();
    row.set("depth", Quantity::given(depth, "mm"));
    row.set("cycles", Quantity::computed(initiation + growth.cycles(depth), "cycles"));
    row.set("aspect", Quantity::computed(aspect, ""));
    row.set("delta_K",
            Quantity::computed(problem.drive(depth, aspect).deepest.range(), "MPa mm^0.5"));
    row.set("U", Quantity::computed(driving_fraction(depth) / (1 - stress_ratio), ""));
    if (planned >= end)
      break;
  }
}

} // namespace

void ToeModel::read_shared_parameters(const Parameters &fatigue) {
  const Parameters &section = section_.emplace(fatigue.subsection("Weld toe"));
  settings_.emplace(section, options_.law);
  initial_depth_ =
      options_.initial_depth ? *options_.initial_depth : section.number("Propagation start");
  if (options_.is_depth_default && !section.is_default("Propagation start"))
    initial_depth_ = std::max(initial_depth_, section.number("Propagation start"));
  if (options_.closure != Closure::open || options_.has_initiation)
    tensile_strength_ = section.number("Tensile strength");
  if (options_.closure != Closure::open)
    constraint_ = section.number("Constraint factor");
  if (options_.has_initiation)
    initiation_.emplace(fatigue);
}

void ToeModel::check_toe(const ToeResponse &toe) const {
  const char *const name = settings_->final_depth ? "Final depth" : "Relative final depth";
  if (settings_->final_depth > deepest_crack * toe.thickness)
    section_->fail({name},
                   fmt::format("The weight functions end at {:g} of the thickness.", deepest_crack),
                   fmt::format("Use at most {:.4g} mm.", deepest_crack * toe.thickness));
  if (final_depth(toe) <= 1.001 * start_depth(toe))
    section_->fail({name},
                   fmt::format("The crack starts at {:g} mm and ends at {:.4g} mm.",
                               start_depth(toe), final_depth(toe)),
                   "Make it end deeper than it starts.");
  if (tensile_strength_ > 0 && tensile_strength_ < toe.material.yield_strength)
    section_->fail(
        {"Tensile strength"},
        fmt::format("It is below the yield strength of {:g} MPa.", toe.material.yield_strength),
        "Mend one of the two.");
  if (options_.overload && options_.overload->depth < start_depth(toe))
    section_->fail({"Found crack depth", "Propagation start"},
                   fmt::format("The crack starts at {:g} mm, beyond the depth of the overload.",
                               start_depth(toe)),
                   "Set a deeper Overload depth, or remove it.");
  if (initiation_ && !toe.found_crack && !toe.radius)
    section_->fail({}, "Initiation needs the toe's radius, and this toe has none.",
                   "Round the toe, set Weld toe life/Profile toe radius for a stress profile, or "
                   "leave this model out.");
}

void ToeModel::evaluate(const FatigueInput &input, Record &results) const {
  results.set("initial_depth", Quantity::given(start_depth(input.toe.value()), "mm"));
  results.set("final_depth", Quantity::given(final_depth(*input.toe), "mm"));
  if (!input.toe->found_crack && !section_->is_default("Propagation start") &&
      initial_depth_ < section_->number("Propagation start"))
    results.warn(
        "Some models start from a smaller depth of their own than Propagation start, which stands "
        "beside their lives. For a crack that is there already, set Found crack depth.");
  results.set_text("growth_law", settings_->law_text);
  for (const double range : settings_->stress_ranges) {
    // The error falls at least in proportion to the steps and elements, so halving the resolution
    // changes a result by no less than its error.
    Record row = life(input.toe.value(), range, settings_->resolution);
    add_error_estimates(row, life(*input.toe, range, settings_->resolution / 2), 1.5);
    results.table("lives").rows.push_back(std::move(row));
  }
}

void ToeModel::evaluate_once(const ToeResponse &toe, Record &results) const {
  for (const double range : settings_->stress_ranges)
    results.table("lives").rows.push_back(life(toe, range, settings_->resolution));
}

double ToeModel::final_depth(const ToeResponse &toe) const {
  return settings_->final_depth.value_or(settings_->relative_final_depth * toe.thickness);
}

ClosureHistory ToeModel::find_closure(const ToeResponse &toe, double peak,
                                      const std::vector<double> &depths, double resolution) const {
  const double ratio = settings_->stress_ratio;
  const double flow_stress = (toe.material.yield_strength + tensile_strength_) / 2;
  // The hump that an overload leaves in the wake needs finer elements.
  if (options_.closure == Closure::strip_yield)
    return follow_closure(
        toe.stress,
        {toe.thickness, flow_stress, constraint_, (options_.overload ? 2 : 1) * resolution},
        {peak, ratio * peak, options_.overload}, depths.front(), depths.back());
  ClosureHistory history;
  for (const double depth : depths) {
    if (options_.closure == Closure::open) {
      history.opening.add(depth, ratio);
      continue;
    }
    // The closed form is for a centre crack, and takes the stress that gives one the same K.
    const double level = peak * EdgeCrack(depth, toe.thickness).intensity(toe.stress) /
                         std::sqrt(pi * depth) / flow_stress;
    history.opening.add(depth,
                        newman_opening_ratio(ratio, std::clamp(level, 0.0, 1.0), constraint_));
  }
  return history;
}

Record ToeModel::life(const ToeResponse &toe, double range, double resolution) const {
  const double peak = range / (1 - settings_->stress_ratio);
  Record life;
  life.title = fmt::format("{:g} MPa", range);
  life.set("stress_range", Quantity::given(range, "MPa"));

  GrowthProblem problem;
  problem.limits = settings_->limits;
  problem.initial_aspect = options_.initial_aspect;
  problem.drive = [&](double depth, double aspect) {
    const SurfaceCrackFactors unit =
        surface_crack_intensity(toe.stress, depth, aspect, toe.thickness);
    const auto at_point = [&](double unit_k) {
      const double k = peak * toe.weight_correction(depth) * unit_k;
      return CrackDrive{settings_->stress_ratio * k, k, k, 0, 0, depth};
    };
    return FrontDrive{at_point(unit.deepest), at_point(unit.surface)};
  };
  if (options_.front != Front::free)
    problem.forced_aspect = [&](double depth) {
      return options_.front == Front::straight ? 0 : forced_aspect(depth, toe.kt * peak);
    };

  problem.depths = geometric(start_depth(toe), final_depth(toe),
                             48 * static_cast<int>(std::ceil(2 * resolution)));
  const ClosureHistory closed = find_closure(toe, peak, problem.depths, resolution);
  // The range of K that drives growth, over K at the peak load, against the depth.
  Profile driving_fraction;
  for (std::size_t i = 0; i < closed.opening.positions.size(); ++i)
    driving_fraction.add(closed.opening.positions[i], 1 - closed.opening.values[i]);
  problem.rate = [&](const CrackDrive &point) {
    return settings_->law.rate(driving_fraction(point.size) * point.k_peak);
  };
  // Every kink of the opening stress ends a step.
  problem.depths.insert(problem.depths.end(), closed.opening.positions.begin(),
                        closed.opening.positions.end());
  std::sort(problem.depths.begin(), problem.depths.end());
  problem.depths.erase(std::unique(problem.depths.begin(), problem.depths.end()),
                       problem.depths.end());
  const GrowthHistory growth = grow_crack(problem);

  const bool is_arrested = growth.end == GrowthEnd::arrest;
  life.set("cycles", {});
  life.set_text("status", is_arrested ? "run-out" : "finite");
  life.set_text("end", is_arrested                          ? "arrest"
                       : growth.end == GrowthEnd::toughness ? "fracture"
                                                            : "final depth");
  life.set("initial_delta_K",
           Quantity::computed(
               problem.drive(start_depth(toe), growth.aspect.values.front()).deepest.range(),
               "MPa mm^0.5"));
  life.set("initial_depth", Quantity::given(start_depth(toe), "mm"));
  life.set("final_depth", Quantity::computed(growth.cycles.positions.back(), "mm"));
  const double initiation =
      initiation_ && !toe.found_crack ? initiation_->add_life(toe, peak, range, life) : 0;
  life.set("cycles",
           Quantity::computed(is_arrested ? std::nullopt
                                          : std::optional(initiation + growth.cycles.values.back()),
                              "cycles"));
  check_range(toe, peak, growth, closed, life);
  add_growth_table(problem, growth, driving_fraction, initiation, settings_->stress_ratio, life);
  return life;
}

void ToeModel::check_range(const ToeResponse &toe, double peak, const GrowthHistory &growth,
                           const ClosureHistory &closure, Record &life) const {
  const double strength = toe.material.yield_strength;
  const double cycles = growth.cycles.values.back();
  // So far the life has only the warning of an initiation that is outside its range.
  life.set_flag("in_range", life.warnings().empty());
  const auto leave_range = [&](const char *text) {
    life.warn(text);
    life.set_flag("in_range", false);
  };
  if (growth.end == GrowthEnd::arrest)
    life.note("The crack stops, so this is a run-out and has no number of cycles.");
  else if (life.number("cycles") > 1e9)
    leave_range("A life above 1e9 cycles lies far beyond the tests that the laws come from.");
  else if (cycles == 0)
    life.warn("The initial crack is at the toughness already, and breaks in the first cycle.");
  if (peak * std::max(1.0, -settings_->stress_ratio) > strength)
    leave_range(
        "The nominal stress is above the yield strength, outside the range of these elastic "
        "models.");
  else if (peak * toe.stress(start_depth(toe)) > strength &&
           options_.closure != Closure::strip_yield)
    life.warn("The crack starts within the notch's plastic zone, where the elastic K may "
              "understate its growth.");
  if (closure.collapse_depth && growth.cycles(*closure.collapse_depth) < 0.95 * cycles)
    leave_range(
        "For over 5 % of the growth the plastic zone runs through most of the plate, outside the "
        "strip-yield model's range. The crack is taken as fully open there.");
  if (const std::vector<double> &solved = toe.weight_correction.positions;
      solved.size() > 1 && growth.cycles(solved.back()) < 0.95 * cycles)
    life.warn("For over 5 % of the growth the crack is deeper than the solved ones, where the "
              "weight function's correction is held constant.");
  if (const double agreed = deepest_agreed_crack * toe.thickness;
      options_.front != Front::straight && growth.cycles.positions.back() > agreed &&
      growth.cycles(agreed) <= 0.95 * cycles)
    life.warn(
        "For over 5 % of the growth the surface crack is deeper than 0.6 of the thickness, where "
        "the published solutions differ by up to a tenth in K. The higher one is used.");
  if (options_.overload && options_.overload->depth >= growth.cycles.positions.back())
    life.warn("The crack does not reach the depth of the overload.");

  const std::vector<double> &aspects = growth.aspect.values;
  const auto flat =
      std::find_if(aspects.begin(), aspects.end(), [](double aspect) { return aspect < 0.05; });
  if (options_.front == Front::free && flat != aspects.end() &&
      growth.cycles.values[flat - aspects.begin()] < 0.95 * cycles)
    life.warn(
        "For over 5 % of the growth a / c is below 0.05, where K at the surface is extrapolated.");
  if (*std::max_element(aspects.begin(), aspects.end()) > 2 + 1e-9)
    leave_range("a / c goes above 2, outside the range of the weight functions.");
}

} // namespace weldtip
