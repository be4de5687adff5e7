#include "fatigue/curve/fit_settings.h"

#include "common/distributions.h"
#include "fatigue/curve/fatigue_limit.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr const char *zone_name = "finite-life zone";
constexpr const char *least_squares_name = "least squares";
constexpr const char *likelihood_name = "maximum likelihood";
constexpr const char *not_in_percent =
    "hardly any joint lasts that long. The unit is per cent: 97.7, not 0.977.";

void set_with_limits(Record &row, const std::string &key, double value,
                     const CurveFit::Limits &limits, const std::string &unit) {
  row.set(key, Quantity::computed(value, unit));
  row.set(key + "_lower", Quantity::computed(limits.lower, unit));
  row.set(key + "_upper", Quantity::computed(limits.upper, unit));
  if (!limits.lower || !limits.upper)
    row.warn("A confidence limit has no number: the tests hardly fix the slope. Set Slope, or add "
             "tests.");
}

} // namespace

SNCurve at_survival_probability(const Parameters &curve, SNCurve mean) {
  const double survival = curve.number("Survival probability") / 100;
  if (survival == 0.5)
    return mean;
  const std::optional<double> deviation = curve.optional_number("Standard deviation");
  if (!deviation)
    curve.fail({"Survival probability", "Standard deviation"},
               "A given curve has no scatter to shift it by.",
               "Set the Standard deviation of log N, or fit the curve to Tests. If the given curve "
               "is for this probability already, remove Survival probability.");
  if (survival < 0.01)
    curve.warn("Survival probability", not_in_percent);
  mean.strength *= std::pow(10, -normal_quantile(survival) * *deviation / mean.slope);
  return mean;
}

void FitSettings::declare_parameters(const Declarations &curve) {
  const Range percent = Range::closed(0.001, 99.999);
  curve.choice("Fit", zone_name, {zone_name, likelihood_name, least_squares_name},
               "Which fit of the tests is the curve: that of the levels above every run-out, one "
               "line through failures and run-outs alike, or that of all failures. All are "
               "reported, and without run-outs they are the same.");
  curve.number("Survival probability", 50, "%", percent,
               "That of the curve that lives come from. A given curve is taken as the mean one, "
               "and needs a `Standard deviation` for any other.");
  curve.number(
      "Standard deviation", {}, "", Range::closed(0.01, 1),
      "The scatter of log N about a given curve, to base ten. A fitted curve has its own.");
  curve.numbers("Survival probabilities", "%", percent,
                "Of further curves to report. If blank, 97.7 and 2.3.");
  curve.number("Confidence", 95, "%", Range::closed(10, 99.9), "Of the fit's two-sided limits.");
}

FitSettings::FitSettings(const Parameters &curve)
    : slope_(curve.optional_number("Slope")), strength_(curve.optional_number("Strength")),
      cycles_(curve.number("Cycles")), method_(curve.text("Fit")),
      survival_(curve.number("Survival probability") / 100),
      survivals_(curve.numbers("Survival probabilities")),
      confidence_(curve.number("Confidence") / 100) {
  if (strength_ && !slope_)
    curve.fail({"Strength", "Slope"}, "A strength cannot be fixed while the slope is fitted.",
               "Leave Strength blank, or set both to compare that curve with the tests.");
  if (strength_)
    given_ = at_survival_probability(curve, SNCurve::line(*slope_, *strength_, cycles_));
  else if (!curve.is_default("Standard deviation"))
    curve.fail({"Standard deviation", "Tests"}, "A fitted curve has the scatter of its tests.",
               "Remove one of the two.");
  if (survivals_.empty())
    survivals_ = {97.7, 2.3};
  for (double &survival : survivals_)
    survival /= 100;
  survivals_.insert(survivals_.end(), {0.5, survival_});
  std::sort(survivals_.begin(), survivals_.end(), std::greater<>());
  survivals_.erase(std::unique(survivals_.begin(), survivals_.end()), survivals_.end());
  if (survivals_.back() < 0.01)
    curve.warn(survival_ < 0.01 ? "Survival probability" : "Survival probabilities",
               not_in_percent);
}

CurveFit FitSettings::fit(const std::vector<FatigueTest> &tests) const {
  return fit(tests, method_);
}

std::optional<double> FitSettings::fatigue_limit(const std::vector<FatigueTest> &tests) const {
  const std::optional<FatigueLimit> limit = FatigueLimit::estimate(tests, confidence_);
  if (!limit || method_ != zone_name)
    return {};
  // The few tests near the limit fix its own scatter poorly, so the knee keeps its cycles.
  const CurveFit line = fit(tests);
  return limit->level * line.strength(cycles_, survival_) / line.strength(cycles_);
}

SNCurve FitSettings::curve(const CurveFit &fit) const {
  return SNCurve::line(fit.slope(), fit.strength(cycles_, survival_), cycles_);
}

void FitSettings::report(const std::vector<FatigueTest> &tests, const std::string &unit,
                         Record &results) const {
  const CurveFit chosen = fit(tests);
  results.set_text("method", method_);
  results.set("survival_probability", Quantity::given(100 * survival_, "%"));
  results.set("confidence", Quantity::given(100 * confidence_, "%"));
  add_fatigue_limit(tests, chosen, unit, results);
  warn_of_weak_fit(tests, chosen, results);

  Table &fits = results.table("fits");
  fits.layout = Table::Layout::columns;
  fits.title = fmt::format("Fits of the {}: log N = intercept - slope log S, with {:g} % limits",
                           results.title, 100 * confidence_);
  fits.labels = {"method"};
  for (const char *method : {least_squares_name, likelihood_name, zone_name}) {
    Record &row = fits.rows.emplace_back();
    row.title = method;
    row.set_text("method", method);
    try {
      add_fit(fit(tests, method), unit, row);
    } catch (const NoResultError &error) {
      fits.rows.pop_back();
      results.note(fmt::format("There is no fit by {}. {}", method, error.what()));
    }
  }
  add_survival(chosen, unit, results.table("survival"));
  add_band(chosen, tests, unit, results.table("band"));
}

CurveFit FitSettings::fit(const std::vector<FatigueTest> &tests, const std::string &method) const {
  const CurveFit found =
      method == least_squares_name
          ? CurveFit::by_least_squares(tests, slope_)
          : CurveFit::by_maximum_likelihood(
                method == zone_name ? FiniteLifeZone(tests, is_slope_fixed()).tests : tests,
                slope_);
  if (!(found.slope() >= 0.5 && found.slope() <= 30))
    throw NoResultError(fmt::format("The tests give the slope {:.3g}, and a fatigue curve has one "
                                    "from 0.5 to 30. Check their columns, or set Slope.",
                                    found.slope()));
  return found;
}

void FitSettings::warn_of_weak_fit(const std::vector<FatigueTest> &tests, const CurveFit &fit,
                                   Record &results) const {
  const FiniteLifeZone zone(tests, is_slope_fixed());
  const bool has_run_outs =
      std::any_of(tests.begin(), tests.end(), [](FatigueTest test) { return test.is_run_out; });
  if (has_run_outs && method_ == least_squares_name)
    results.warn("Least squares leaves the run-outs out, and takes the failures at their levels as "
                 "finite lives. The default fit tells the two zones apart.");
  if (!zone.suffices && method_ == zone_name)
    results.warn("Too few failures lie above the highest run-out to fix a line, so those at all "
                 "levels are used. Add tests at higher levels.");
  if (fit.failures() < 6)
    results.warn("Fewer than six failures fix the curve and its scatter poorly: see their limits.");
  if (survival_ > 0.95 + 1e-9 && fit.failures() * (1 - survival_) < 1)
    results.warn(fmt::format("{:g} failures cannot show the life at {:g} % survival: it rests on "
                             "the tail of a normal distribution, which ASTM E739 advises against "
                             "above 95 %. Mind its lower confidence limit.",
                             fit.failures(), 100 * survival_));

  // The slope that the failures have of themselves.
  const std::vector<FatigueTest> &own = method_ == least_squares_name ? tests : zone.tests;
  if (CurveFit::fault(own, false) != nullptr || (!slope_ && method_ != likelihood_name))
    return;
  const CurveFit free = CurveFit::by_least_squares(own, {});
  const CurveFit::Limits limits = free.slope_limits(0.99);
  const bool is_outside = fit.slope() < *limits.lower - 1e-6 || fit.slope() > *limits.upper + 1e-6;
  if (slope_ && is_outside)
    results.warn(fmt::format("The failures contradict the fixed slope: theirs is between {:.3g} "
                             "and {:.3g}, with 99 % confidence.",
                             *limits.lower, *limits.upper));
  if (method_ != likelihood_name)
    return;
  const CurveFit finite = CurveFit::by_maximum_likelihood(zone.tests, slope_);
  if (std::any_of(zone.tests.begin(), zone.tests.end(),
                  [&](const FatigueTest &test) {
                    return fit.life(test.level) > 1.25 * finite.life(test.level);
                  }) ||
      (!slope_ && is_outside))
    results.warn(fmt::format(
        "The run-outs contradict one line: they bend it to lives that the failures above them did "
        "not reach, and may be unsafe. Those have the slope {:.3g}. Set Fit = {}.",
        free.slope(), zone_name));
}

void FitSettings::add_fatigue_limit(const std::vector<FatigueTest> &tests, const CurveFit &fit,
                                    const std::string &unit, Record &results) const {
  const std::optional<FatigueLimit> limit = FatigueLimit::estimate(tests, confidence_);
  if (!limit || method_ != zone_name)
    return;
  if (limit->limits.lower)
    set_with_limits(results, "fatigue_limit", limit->level, limit->limits, unit);
  else
    results.set("fatigue_limit", Quantity::computed(limit->level, unit));
  results.set("knee_cycles", Quantity::computed(fit.life(limit->level), "cycles"));
}

void FitSettings::add_fit(const CurveFit &fit, const std::string &unit, Record &row) const {
  set_with_limits(row, "slope", fit.slope(), fit.slope_limits(confidence_), "");
  set_with_limits(row, "strength", fit.strength(cycles_),
                  fit.strength_limits(cycles_, 0.5, confidence_), unit);
  row.set("intercept", Quantity::computed(fit.intercept(), ""));
  set_with_limits(row, "standard_deviation", fit.standard_deviation(),
                  fit.deviation_limits(confidence_), "");
  row.set_count("failures", static_cast<long>(fit.failures()));
  row.set("uncorrected_deviation", Quantity::computed(fit.uncorrected_standard_deviation(), ""));
}

void FitSettings::add_survival(const CurveFit &fit, const std::string &unit, Table &table) const {
  table.layout = Table::Layout::lines;
  table.title = fmt::format("Strength at {:g} cycles, by {}", cycles_, method_);
  table.shown = {"survival_probability", "strength", "strength_error", "strength_lower",
                 "strength_upper"};
  for (const double survival : survivals_) {
    Record &row = table.rows.emplace_back();
    row.set("survival_probability", Quantity::given(100 * survival, "%"));
    set_with_limits(row, "strength", fit.strength(cycles_, survival),
                    fit.strength_limits(cycles_, survival, confidence_), unit);
  }
}

void FitSettings::add_band(const CurveFit &fit, const std::vector<FatigueTest> &tests,
                           const std::string &unit, Table &table) const {
  table.is_in_json = false;
  double least = fit.strength(cycles_);
  double most = least;
  for (const FatigueTest &test : tests) {
    least = std::min(least, test.level);
    most = std::max(most, test.level);
  }
  const int steps = 20;
  for (const double survival : survivals_)
    for (int i = 0; i <= steps; ++i) {
      const double level = least / 1.1 * std::pow(1.21 * most / least, 1.0 * i / steps);
      Record &row = table.rows.emplace_back();
      row.set("survival_probability", Quantity::given(100 * survival, "%"));
      row.set("level", Quantity::computed(level, unit));
      set_with_limits(row, "cycles", fit.life(level, survival),
                      fit.life_limits(level, survival, confidence_), "cycles");
    }
}

} // namespace weldtip
