#include "fatigue/driving_force/comparison_settings.h"

#include "fatigue/curve/fit_settings.h"
#include "fatigue/curve/test_table.h"
#include "load/cycles.h"

namespace weldtip {

void declare_curve(const Declarations &curve, const std::string &if_blank) {
  curve.number("Slope", {}, "", Range::closed(0.5, 30),
               "m in sqrt(J)^m N = C. With `Tests`, it is fitted if blank.");
  curve.number(
      "Strength", {}, sqrt_j_unit, Range::closed(1e-6, 1e6),
      "sqrt(J) at `Cycles`. Its unit equals (N/mm)^0.5. With `Tests`, it is fitted if blank." +
          if_blank);
  curve.number("Cycles", 2e6, "cycles", Range::closed(1, 1e12), "The life at `Strength`.");
  TestTable::declare_parameters(curve);
  FitSettings::declare_parameters(curve);
}

void ComparisonSettings::declare_parameters(const Declarations &fatigue) {
  fatigue.choice("Levels given as", "sqrt J", {"sqrt J", "r_y", "reference load", "target load"},
                 "What `Levels` holds: sqrt(J) in kJ^0.5/m, r_y in mm, or the size of a joint's "
                 "load. That is its nominal stress in MPa, or without one its transverse force in "
                 "N/mm; the signs and the ratio of the two stay as the joint has them.");
  fatigue.numbers("Levels", "", Range::closed(1e-9, 1e9),
                  "One row of the life table each. A model with a table of its own takes that "
                  "table's rows if this is blank.");
  fatigue.number("Stress ratio", 0, "", Range::closed(-1e3, 0.99),
                 "An alias of `Loading/Stress ratio` in a comparison. The method has no correction "
                 "for it, so any but 0 gets a warning.");
  fatigue.number("Endurance limit", {}, sqrt_j_unit, Range::closed(1e-6, 1e6),
                 "At or below this sqrt(J) a joint is a run-out. If blank, the reference curve's "
                 "`Strength`, or the fatigue limit of its tests if that is lower.");
  fatigue.number("Shortest life", 1e4, "cycles", Range::non_negative(),
                 "A life below this is outside the curve's range, and gets a warning.");

  declare_curve(
      fatigue.subsection("Reference curve", "The reference joint's test curve, at R = 0."), "");
  declare_curve(fatigue.subsection("Target curve",
                                   "The target joint's test curve, if it has one. With a `Slope`, "
                                   "the tables show H and the measured life."),
                " If blank without them, the reference curve's value there.");
}

ComparisonSettings ComparisonSettings::read(const Parameters &fatigue) {
  ComparisonSettings settings;
  const std::string kind = fatigue.text("Levels given as");
  settings.kind = kind == "sqrt J"           ? LevelKind::sqrt_j
                  : kind == "r_y"            ? LevelKind::r_y
                  : kind == "reference load" ? LevelKind::reference_load
                                             : LevelKind::target_load;
  settings.levels = fatigue.numbers("Levels");

  const Parameters reference = fatigue.subsection("Reference curve");
  const SNCurve mean = SNCurve::line(reference.number("Slope"), reference.number("Strength"),
                                     reference.number("Cycles"));
  settings.reference = at_survival_probability(reference, mean);
  const Parameters target = fatigue.subsection("Target curve");
  if (const std::optional<double> slope = target.optional_number("Slope")) {
    const double cycles = target.number("Cycles");
    settings.target = at_survival_probability(
        target, SNCurve::line(
                    *slope, target.optional_number("Strength").value_or(mean.range_on_line(cycles)),
                    cycles));
  }
  if (std::abs(fatigue.number("Stress ratio")) > Cycles::ratio_margin)
    fatigue.warn("Stress ratio", "the curves are for R = 0, and the lives are too. Take each level "
                                 "as the whole range. A higher mean load may shorten the life.");
  settings.endurance =
      fatigue.optional_number("Endurance limit").value_or(settings.reference.strength);
  settings.shortest_life = fatigue.number("Shortest life");
  return settings;
}

} // namespace weldtip
