#pragma once

#include "analysis/comparison/comparison_curves.h"

namespace weldtip {

/// A target joint's lives from a reference joint's curve, by the model of the subsection "Fatigue".
class Comparison {
public:
  /// Reads all but the levels. With `may_have_plasticity`, a joint's plastic law is set aside and
  /// not refused.
  Comparison(const Parameters &file, bool may_have_plasticity = false);

  /// Levels of the target's own: loads if the joints are solved, and else sqrt(J).
  using Levels = std::vector<double>;

  /// Checks the model's input with the file's levels, or with these.
  void check(const std::optional<Levels> &levels) const;
  /// That of `Levels`.
  std::string level_unit();
  const ComparisonCurves &curves() const { return curves_; }
  /// Both are empty if the model solves no joints.
  const std::optional<ComparedJoint> &reference() const { return reference_; }
  const std::optional<ComparedJoint> &target() const { return target_; }

  /// Solves the joints and the specimens.
  void solve(const Context &context);
  /// The life tables at the file's levels, or at these.
  Record lives(const Context &context, const std::optional<Levels> &levels);
  /// Adds the joints, the curves, and the lives predicted for the target's tests.
  /// `is_reversed` says that the load changes its sign.
  void report(bool is_reversed, Record &results) const;

private:
  const JointPlace &place(std::optional<JointPlace> &known, const char *name);
  std::unique_ptr<FatigueModel> model_for(const Parameters &fatigue,
                                          const std::optional<Levels> &levels) const;
  /// `target` is null if the model solves no joints.
  Record lives_of(ComparedJoint *target, const Context &context,
                  const std::optional<Levels> &levels);
  void choose_tip(const FatigueModel &model, ComparedJoint &target) const;
  Record evaluate(const FatigueModel &model, const ComparedJoint *target,
                  bool is_reference_enriched, bool is_target_enriched) const;
  Record converged_lives(const FatigueModel &model, ComparedJoint &target, const Context &context);
  void predict(ComparedJoint *specimen, const std::vector<std::size_t> &tests,
               const Context &context);

  Parameters file_;
  Parameters fatigue_;
  bool needs_joints_;
  bool may_have_plasticity_;
  std::optional<JointPlace> reference_place_;
  std::optional<JointPlace> target_place_;
  ComparisonCurves curves_;
  std::optional<ComparedJoint> reference_;
  std::optional<ComparedJoint> target_;
  bool is_target_fitted_ = false;
  std::vector<Record> predictions_;
};

/// Copies a life's warnings, but for those that only call it a run-out.
void copy_range_warnings(const Record &life, Record &to);

} // namespace weldtip
