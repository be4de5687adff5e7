#include "analysis/curve/test_series.h"

#include "common/error_estimates.h"
#include "common/records.h"
#include "fatigue/driving_force/comparison_settings.h"
#include "input/unit_warnings.h"
#include "load/cycles.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

TestSeries::TestSeries(const Parameters &curve, const std::function<JointPlace()> &find_joint,
                       bool is_joint_wanted)
    : section_(curve), settings_(curve), table_(curve), load_unit_(table_.stated_unit()),
      level_unit_(find_joint || !table_.has_loads() ? sqrt_j_unit : load_unit_) {
  if (find_joint && (table_.has_loads() || is_joint_wanted)) {
    place_ = find_joint();
    load_unit_ = ComparedJoint(curve.top(), *place_, "").solver().model().load.unit;
  }
  tests_ = table_.read(place_ ? std::optional(load_unit_) : std::nullopt, *curve.store(),
                       place_ ? place_->section : "");
  for (const TestTable::Test &test : tests_)
    levels_.push_back(test.level);
  loads_ = levels_;
  errors_.resize(tests_.size());
  warnings_.resize(tests_.size());
  group_tests();

  const double largest = *std::max_element(levels_.begin(), levels_.end());
  if (table_.has_loads() ? place_ && load_unit_ == "MPa" && (largest > 2e4 || largest < 1e-3)
                         : largest > 20)
    curve.warn("Tests",
               fmt::format("the largest level, {:g}, is unlike that of a test. The unit is {}.",
                           largest, table_.has_loads() ? load_unit_ : sqrt_j_unit));
}

void TestSeries::group_tests() {
  std::map<std::vector<std::string>, std::size_t> known;
  for (std::size_t i = 0; i < tests_.size() && place_; ++i) {
    std::vector<std::string> key;
    for (const Statement &statement : tests_[i].geometry) {
      const std::string path = parameter_path(statement.section, statement.name);
      key.push_back(path + "=" + statement.value);
    }
    const auto [found, is_new] = known.emplace(key, groups_.size());
    if (is_new)
      joint_of(groups_.emplace_back(Group{tests_[i].geometry, {}}));
    groups_[found->second].tests.push_back(i);
  }
}

ComparedJoint TestSeries::joint_of(const Group &group) const {
  const Parameters file = section_.top().varied({});
  const std::shared_ptr<ParameterStore> &store = file.store();
  store->change(group.geometry);
  const auto parameter = [&](const Statement &statement) -> ParameterStore::Parameter & {
    return store->at(parameter_path(statement.section, statement.name));
  };
  for (const Statement &statement : group.geometry)
    parameter(statement).is_read = false;
  ComparedJoint joint(file, *place_, "");

  // A top-level parameter comes with its copies in a comparison's joints.
  for (const Statement &statement : group.geometry)
    if (!parameter(statement).is_read &&
        (!place_->section.empty() || statement.section.rfind("Joint comparison", 0) != 0))
      throw InputError(fmt::format("{}: The specimen's joint does not use '{}'. Remove the column, "
                                   "or the parameter that replaces it.",
                                   statement.origin.describe(), parameter(statement).path()));
  warn_of_wrong_units(*store);
  for (const std::string &warning : store->plugin_warnings())
    section_.store()->warn(warning);
  return joint;
}

void TestSeries::require_curve() const {
  // Like loads on unlike joints are unlike levels.
  const bool may_spread = table_.has_loads() && groups_.size() > 1;
  if (const char *const fault = CurveFit::fault(tests(), settings_.is_slope_fixed() || may_spread);
      fault != nullptr && !settings_.given_curve())
    section_.fail({"Tests"}, "The tests give no curve.", fault);
}

void TestSeries::solve(const Context &context, const SpecimenUse &use) {
  if (!groups_.empty())
    context.log(fmt::format("Solving {} joint{} for {} tests", groups_.size(),
                            groups_.size() == 1 ? "" : "s", tests_.size()));
  for (const Group &group : groups_) {
    ComparedJoint joint = joint_of(group);
    std::pair<double, double> unit;
    try {
      joint.converge({context.communicator});
      unit = joint.unit_sqrt_j();
    } catch (const NoResultError &error) {
      throw NoResultError(table_.origin(group.tests.front()).describe() + ": " + error.what());
    }
    for (const std::size_t i : group.tests) {
      if (table_.has_loads()) {
        levels_[i] = loads_[i] * unit.first;
        errors_[i] = loads_[i] * unit.second;
      } else
        loads_[i] = levels_[i] / unit.first;
      if (joint.large_scale_yielding(loads_[i]))
        warnings_[i] =
            "Small-scale yielding is over at the load of a test, and its elastic sqrt(J) "
            "is only a measure of that load.";
    }
    if (use)
      use(joint, group.tests);
  }
}

std::vector<FatigueTest> TestSeries::tests(bool is_shifted) const {
  std::vector<FatigueTest> tests;
  for (std::size_t i = 0; i < tests_.size(); ++i)
    tests.push_back(
        {levels_[i] + (is_shifted ? errors_[i] : 0), tests_[i].cycles, tests_[i].is_run_out});
  return tests;
}

bool TestSeries::has_curve() const {
  return settings_.given_curve() || CurveFit::fault(tests(), settings_.is_slope_fixed()) == nullptr;
}

SNCurve TestSeries::curve(bool is_shifted) const {
  const std::optional<SNCurve> given = settings_.given_curve();
  return given ? *given : settings_.curve(settings_.fit(tests(is_shifted)));
}

std::optional<double> TestSeries::fatigue_limit(bool is_shifted) const {
  return settings_.given_curve() ? std::nullopt : settings_.fatigue_limit(tests(is_shifted));
}

std::optional<CurveFit::Limits> TestSeries::life_limits(double sqrt_j) const {
  if (settings_.given_curve())
    return {};
  return settings_.life_limits(settings_.fit(tests()), sqrt_j);
}

bool TestSeries::is_beyond_tests(double sqrt_j) const {
  const auto [least, most] = std::minmax_element(levels_.begin(), levels_.end());
  return !settings_.given_curve() && (sqrt_j < 0.9 * *least || sqrt_j > 1.1 * *most);
}

Record TestSeries::results(const std::string &title) const {
  Record own = results(title, false);
  if (place_ && table_.has_loads())
    add_error_estimates(own, results(title, true), 1);
  else
    mark_as_given(own);
  return own;
}

Record TestSeries::results(const std::string &title, bool is_shifted) const {
  const std::vector<FatigueTest> tests = this->tests(is_shifted);
  Record own;
  own.title = title;
  own.is_shown = true;
  const bool has_line = has_curve();
  const SNCurve line = has_line ? curve(is_shifted) : SNCurve();
  if (has_line) {
    const auto kind = settings_.given_curve() ? Quantity::given : Quantity::computed;
    own.set("slope", kind(line.slope, ""));
    own.set("strength", kind(line.strength, level_unit_));
    own.set("at_cycles", Quantity::given(line.strength_cycles, "cycles"));
    if (settings_.given_curve() && settings_.survival_probability() != 50)
      own.set("survival_probability", Quantity::given(settings_.survival_probability(), "%"));
  } else
    own.warn(std::string("There is no curve. ") +
             CurveFit::fault(tests, settings_.is_slope_fixed()));
  if (has_line && !settings_.given_curve())
    settings_.report(tests, level_unit_, own);
  if (has_line && is_beyond_tests(line.strength)) {
    const auto [least, most] =
        std::minmax_element(tests.begin(), tests.end(),
                            [](FatigueTest a, FatigueTest b) { return a.cycles < b.cycles; });
    own.warn(fmt::format("The strength at {:g} cycles is extrapolated beyond the levels of the "
                         "tests, which lasted {:.3g} to {:.3g} cycles. ASTM E739 advises against "
                         "that. Set Cycles within them, or add tests.",
                         line.strength_cycles, least->cycles, most->cycles));
  }

  Table &table = own.table("tests");
  table.labels = {"test"};
  for (std::size_t i = 0; i < tests.size(); ++i) {
    Record &row = table.rows.emplace_back();
    row.set_count("test", static_cast<long>(i + 1));
    for (const auto &[heading, label] : tests_[i].labels)
      row.entries().push_back({heading, label});
    if (table_.has_loads())
      row.set("load", Quantity::given(loads_[i], load_unit_));
    if (place_ || !table_.has_loads())
      row.set("sqrt_J", Quantity::computed(tests[i].level, sqrt_j_unit));
    row.set("cycles", Quantity::given(tests[i].cycles, "cycles"));
    row.set_flag("run_out", tests[i].is_run_out);
    if (has_line) {
      row.set("cycles_on_curve", Quantity::computed(line.cycles_on_line(tests[i].level), "cycles"));
      row.set("ratio",
              Quantity::computed(line.cycles_on_line(tests[i].level) / tests[i].cycles, ""));
    }
    if (!warnings_[i].empty())
      row.warn(warnings_[i]);
    if (std::abs(tests_[i].stress_ratio) > Cycles::ratio_margin && level_unit_ == sqrt_j_unit)
      row.warn("A test is not at R = 0, which the curves in sqrt(J) are for.");
    own.copy_warnings(row);
  }
  add_ratio_summary(table.rows, own);
  return own;
}

void add_ratio_summary(const std::vector<Record> &rows, Record &results) {
  std::vector<Quantity> ratios;
  double logarithms = 0;
  double errors = 0;
  for (const Record &row : rows)
    if (const Quantity ratio = quantity_of(row, "ratio"); ratio.value && !row.flag("run_out")) {
      ratios.push_back(ratio);
      logarithms += std::log(*ratio.value);
      errors += ratio.error.value_or(0) / *ratio.value;
    }
  if (ratios.empty())
    return;
  const auto count = static_cast<double>(ratios.size());
  Quantity mean = Quantity::computed(std::exp(logarithms / count), "");
  mean.error = *mean.value * errors / count;
  const auto [least, most] = std::minmax_element(
      ratios.begin(), ratios.end(), [](const auto &a, const auto &b) { return a.value < b.value; });
  results.set("mean_over_tested", mean);
  results.set("least_over_tested", *least);
  results.set("most_over_tested", *most);
}

} // namespace weldtip
