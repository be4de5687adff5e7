#pragma once

#include "analysis/compared_joint.h"
#include "fatigue/curve/fit_settings.h"
#include "fatigue/curve/test_table.h"

namespace weldtip {

/// A curve's tests, each brought to sqrt(J) by a solve of its own joint, and the curve through
/// them.
class TestSeries {
public:
  /// A solved joint, and the numbers of the tests that were made on it.
  using SpecimenUse = std::function<void(ComparedJoint &, const std::vector<std::size_t> &)>;

  /// Whether the subsection of a curve names tests.
  static bool is_in(const Parameters &curve) { return !curve.path("Tests").empty(); }

  /// `find_joint` is asked only if the tests need one: for their loads, or for `is_joint_wanted`.
  /// Without it, the curve is fitted to the loads as they are.
  TestSeries(const Parameters &curve, const std::function<JointPlace()> &find_joint,
             bool is_joint_wanted = false);

  /// Fails unless the curve is given, or the tests allow a fit.
  void require_curve() const;
  /// Solves each distinct joint once.
  void solve(const Context &context, const SpecimenUse &use = {});

  /// Their levels are sqrt(J). With `is_shifted`, each is higher by its error estimate.
  std::vector<FatigueTest> tests(bool is_shifted = false) const;
  double load(std::size_t test) const { return loads_[test]; }
  bool has_curve() const;
  SNCurve curve(bool is_shifted = false) const;
  /// Both are empty if the curve is not fitted.
  std::optional<double> fatigue_limit(bool is_shifted) const;
  std::optional<CurveFit::Limits> life_limits(double sqrt_j) const;
  /// Whether the level is well outside those of the tests.
  bool is_beyond_tests(double sqrt_j) const;

  /// The tests, the fits, and the curve against the tests.
  Record results(const std::string &title) const;

private:
  /// Tests on one joint.
  struct Group {
    std::vector<Statement> geometry;
    std::vector<std::size_t> tests;
  };

  void group_tests();
  ComparedJoint joint_of(const Group &group) const;
  Record results(const std::string &title, bool is_shifted) const;

  Parameters section_;
  FitSettings settings_;
  TestTable table_;
  std::optional<JointPlace> place_;
  std::string load_unit_;
  std::string level_unit_;
  std::vector<TestTable::Test> tests_;
  std::vector<Group> groups_;
  std::vector<double> loads_;
  std::vector<double> levels_;
  std::vector<double> errors_;
  std::vector<std::string> warnings_;
};

/// Adds the geometric mean of the rows' "ratio" over the failures, and the least and the largest.
void add_ratio_summary(const std::vector<Record> &rows, Record &results);

} // namespace weldtip
