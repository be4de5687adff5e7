#include "analysis/service/design_service.h"

#include "solver/joint_input.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// The codes' curves are for this stress ratio, and begin at this life.
constexpr double ratio_of_codes = 0.5;
constexpr double shortest_design_life = 1e4;
/// Stands for the stress ratio of a cycle that is compressive throughout.
constexpr double compressive_ratio = -1e15;

DesignCurve read_detail_class(const Parameters &section, const DesignCode &code) {
  const std::optional<DesignCurve> curve = code.curve(section.text("Detail class"));
  if (!curve)
    section.fail({"Detail class", "Code"}, "A design curve needs a class of its code.",
                 code.name() == DesignCode::Name::dnv
                     ? "Give the curve's name, such as D, F1 or W3."
                     : "Give its strength in MPa at 2e6 cycles, such as 80. Names such as F1 need "
                       "Code = DNV.");
  return *curve;
}

DesignFactor read_thickness(const Parameters &section, const DesignCode &code,
                            const DesignCurve &curve) {
  if (const std::optional<double> thickness = section.optional_number("Thickness"))
    return code.thickness_factor(curve, *thickness, section.flag("Butt weld"));
  return {"thickness", 1, "Thickness is blank: right for a root, or a plate of up to 25 mm"};
}

/// Eurocode 3 has no damage while every range is below its constant-amplitude limit.
bool can_do_damage(const DesignCurve &curve, double largest) {
  return curve.damage(largest, false) > 0;
}

bool varies(const std::vector<Spectrum::Class> &classes) {
  return classes.front().largest > (1 + Spectrum::class_width) * classes.back().least;
}

MinerSum sum_on(const DesignCurve &curve, double largest, bool is_variable, double load_factor,
                double damage_sum) {
  const bool goes_on = is_variable && can_do_damage(curve, load_factor * largest);
  const std::optional<double> below =
      goes_on ? curve.variable_slope_below : curve.constant_slope_below;
  std::string rule = below ? fmt::format("slope {:g}", *below) : "no damage";
  if (goes_on && curve.cut_off_cycles)
    rule += fmt::format(", cut off at {:g} cycles", *curve.cut_off_cycles);

  DesignCurve uncut = curve;
  uncut.cut_off_cycles.reset();
  const auto damage = [curve, uncut, goes_on](double range, double deciding) {
    return curve.damage(deciding, goes_on) > 0 ? uncut.damage(range, goes_on) : 0;
  };
  return {{curve, curve.knee_range(), shortest_design_life, damage, rule, damage_sum, false},
          [load_factor](double range) {
            return MinerSum::Level{load_factor * range, 0};
          }};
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
    : material_(read_material(section.top().subsection("Material"))), code_(section, material_),
      curve_(read_detail_class(section, code_)),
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

Spectrum::EffectiveRange DesignService::effective_range() const {
  const double least = code_.mean_stress_factor(ratio_of_codes).value;
  if (code_.mean_stress_factor(compressive_ratio).value == least)
    return {};
  return [code = code_, least](double lower, double upper) {
    const double ratio = upper > 0 ? std::max(lower / upper, compressive_ratio) : compressive_ratio;
    return (upper - lower) * least / code.mean_stress_factor(ratio).value;
  };
}

DesignCurve DesignService::unfactored() const {
  return curve_.scaled(thickness_.value * code_.mean_stress_factor(ratio_of_codes).value);
}

void DesignService::evaluate(const Spectrum &spectrum, double equivalent_cycles, Record &service,
                             Record &results) const {
  const std::vector<Spectrum::Class> classes = spectrum.classes();
  const double largest = classes.front().largest;
  const bool is_variable = varies(classes);
  DesignFactor mean_stress = code_.mean_stress_factor(ratio_of_codes);
  DesignFactor allowed = code_.damage_sum(is_variable);
  if (damage_sum_)
    allowed = {allowed.name, *damage_sum_, "Damage sum"};

  const DesignCurve design = unfactored().scaled(1 / code_.strength_factor().value);
  sum_on(design, largest, is_variable, code_.load_factor().value, allowed.value)
      .evaluate(spectrum, "MPa", equivalent_cycles, service);

  // The mean life has no partial factors, and ends at a sum of 1.
  const Quantity mean = sum_on(unfactored().mean(), largest, is_variable, 1, 1).damage(spectrum);
  for (const auto &[key, per_repeat, unit] :
       {std::tuple{"repeats_mean", 1.0, "repeats"}, {"cycles_mean", spectrum.count(), "cycles"}})
    service.set(key, MinerSum::life(mean, per_repeat, unit));
  if (service.number("repeats") && !service.number("repeats_mean"))
    service.note("The mean curve has no cycle above its knee, so there is no mean life.");
  // The limit is IIW's and Eurocode 3's.
  if (spectrum.largest_range() > 1.5 * material_.yield_strength) {
    service.set_flag("in_range", false);
    service.warn(fmt::format("The largest range is over 1.5 times Material/Yield strength, {:g} "
                             "MPa, which is outside the range of the codes' curves.",
                             material_.yield_strength));
  }

  Record &curve = results.record("design_curve");
  curve.title = "design curve";
  curve.is_shown = true;
  curve.set_text("name", curve_.name);
  curve.set_text("source", curve_.source);
  curve.set("survival_probability", Quantity::given(97.7, "%"));
  curve.set("class_strength", Quantity::given(curve_.strength, "MPa"));
  curve.set("design_strength", Quantity::given(design.strength, "MPa"));
  curve.set("slope", Quantity::given(design.slope, ""));
  curve.set("knee_cycles", Quantity::given(design.knee_cycles, "cycles"));
  curve.set("knee_range", Quantity::given(design.knee_range(), "MPa"));

  if (effective_range())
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

Figure DesignService::draw_curve(const Spectrum &spectrum, std::optional<double> repeats) const {
  // The load's partial factor is taken off the strength, so that the load is drawn as it is.
  const DesignCurve curve =
      unfactored().scaled(1 / (code_.strength_factor().value * code_.load_factor().value));
  const std::vector<Spectrum::Class> classes = spectrum.classes();
  const bool goes_on = varies(classes) && can_do_damage(curve, classes.front().largest);
  Figure figure{"design_curve",
                "Design curve",
                "For 97.7 % survival, with all factors. The load is drawn with the cycles that "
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
  const double least = std::min(curve.knee_range(), classes.front().largest) / 4;
  double count = 0;
  double drawn = 2 * classes.front().largest;
  for (const Spectrum::Class &own : classes) {
    const double before = std::exchange(count, count + own.count * repeats.value_or(1));
    if (own.mean < least)
      break;
    // Classes that nearly coincide share a step.
    if (own.mean > 0.995 * drawn) {
      load.pieces.back().back().x = count;
      continue;
    }
    drawn = own.mean;
    load.add(before > 0 ? before : std::min(count / 2, 1.0), drawn);
    load.add(count, drawn);
  }
  load.add(load.pieces.back().back().x, least);
  return figure;
}

} // namespace weldtip
