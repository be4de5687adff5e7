#include "analysis/service/design_service.h"

#include "analysis/design_code_use.h"
#include "analysis/service/service_record.h"
#include "solver/joint_input.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// The codes' curves are for this stress ratio, and begin at this life.
constexpr double ratio_of_codes = 0.5;
constexpr double shortest_design_life = 1e4;

SNCurve read_detail_class(const Parameters &section, const DesignCode &code) {
  const std::optional<SNCurve> curve = code.curve(section.text("Detail class"));
  if (!curve)
    section.fail({"Detail class", "Code"}, "A design curve needs a class of its code.",
                 code.name() == DesignCode::Name::dnv
                     ? "Give the curve's name, such as D, F1 or W3."
                     : "Give its strength in MPa at 2e6 cycles, such as 80. Names such as F1 need "
                       "Code = DNV.");
  return *curve;
}

DesignFactor read_thickness(const Parameters &section, const DesignCode &code,
                            const SNCurve &curve) {
  if (const std::optional<double> thickness = section.optional_number("Thickness"))
    return code.thickness_factor(curve, *thickness, section.flag("Butt weld"));
  return {"thickness", 1, "Thickness is blank: right for a root, or a plate of up to 25 mm"};
}

MinerSum::LevelOfRange range_times(double factor) {
  return [factor](double range) { return MinerSum::Level{factor * range}; };
}

} // namespace

void DesignService::declare_parameters(const Declarations &section) {
  section.text("Detail class", "",
               "For `Curve = design`: the strength in MPa at 2e6 cycles, such as 80, or the name "
               "of a DNV curve, such as F1.");
  section.number("Thickness", {}, "mm", Range::closed(0.01, 1e4),
                 "Of the plate at a toe, for the code's thickness factor. Leave it blank for a "
                 "root, which has none.");
  section.flag("Butt weld", false, "Whether the thickness factor is that of a butt weld.");
  DesignCode::declare_parameters(section);
}

DesignService::DesignService(const Parameters &section)
    : section_(section), material_(read_material(section.top().subsection("Material"))),
      code_(section, material_), curve_(read_detail_class(section, code_)),
      thickness_(read_thickness(section, code_, curve_)) {
  if (material_.law != nullptr)
    section.top().fail({"Material/Law", "Service life/Curve"},
                       "A design curve takes the elastic nominal stress, and no joint is solved.",
                       "Set Law = linear elastic.");
  if (!section.is_default("Load given as"))
    section.fail({"Load given as", "Curve"}, "A design curve takes the nominal stress in MPa.",
                 "Remove Load given as.");
  if (!section.is_default("Below the knee"))
    section.fail({"Below the knee", "Curve"}, "A design curve has its code's rule below the knee.",
                 "Remove it. Constants/Variable slope below the knee and Constants/Cut-off change "
                 "that rule.");
  if (section.is_written("Damage sum")) {
    if (!section.is_default("Constants/Damage sum"))
      section.fail({"Damage sum", "Constants/Damage sum"}, "Both set the sum at failure.",
                   "Remove one of the two.");
    damage_sum_ = section.number("Damage sum");
  }
}

SNCurve DesignService::unfactored() const {
  return curve_.scaled(thickness_.value * code_.mean_stress_factor(ratio_of_codes).value);
}

std::pair<double, double> DesignService::severity(const Cycles &cycles) const {
  if (cycles.classes().empty())
    return {0, 0};
  const MinerSum sum(unfactored().scaled(1 / code_.strength_factor().value), cycles,
                     range_times(code_.load_factor().value));
  return {sum.damage_under(1) / damage_sum_.value_or(code_.damage_sum(cycles.is_variable()).value),
          cycles.largest_range()};
}

void DesignService::evaluate(const Cycles &cycles, double equivalent_cycles, Record &service,
                             Record &results) const {
  DesignFactor mean_stress = code_.mean_stress_factor(ratio_of_codes);
  DesignFactor allowed = code_.damage_sum(cycles.is_variable());
  if (damage_sum_)
    allowed = {allowed.name, *damage_sum_, "Damage sum"};

  const SNCurve design = unfactored().scaled(1 / code_.strength_factor().value);
  const MinerSum sum(design, cycles, range_times(code_.load_factor().value));
  const double largest = code_.load_factor().value * cycles.classes().front().largest_range;
  add_service_life(
      sum, cycles, largest,
      {"MPa", allowed.value, shortest_design_life, sum.rule_below_knee(), equivalent_cycles},
      service);

  // The mean life has no partial factors, and ends at a sum of 1.
  const Quantity mean = MinerSum(unfactored().mean(), cycles, range_times(1)).damage();
  for (const auto &[key, per_repeat, unit] :
       {std::tuple{"repeats_mean", 1.0, "repeats"}, {"cycles_mean", cycles.count(), "cycles"}})
    service.set(key, life_from_damage(mean, per_repeat, unit));
  if (service.number("repeats") && !service.number("repeats_mean"))
    service.note("The mean curve has no cycle above its knee, so there is no mean life.");
  warn_beyond_elastic_range(cycles.largest_range(), cycles.peak(), material_.yield_strength,
                            service);
  if (cycles.largest_range() > widest_range_over_yield * material_.yield_strength)
    service.set_flag("in_range", false);
  service.set_flag("parent_metal_governs", design.is_bounded_by_parent_metal(largest));
  if (curve_.parent_strength && curve_.strength > 1.000001 * *curve_.parent_strength)
    service.warn(fmt::format(
        "The class is above that of the parent metal, {:.4g} MPa, whose curve no nominal stress "
        "may "
        "pass. If the load is a notch stress, raise Service life/Constants/Parent metal class by "
        "the notch factor.",
        *curve_.parent_strength));
  mark_unused_constants(section_.top(), "Service life", code_.take_consulted_settings(),
                        !cycles.is_variable(), cycles.is_variable());

  Record &curve = results.record("design_curve");
  curve.title = "design curve";
  curve.is_shown = true;
  curve.set_text("name", curve_.name);
  curve.set_text("source", curve_.source);
  curve.set("survival_probability", Quantity::given(code_.survival_probability(), "%"));
  curve.set("class_strength", Quantity::given(curve_.strength, "MPa"));
  curve.set("design_strength", Quantity::given(design.strength, "MPa"));
  curve.set("slope", Quantity::given(design.slope, ""));
  curve.set("knee_cycles", Quantity::given(design.knee_cycles, "cycles"));
  curve.set("knee_range", Quantity::given(design.knee_range(), "MPa"));

  if (code_.depends_on_stress_ratio())
    mean_stress.source = code_.title() + ", at R = 0.5. A cycle with a lower ratio has its range "
                                         "divided by that ratio's factor";
  Table &factors = results.table("factors");
  factors.title = "factors";
  for (const DesignFactor &factor :
       {code_.load_factor(), code_.strength_factor(), thickness_, mean_stress, allowed}) {
    Record &row = factors.rows.emplace_back();
    row.set_text("factor", factor.name);
    row.set("value", Quantity::given(factor.value, ""));
    row.set_text("source", factor.source);
  }
}

Figure DesignService::draw_curve(const Cycles &cycles, std::optional<double> repeats) const {
  // The load's partial factor is taken off the strength, so that the load is drawn as it is.
  const SNCurve curve =
      unfactored().scaled(1 / (code_.strength_factor().value * code_.load_factor().value));
  const std::vector<Cycles::Class> &classes = cycles.classes();
  const bool goes_on = MinerSum(curve, cycles, range_times(1)).has_variable_branch();
  Figure figure{"design_curve",
                "Design curve",
                "The design curve has all factors. The load is drawn with the cycles that "
                "reach each range, after any mean stress factor.",
                {"life", "cycles", true, std::pair(1.0, 1e9)},
                {"nominal stress range", "MPa", true}};
  figure.is_leading = true;

  Figure::Series &line = figure.add(curve.name, Figure::Style::line, 0);
  double last = 0;
  for (int step = 800; step >= -600; --step) {
    const double range = curve.knee_range() * std::pow(10, step / 500.0);
    const double damage = curve.damage(range, goes_on);
    if (damage < 1e-9)
      break;
    if (damage <= 1 / shortest_design_life)
      line.add(1 / damage, last = range);
  }
  if (last > 0)
    line.add(1e9, last);

  Figure::Series &load =
      figure.add(repeats ? "the load of the whole life" : "one repeat", Figure::Style::line, 1);
  const double least = std::min(curve.knee_range(), classes.front().largest_range) / 4;
  double count = 0;
  double drawn = 2 * classes.front().largest_range;
  for (const Cycles::Class &cycle_class : classes) {
    const double before = std::exchange(count, count + cycle_class.count * repeats.value_or(1));
    if (cycle_class.mean_range < least)
      break;
    // Classes that nearly coincide share a step.
    if (cycle_class.mean_range > 0.995 * drawn) {
      load.pieces.back().back().x = count;
      continue;
    }
    drawn = cycle_class.mean_range;
    load.add(before > 0 ? before : std::min(count / 2, 1.0), drawn);
    load.add(count, drawn);
  }
  load.add(load.pieces.back().back().x, least);
  return figure;
}

} // namespace weldtip
