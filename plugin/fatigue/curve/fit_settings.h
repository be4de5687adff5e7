#pragma once

#include "fatigue/curve/curve.h"
#include "fatigue/curve/curve_fit.h"

#include <weldtip/parameters.h>
#include <weldtip/results.h>

namespace weldtip {

/// A given mean curve, shifted to the survival probability of its subsection.
SNCurve at_survival_probability(const Parameters &curve, SNCurve mean);

/// How a curve is drawn from its tests, as a curve's subsection says.
class FitSettings {
public:
  /// Beside "Slope", "Strength" and "Cycles".
  static void declare_parameters(const Declarations &curve);
  explicit FitSettings(const Parameters &curve);

  bool is_slope_fixed() const { return slope_.has_value(); }
  /// A curve that has its own strength is only compared with the tests.
  std::optional<SNCurve> given_curve() const { return given_; }
  /// In per cent.
  double survival_probability() const { return 100 * survival_; }

  /// By the chosen method. Throws a NoResultError if the tests give no falling curve.
  CurveFit fit(const std::vector<FatigueTest> &tests) const;
  /// At the chosen survival probability.
  SNCurve curve(const CurveFit &fit) const;
  /// The same of the fatigue limit. It is empty without run-outs, or if the fit is not that of the
  /// finite-life zone.
  std::optional<double> fatigue_limit(const std::vector<FatigueTest> &tests) const;
  CurveFit::Limits life_limits(const CurveFit &fit, double level) const {
    return fit.life_limits(level, survival_, confidence_);
  }

  /// Adds the tables "fits", "survival" and "band". The levels are in `unit`.
  void report(const std::vector<FatigueTest> &tests, const std::string &unit,
              Record &results) const;

private:
  CurveFit fit(const std::vector<FatigueTest> &tests, const std::string &method) const;
  void warn_of_weak_fit(const std::vector<FatigueTest> &tests, const CurveFit &fit,
                        Record &results) const;
  void add_fatigue_limit(const std::vector<FatigueTest> &tests, const CurveFit &fit,
                         const std::string &unit, Record &results) const;
  void add_fit(const CurveFit &fit, const std::string &unit, Record &row) const;
  void add_survival(const CurveFit &fit, const std::string &unit, Table &table) const;
  void add_band(const CurveFit &fit, const std::vector<FatigueTest> &tests, const std::string &unit,
                Table &table) const;

  std::optional<double> slope_;
  std::optional<double> strength_;
  double cycles_;
  std::optional<SNCurve> given_;
  std::string method_;
  double survival_;
  std::vector<double> survivals_;
  double confidence_;
};

} // namespace weldtip
