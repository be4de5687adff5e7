#include "analysis/comparison/comparison_curves.h"

#include "common/records.h"
#include "common/text.h"
#include "fatigue/driving_force/comparison_settings.h"
#include "postprocess/shown_tip.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

using Values = std::map<std::string, std::string>;

void set_curve(const std::string &name, const std::optional<SNCurve> &curve, Values &values) {
  values[name + "/Slope"] = curve ? fmt::format("{}", curve->slope) : "";
  values[name + "/Strength"] = curve ? fmt::format("{}", curve->strength) : "";
  // The curve is at its survival probability already.
  values[name + "/Survival probability"] = "50";
}

void report_curve(const std::string &role, const std::optional<TestSeries> &series,
                  const std::optional<SNCurve> &curve, const Parameters &section, Record &results) {
  if (series)
    results.record(role + "_curve") = series->results(role + " curve");
  else if (curve) {
    Record &own = results.record(role + "_curve");
    own.set("slope", Quantity::given(curve->slope, ""));
    own.set("strength", Quantity::given(curve->strength, sqrt_j_unit));
    own.set("at_cycles", Quantity::given(curve->strength_cycles, "cycles"));
    if (!section.is_default("Survival probability"))
      own.set("survival_probability", Quantity::given(section.number("Survival probability"), "%"));
  }
}

/// The tests behind the method are all of stake welds whose tips mainly open (Gallo 2018).
void warn_if_untested(const Record &joint, Record &results) {
  const Record *const tip = shown_tip(joint);
  if (tip == nullptr)
    return;
  std::vector<std::string> reasons;
  if (tip->find("stake_weld") != nullptr && !tip->flag("stake_weld"))
    reasons.emplace_back("is not that of a stake weld");
  const double opening = tip->number("K_I").value_or(0);
  if (const double sliding = std::abs(tip->number("K_II").value_or(0)); sliding > opening)
    reasons.push_back(
        sliding < 100 * opening
            ? fmt::format("slides more than it opens (K_II / K_I = {:.2g})", sliding / opening)
            : "only slides (K_II)");
  if (!reasons.empty())
    results.warn(fmt::format("The method is untested for this joint: the tip '{}' of the {} {}. "
                             "Its evidence is from laser stake welds whose tips "
                             "mainly open. Use a curve from tests of this kind of joint, or check "
                             "the life by another method.",
                             tip->text("name"), joint.title, join(reasons, ", and ")));
}

} // namespace

ComparisonCurves::ComparisonCurves(const Parameters &fatigue,
                                   const std::function<JointPlace()> &find_reference,
                                   const std::function<JointPlace()> &find_target,
                                   bool is_target_solved)
    : fatigue_(fatigue) {
  if (const Parameters curve = fatigue.subsection("Reference curve"); TestSeries::is_in(curve))
    reference_.emplace(curve, find_reference).require_curve();
  if (const Parameters curve = fatigue.subsection("Target curve");
      find_target && TestSeries::is_in(curve))
    target_.emplace(curve, find_target, is_target_solved);
}

Parameters ComparisonCurves::unsolved() const {
  Values values;
  if (reference_)
    set_curve("Reference curve", SNCurve::line(3, 1, 1), values);
  if (target_)
    set_curve("Target curve", SNCurve::line(3, 1, 1), values);
  return fatigue_.with(values);
}

void ComparisonCurves::solve_reference(const Context &context) {
  if (reference_)
    reference_->solve(context);
}

Parameters ComparisonCurves::fitted(bool is_shifted, bool is_target_ready) const {
  Values values;
  if (reference_) {
    const SNCurve curve = reference_->curve(is_shifted);
    set_curve("Reference curve", curve, values);
    // Where the tests ran out only below the curve's strength, joints still fail between the two.
    if (const std::optional<double> limit = reference_->fatigue_limit(is_shifted);
        limit && *limit < curve.strength && fatigue_.is_default("Endurance limit"))
      values["Endurance limit"] = fmt::format("{}", *limit);
  }
  if (target_)
    set_curve("Target curve",
              is_target_ready && target_->has_curve() ? std::optional(target_->curve(is_shifted))
                                                      : std::nullopt,
              values);
  return fatigue_.with(values);
}

void ComparisonCurves::report(Record &results) const {
  const ComparisonSettings settings = ComparisonSettings::read(fitted(false, true));
  report_curve("reference", reference_, settings.reference, fatigue_.subsection("Reference curve"),
               results);
  Record &reference = results.record("reference_curve");
  reference.set("endurance_limit", Quantity::given(settings.endurance, sqrt_j_unit));
  for (const FatigueTest &test : reference_ ? reference_->tests() : std::vector<FatigueTest>())
    if (!test.is_run_out && test.level <= settings.endurance)
      reference.warn("A test failed at or below the endurance limit, where a joint is called a "
                     "run-out. To give those levels a life, lower Fatigue/Endurance limit.");
  report_curve("target", target_, settings.target, fatigue_.subsection("Target curve"), results);
  if (const auto *const target = find_in<Record>(results, "target"))
    warn_if_untested(*target, results);
  // Tests of the joint itself are their own evidence.
  if (const auto *const joint = find_in<Record>(results, "joint"); joint != nullptr && !reference_)
    warn_if_untested(*joint, results);
  // The lives rest on the reference curve, so each table of them carries its warnings.
  results.copy_warnings(reference);
}

void ComparisonCurves::add_limits(Record &life) const {
  const std::optional<double> level = life.number("sqrt_J_eff");
  const bool has_life = level && life.number("cycles");
  const auto limits = reference_ ? reference_->life_limits(has_life ? *level : 1) : std::nullopt;
  if (!limits)
    return;
  life.set("cycles_lower", Quantity::given(has_life ? limits->lower : std::nullopt, "cycles"));
  life.set("cycles_upper", Quantity::given(has_life ? limits->upper : std::nullopt, "cycles"));
  if (has_life && reference_->is_beyond_tests(*level)) {
    life.warn("The fitted curve is extrapolated beyond the levels of its tests.");
    life.set_flag("in_range", false);
  }
}

} // namespace weldtip
