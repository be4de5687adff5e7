#include "analysis/compared_joint.h"
#include "common/error_estimates.h"

#include <weldtip/analysis.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

class JointComparison : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    ComparedJoint::declare_parameters(
        section.subsection("Reference joint", "The joint whose fatigue curve is known."));
    ComparedJoint::declare_parameters(
        section.subsection("Target joint", "The joint whose life is wanted."));
  }

  explicit JointComparison(Parameters section) : section_(std::move(section)) {}

  void prepare(const Parameters &file) override {
    const Parameters fatigue = file.subsection("Fatigue");
    model_ = Registry<FatigueModel>::create(fatigue.text("Model"), fatigue);
    if (model_->needs_toe())
      fatigue.fail({"Model"}, "This is a model of a weld toe.",
                   "Set Analysis = weld toe life, and list it under Weld toe life/Models.");
    model_->read_shared_parameters(fatigue);
    if (model_->needs_joints()) {
      reference_.emplace(section_.subsection("Reference joint"), "reference");
      target_.emplace(section_.subsection("Target joint"), "target");
    }
  }

  void run(const Context &context, Record &results) override {
    if (!model_->needs_joints()) {
      model_->evaluate({}, results);
      return;
    }
    reference_->converge(context);
    target_->converge(context);
    Record lives = converged_lives(context);
    reference_->report(results);
    target_->report(results);
    results.copy_warnings(lives);
    results.entries().splice(results.entries().end(), lives.entries());
  }

private:
  Record evaluate(bool is_reference_enriched, bool is_target_enriched) const {
    Record lives;
    model_->evaluate(
        {reference_->response(is_reference_enriched), target_->response(is_target_enriched)},
        lives);
    return lives;
  }

  /// The levels load the joints otherwise than their files do, and may need finer meshes.
  Record converged_lives(const Context &context) {
    JointSolver &reference = reference_->solver();
    JointSolver &target = target_->solver();
    const double tolerance = std::max(reference.tolerance(), target.tolerance());
    while (true) {
      // One joint at a time, so that the errors of the two cannot cancel.
      Record lives = evaluate(false, false);
      add_error_estimates(lives, evaluate(true, false), reference.error_factor());
      add_error_estimates(lives, evaluate(false, true), target.error_factor());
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

  Parameters section_;
  std::unique_ptr<FatigueModel> model_;
  std::optional<ComparedJoint> reference_;
  std::optional<ComparedJoint> target_;
};

WELDTIP_REGISTER_PLUGIN(JointComparison, "joint comparison",
                        "Predicts a target joint's life from a reference joint's fatigue curve, by "
                        "the model of the subsection `Fatigue`.");

} // namespace
} // namespace weldtip
