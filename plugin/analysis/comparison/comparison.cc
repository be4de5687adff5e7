#include "analysis/comparison/comparison.h"

#include "common/error_estimates.h"
#include "common/records.h"
#include "common/text.h"
#include "fatigue/driving_force/comparison_settings.h"

#include <weldtip/design_method.h>
#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace weldtip {
namespace {

std::unique_ptr<FatigueModel> create_model(const Parameters &fatigue) {
  std::unique_ptr<FatigueModel> model =
      Registry<FatigueModel>::create(fatigue.text("Model"), fatigue);
  if (model->needs_toe())
    fatigue.fail({"Model"}, "This is a model of a weld toe.",
                 "Set Analysis = weld toe life, and list it under Weld toe life/Models.");
  if (dynamic_cast<const DesignMethod *>(model.get()) != nullptr)
    fatigue.fail({"Model"}, "This is a method of an assessment.",
                 "Set Analysis = assessment, and list it under Assessment/Methods.");
  return model;
}

/// The sum of the logarithms of the effective sqrt(J). A level without one is the worst.
double severity(const Record &lives) {
  double sum = 0;
  for (const Record &row : rows_of(lives, "governing"))
    sum += std::log(row.number("sqrt_J_eff").value_or(1e300));
  return sum;
}

} // namespace

Comparison::Comparison(const Parameters &file, bool may_have_plasticity)
    : file_(file), fatigue_(file.subsection("Fatigue")),
      needs_joints_(create_model(fatigue_)->needs_joints()),
      may_have_plasticity_(may_have_plasticity && needs_joints_),
      curves_(
          fatigue_, [this] { return place(reference_place_, "Reference joint"); },
          [this] { return place(target_place_, "Target joint"); }, needs_joints_) {
  if (!needs_joints_)
    return;
  reference_.emplace(file_, place(reference_place_, "Reference joint"), "reference");
  target_.emplace(file_, place(target_place_, "Target joint"), "target");
}

void Comparison::check(const std::optional<Levels> &levels) const {
  model_for(curves_.unsolved(), levels);
}

std::string Comparison::level_unit() {
  return needs_joints_ ? target_->solver().model().load.unit : sqrt_j_unit;
}

void Comparison::solve(const Context &context) {
  curves_.solve_reference(context);
  if (needs_joints_) {
    reference_->converge(context);
    target_->converge(context);
  }
  if (!curves_.target())
    return;
  predictions_.resize(curves_.target()->tests().size());
  curves_.target()->solve(context,
                          [&](ComparedJoint &joint, const std::vector<std::size_t> &tests) {
                            if (needs_joints_)
                              predict(&joint, tests, context);
                          });
  if (!needs_joints_) {
    std::vector<std::size_t> all(predictions_.size());
    std::iota(all.begin(), all.end(), 0);
    predict(nullptr, all, context);
  }
  is_target_fitted_ = true;
}

Record Comparison::lives(const Context &context, const std::optional<Levels> &levels) {
  Record lives = lives_of(needs_joints_ ? &*target_ : nullptr, context, levels);
  if (curves_.reference() && lives.find("governing") != nullptr) {
    Table &governing = lives.table("governing");
    for (Record &row : governing.rows)
      curves_.add_limits(row);
    governing.layout = Table::Layout::lines;
    governing.shown = {"level",  "given_load",   "sqrt_J",       "direction",    "matching", "F_R",
                       "cycles", "cycles_error", "cycles_lower", "cycles_upper", "status"};
  }
  return lives;
}

void Comparison::report(bool is_reversed, Record &results) const {
  if (needs_joints_) {
    reference_->report(results);
    target_->report(results);
    target_->report_place(is_reversed, results);
  }
  // A plugin's model may use no curve.
  if (fatigue_.was_read("Reference curve/Slope"))
    curves_.report(results);
  if (predictions_.empty())
    return;
  Record &own = results.record("prediction");
  own.title = "predicted life over that of the target's tests";
  own.is_shown = true;
  Table &table = own.table("tests");
  table.labels = {"test"};
  table.rows = predictions_;
  table.layout = predictions_.size() <= 100 ? Table::Layout::lines : Table::Layout::hidden;
  for (const Record &row : predictions_)
    own.copy_warnings(row);
  add_ratio_summary(predictions_, own);
}

const JointPlace &Comparison::place(std::optional<JointPlace> &known, const char *name) {
  if (!known)
    known = JointPlace::compared(file_, name);
  known->may_have_plasticity = may_have_plasticity_;
  return *known;
}

std::unique_ptr<FatigueModel> Comparison::model_for(const Parameters &fatigue,
                                                    const std::optional<Levels> &levels) const {
  std::map<std::string, std::string> values;
  if (levels) {
    std::vector<std::string> texts;
    for (const double level : *levels)
      texts.push_back(fmt::format("{}", level));
    values = {{"Levels given as", needs_joints_ ? "target load" : "sqrt J"},
              {"Levels", join(texts, ", ")}};
  }
  std::unique_ptr<FatigueModel> model = create_model(fatigue);
  model->read_shared_parameters(fatigue.with(values));
  return model;
}

Record Comparison::lives_of(ComparedJoint *target, const Context &context,
                            const std::optional<Levels> &levels) {
  const auto model = model_for(curves_.fitted(false, is_target_fitted_), levels);
  if (target != nullptr && (levels || (fatigue_.was_read("Levels given as") &&
                                       fatigue_.text("Levels given as") == "target load")))
    choose_tip(*model, *target);
  Record lives = target == nullptr ? evaluate(*model, nullptr, false, false)
                                   : converged_lives(*model, *target, context);
  if (curves_.reference() || (curves_.target() && is_target_fitted_))
    add_error_estimates(
        lives,
        evaluate(*model_for(curves_.fitted(true, is_target_fitted_), levels), target, false, false),
        1);
  return lives;
}

// Under one load, a tip with a lower J may have the higher F_R, and the shorter life.
void Comparison::choose_tip(const FatigueModel &model, ComparedJoint &target) const {
  const std::vector<std::size_t> tips = target.candidates();
  std::vector<double> severities;
  for (std::size_t i = 0; i < tips.size() && tips.size() > 1; ++i) {
    target.choose(tips[i]);
    severities.push_back(severity(evaluate(model, &target, false, false)));
  }
  target.choose(tips[std::max_element(severities.begin(), severities.end()) - severities.begin()]);
}

Record Comparison::evaluate(const FatigueModel &model, const ComparedJoint *target,
                            bool is_reference_enriched, bool is_target_enriched) const {
  FatigueInput input;
  if (target != nullptr)
    input = {reference_->response(is_reference_enriched), target->response(is_target_enriched)};
  Record lives;
  model.evaluate(input, lives);
  return lives;
}

// The levels load the joints otherwise than their files do, and may need finer meshes.
Record Comparison::converged_lives(const FatigueModel &model, ComparedJoint &joint,
                                   const Context &context) {
  JointSolver &reference = reference_->solver();
  JointSolver &target = joint.solver();
  const double tolerance = std::max(reference.tolerance(), target.tolerance());
  while (true) {
    // One joint at a time, so that the errors of the two cannot cancel.
    Record lives = evaluate(model, &joint, false, false);
    add_error_estimates(lives, evaluate(model, &joint, true, false), reference.error_factor());
    add_error_estimates(lives, evaluate(model, &joint, false, true), target.error_factor());
    const LargestError error = largest_error(lives);
    if (error.relative_error <= tolerance)
      return lives;

    context.log(fmt::format("Refining both joints: the levels' relative error is {:.1e} ({})",
                            error.relative_error, error.key));
    const bool is_reference_finer = reference.next_cycle(context);
    const bool is_target_finer = target.next_cycle(context);
    if (!is_reference_finer && !is_target_finer) {
      lives.refuse(fmt::format("Not converged within the solver's limits: the estimated relative "
                               "error of the levels' {} is {:.1e}. Raise Solver/Maximum unknowns "
                               "or Solver/Tolerance.",
                               error.key, error.relative_error));
      return lives;
    }
    reference.converge(context);
    target.converge(context);
  }
}

void Comparison::predict(ComparedJoint *specimen, const std::vector<std::size_t> &numbers,
                         const Context &context) {
  const std::vector<FatigueTest> tests = curves_.target()->tests();
  const auto level_of = [&](std::size_t i) {
    return needs_joints_ ? curves_.target()->load(i) : tests[i].level;
  };
  Levels levels;
  for (const std::size_t i : numbers)
    if (std::find(levels.begin(), levels.end(), level_of(i)) == levels.end())
      levels.push_back(level_of(i));
  const Record lives = lives_of(specimen, {context.communicator}, levels);
  if (rows_of(lives, "governing").size() != levels.size())
    throw NoResultError("The fatigue model has no governing lives to compare with the tests.");
  const SNCurve curve = ComparisonSettings::read(curves_.fitted(false, false)).reference;

  for (const std::size_t i : numbers) {
    const Record &life = rows_of(
        lives, "governing")[std::find(levels.begin(), levels.end(), level_of(i)) - levels.begin()];
    // The curve goes on below the endurance limit, so that every failure has a ratio.
    const Quantity level = quantity_of(life, "sqrt_J_eff");
    const auto on_curve = [&](double unit_life, const char *unit) {
      Quantity quantity = Quantity::computed({}, unit);
      if (level.value) {
        quantity.value = curve.cycles_on_line(*level.value) / unit_life;
        const Quantity cycles = quantity_of(life, "cycles");
        quantity.error =
            *quantity.value * (cycles.value ? cycles.error.value_or(0) / *cycles.value
                                            : curve.slope * level.error.value_or(0) / *level.value);
      }
      return quantity;
    };
    Record &row = predictions_[i];
    row.set_count("test", static_cast<long>(i + 1));
    row.set(needs_joints_ ? "load" : "sqrt_J", Quantity::given(level_of(i), level_unit()));
    row.set("cycles", Quantity::given(tests[i].cycles, "cycles"));
    row.set_flag("run_out", tests[i].is_run_out);
    row.set("cycles_predicted", on_curve(1, "cycles"));
    row.set("ratio", on_curve(tests[i].cycles, ""));
    row.set_text("direction", life.text("direction"));
    // One test outside the method's range does not make the lives at other levels wrong.
    Record warnings;
    copy_range_warnings(life, warnings);
    warnings.copy_warnings(lives);
    for (const Record::Warning &warning : warnings.warnings())
      row.warn(warning.text, warning.kind);
  }
}

void copy_range_warnings(const Record &life, Record &to) {
  for (const Record::Warning &warning : life.warnings())
    if (warning.is_refusal)
      to.refuse(warning.text);
    else if (warning.kind != Record::Warning::Kind::run_out)
      to.warn(warning.text, warning.kind);
}

} // namespace weldtip
