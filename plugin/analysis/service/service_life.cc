#include "analysis/comparison/comparison.h"
#include "analysis/life_text.h"
#include "analysis/service/design_service.h"
#include "analysis/service/present_design.h"
#include "analysis/service/present_service.h"
#include "analysis/service/service_figures.h"
#include "analysis/service/service_record.h"
#include "common/records.h"
#include "fatigue/driving_force/comparison_settings.h"
#include "load/load_aliases.h"
#include "load/load_history.h"
#include "postprocess/large_rotations.h"

#include <weldtip/analysis.h>
#include <weldtip/errors.h>
#include <weldtip/profile.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// A derived curve is solved at so many loads, each this share of the next.
constexpr int derived_levels = 17;
constexpr double level_step = 0.8;

/// The reference curve, which goes on below its knee by the rule of "Below the knee".
SNCurve continued(const ComparisonSettings &settings, const std::string &rule) {
  SNCurve curve = settings.reference;
  // A level at the endurance limit itself belongs to the part below the knee.
  curve.knee_cycles = curve.cycles_on_line((1 + 1e-14) * settings.endurance);
  if (rule == "Haibach")
    curve.constant_slope_below = curve.variable_slope_below =
        std::max(curve.slope, 2 * curve.slope - 1);
  if (rule == "no damage") {
    curve.constant_slope_below.reset();
    curve.cut_off_cycles = curve.knee_cycles;
  }
  return curve;
}

/// Whether a history gives the stress of a plate as its membrane and its bending part.
bool are_membrane_and_bending(const std::vector<LoadName> &loads) {
  return loads.size() == 2 && loads[0].parameter == std::string(membrane_load.parameter) &&
         loads[1].parameter == std::string(bending_load.parameter);
}

void add_matrix(const RangeMeanMatrix &matrix, const std::string &unit, Table &table) {
  for (const RangeMeanMatrix::Cell &cell : matrix.cells()) {
    Record &row = table.rows.emplace_back();
    row.set("range_from", Quantity::given(cell.range_from, unit));
    row.set("range_to", Quantity::given(cell.range_to, unit));
    row.set("mean_from", Quantity::given(cell.mean_from, unit));
    row.set("mean_to", Quantity::given(cell.mean_to, unit));
    row.set("count", Quantity::given(cell.count, "cycles"));
  }
}

class ServiceLife : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    section.choice("Curve", "reference", {"reference", "derived", "design"},
                   "`Fatigue/Reference curve` for the top-level joint, or the curve that a joint "
                   "comparison derives for its target, or that of `Detail class` in a design code, "
                   "for which the load is the nominal stress in MPa and no joint is solved.");
    section.choice("Load given as", "load", {"load", "sqrt J"},
                   "On the reference curve: the size of the joint's load, positive in the sense of "
                   "its `Loading`, or sqrt(J), for which no joint is solved.");
    section.choice("Below the knee", "Haibach", {"Haibach", "same slope", "no damage"},
                   "The curve goes on with the slope 2m - 1, or with m, or ends. The knee is at "
                   "`Fatigue/Endurance limit`. A design curve has its code's rule.");
    section.number("Damage sum", 1, "", Range::closed(0.01, 10),
                   "Miner's sum at failure. Unless it is set, a design curve has its code's.");
    section.number("Equivalent cycles", {}, "cycles", Range::closed(1e-3, 1e15),
                   "So many cycles of the damage-equivalent range do the damage of one repeat. If "
                   "blank, as many as the repeat has.");
    DesignService::declare_parameters(section);
  }

  explicit ServiceLife(const Parameters &section) : section_(section) {}

  void prepare(const Parameters &whole) override {
    const Parameters loading = loading_of(whole, "Service life");
    if (LoadHistory::table_parameter(loading).empty())
      loading.fail({"History", "Spectrum"}, "A service load is one or the other.",
                   "Set one of them.");
    if (section_.text("Curve") == "design") {
      unit_ = "MPa";
      design_.emplace(section_);
      count_nominal_stress(loading);
    } else {
      prepare_sqrt_j(whole);
      const LoadHistory history(loading, NominalLoad{1, unit_});
      cycles_ = history.cycles();
      points_ = history.points();
    }
    equivalent_cycles_ = section_.number_or("Equivalent cycles", cycles_.count());
  }

  void run(const Context &context, Record &results) override {
    Record service;
    service.title = "service life";
    service.is_shown = true;
    if (design_)
      design_->evaluate(cycles_, equivalent_cycles_, service, results);
    else
      run_in_sqrt_j(context, results, service);
    add_matrix(cycles_.matrix(), unit_, service.table("matrix"));
    if (points_)
      service.set_count("points", *points_);
    results.record("service") = std::move(service);
  }

  void present(const Record &results, Presentation &shown) const override {
    present_service_life(results, shown);
    add_service_symbols(shown);
    const auto *const service = find_in<Record>(results, "service");
    if (!design_ || service == nullptr)
      return;
    present_design_life(results, shown);
    shown.sources.push_back(design_->code().citation());
    shown.figures.push_back(design_->draw_curve(cycles_, service->number("repeats")));
  }

private:
  /// On a design curve the load is the stress at the surface of the plate. Under two channels, that
  /// is the surface with more damage.
  void count_nominal_stress(const Parameters &loading) {
    const Cycles::EffectiveRange effective = effective_range_by(design_->code());
    const std::vector<LoadName> named = loads_in_history(loading);
    if (!are_membrane_and_bending(named)) {
      const LoadHistory history(loading, NominalLoad{1, "MPa"});
      cycles_ = effective ? history.count({1}, effective) : history.cycles();
      points_ = history.points();
      return;
    }
    const LoadHistory history(loading, named);
    const double membrane = history.reference_loads()[0].value;
    const double bending = history.reference_loads()[1].value;
    const Cycles added = history.count({membrane, bending}, effective);
    const Cycles subtracted = history.count({membrane, -bending}, effective);
    const bool is_added = design_->severity(added) >= design_->severity(subtracted);
    cycles_ = is_added ? added : subtracted;
    points_ = history.points();
    loading.warn(
        "History",
        fmt::format("the bending stress is {} the nominal stress, as that side of the plate "
                    "has more damage. An assessment knows on which side each weld lies.",
                    is_added ? "added to" : "subtracted from"));
  }

  void prepare_sqrt_j(const Parameters &whole) {
    rule_ = section_.text("Below the knee");
    damage_sum_ = section_.number("Damage sum");
    if (!section_.is_default("Detail class"))
      section_.fail({"Detail class", "Curve"}, "This curve has no detail class.",
                    "Set Curve = design, or remove the class.");
    // The load takes the place of the levels.
    const Parameters file =
        whole.with({{"Fatigue/Levels", ""}, {"Fatigue/Levels given as", "sqrt J"}});
    if (section_.text("Curve") == "derived") {
      unit_ = comparison_.emplace(file).level_unit();
      comparison_->check(Comparison::Levels{1});
    } else {
      if (section_.text("Load given as") == "load")
        unit_ = joint_.emplace(file, JointPlace{""}, "").solver().model().load.unit;
      curves_.emplace(
          file.subsection("Fatigue"), [] { return JointPlace{""}; }, nullptr, false);
    }
    ComparisonSettings::read(curves().unsolved());
  }

  void run_in_sqrt_j(const Context &context, Record &results, Record &service) {
    const MinerSum::LevelOfRange level = comparison_
                                             ? on_derived_curve(context, results, service)
                                             : on_reference_curve(context, results, service);

    // A fitted curve is as uncertain as its tests' sqrt(J), and that is as good as an error of
    // ours.
    const ComparisonSettings settings = ComparisonSettings::read(curves().fitted(false, false));
    const double shift =
        std::abs(ComparisonSettings::read(curves().fitted(true, false)).reference.strength /
                     settings.reference.strength -
                 1);
    const MinerSum sum(continued(settings, rule_), cycles_, [&](double range) {
      const auto [sqrt_j, error] = level(range);
      return MinerSum::Level{sqrt_j, error + shift * sqrt_j};
    });
    add_service_life(sum, cycles_, level(cycles_.largest_range()).value,
                     {unit_, damage_sum_, settings.shortest_life, rule_, equivalent_cycles_},
                     service);
    if (std::any_of(
            cycles_.classes().begin(), cycles_.classes().end(),
            [](const Cycles::Class &cycle_class) { return cycle_class.count_off_zero > 0; }))
      service.warn(
          fmt::format("The curves are for R = 0, and this load is not: cycles with another "
                      "stress ratio do {:.3g} % of the damage. Their whole range counts, "
                      "and their mean load does not.",
                      sum.percent_off_zero()));
    if (curves().is_beyond_tests(level(cycles_.largest_range()).value)) {
      service.warn("The fitted curve is extrapolated beyond the levels of its tests.");
      is_in_range_ = false;
    }
    if (!is_in_range_)
      service.set_flag("in_range", false);
  }

  const ComparisonCurves &curves() const { return comparison_ ? comparison_->curves() : *curves_; }

  MinerSum::LevelOfRange on_reference_curve(const Context &context, Record &results,
                                            Record &service) {
    curves_->solve_reference(context);
    std::pair<double, double> unit{1, 0};
    if (joint_) {
      joint_->converge(context);
      joint_->report(results);
      joint_->report_place(cycles_.least() < 0, results);
      const Model &model = joint_->solver().model();
      name_loads(model, cycles_.largest_range() / std::abs(model.load.value), service);
      unit = joint_->unit_sqrt_j();
      const double largest = std::max(cycles_.peak(), cycles_.largest_range());
      if (const auto reason = joint_->large_scale_yielding(largest)) {
        service.warn("Small-scale yielding is over at the largest load: " + *reason + ".");
        is_in_range_ = false;
      }
      warn_of_second_order(results.record("joint"), largest, service);
    }
    curves_->report(results);
    return [unit](double range) {
      return MinerSum::Level{range * unit.first, range * unit.second};
    };
  }

  MinerSum::LevelOfRange on_derived_curve(const Context &context, Record &results,
                                          Record &service) {
    Comparison::Levels ranges;
    for (int i = derived_levels - 1; i >= 0; --i)
      ranges.push_back(cycles_.largest_range() * std::pow(level_step, i));
    comparison_->solve(context);
    const Record lives = comparison_->lives(context, ranges);
    comparison_->report(cycles_.least() < 0, results);
    results.copy_warnings(lives);
    if (rows_of(lives, "governing").size() != ranges.size())
      throw NoResultError("The fatigue model has no governing lives to derive a curve from.");

    // The effective sqrt(J) is nearly in proportion to the load, so their quotient is interpolated.
    Profile quotient;
    Profile coarse;
    Profile error;
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Record &life = rows_of(lives, "governing")[i];
      Record &row = results.table("derived_curve").rows.emplace_back();
      row.set("range", Quantity::given(ranges[i], unit_));
      for (const char *key :
           {"direction", "matching", "sqrt_J_at_given_load", "sqrt_J", "F_R", "sqrt_J_eff"})
        if (const Entry *const entry = life.find(key))
          row.entries().push_back(*entry);
      copy_range_warnings(life, row);
      is_in_range_ = is_in_range_ && is_in_range(life);
      service.copy_warnings(row);
      const Quantity level = quantity_of(life, "sqrt_J_eff");
      if (!level.value)
        throw NoResultError("The derived curve does not reach over all ranges of the load.");
      quotient.add(ranges[i], *level.value / ranges[i]);
      error.add(ranges[i], level.error.value_or(0) / ranges[i]);
      if (i % 2 == 0)
        coarse.add(ranges[i], *level.value / ranges[i]);
    }
    // Below the lowest level the quotient is held, and may go on as over the last three.
    const double drift = std::abs(quotient.values[0] - quotient.values[3]);
    return [=](double range) {
      const double doubt = range < quotient.positions.front()
                               ? 2 * drift
                               : std::abs(quotient(range) - coarse(range));
      return MinerSum::Level{range * quotient(range), range * (error(range) + doubt)};
    };
  }

  Parameters section_;
  std::string rule_;
  double damage_sum_ = 1;
  double equivalent_cycles_ = 0;
  std::string unit_ = sqrt_j_unit;
  bool is_in_range_ = true;
  Cycles cycles_;
  /// The number of points of a history.
  std::optional<long> points_;
  std::optional<DesignService> design_;
  std::optional<Comparison> comparison_;
  std::optional<ComparedJoint> joint_;
  std::optional<ComparisonCurves> curves_;
};

WELDTIP_REGISTER_PLUGIN(ServiceLife, "service life",
                        "The life under a time history or a block spectrum, by rainflow counting "
                        "and Miner's sum.");

} // namespace
} // namespace weldtip
