#include "analysis/comparison/comparison.h"
#include "analysis/comparison/plastic_check.h"
#include "analysis/comparison/present_comparison.h"
#include "analysis/curve/present_curve.h"
#include "common/records.h"
#include "fatigue/driving_force/life_table.h"
#include "load/load_aliases.h"
#include "postprocess/large_rotations.h"

#include <weldtip/analysis.h>

#include <algorithm>

namespace weldtip {
namespace {

class JointComparison : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    ComparedJoint::declare_parameters(
        section.subsection("Reference joint", "The joint whose fatigue curve is known."));
    ComparedJoint::declare_parameters(
        section.subsection("Target joint", "The joint whose life is wanted."));
    PlasticCheck::declare_parameters(section);
  }

  void prepare(const Parameters &file) override {
    loading_of(file, "Fatigue");
    comparison_.emplace(file, true).check({});
    plastic_check_.emplace(file.subsection("Joint comparison"), *comparison_);
    is_reversed_ = file.was_read("Fatigue/Stress ratio") && file.number("Fatigue/Stress ratio") < 0;
  }

  void run(const Context &context, Record &results) override {
    comparison_->solve(context);
    Record lives = comparison_->lives(context, {});
    plastic_check_->add_to(lives, context);
    comparison_->report(is_reversed_, results);
    for (const char *role : {"reference", "target"})
      if (results.find(role) != nullptr)
        plastic_check_->amend(results.record(role));
    results.copy_warnings(lives);
    if (lives.find("governing") != nullptr)
      finish_governing(results, lives.table("governing"));
    if (lives.find("comparisons") != nullptr)
      lives.table("comparisons").title += ", " + survival_of(results);
    results.entries().splice(results.entries().end(), lives.entries());
  }

  void present(const Record &results, Presentation &shown) const override {
    present_comparison(results, shown);
    PlasticCheck::present(results, shown);
  }

private:
  /// Shows the target's load beside each life, and checks the target's rotations at that load.
  static void finish_governing(const Record &results, Table &governing) {
    governing.title += ", " + survival_of(results);
    if (std::count(governing.shown.begin(), governing.shown.end(), "cycles_lower") > 0)
      show_columns(governing,
                   {"level", "given_load", "target_load", "sqrt_J", "direction", "matching", "F_R",
                    "cycles", "cycles_error", "cycles_lower", "cycles_upper"});
    if (const auto *const target = find_in<Record>(results, "target"))
      for (Record &row : governing.rows)
        warn_of_second_order(*target, row.number("target_load").value_or(0), row);
  }

  std::optional<Comparison> comparison_;
  std::optional<PlasticCheck> plastic_check_;
  bool is_reversed_ = false;
};

WELDTIP_REGISTER_PLUGIN(JointComparison, "joint comparison",
                        "Predicts a target joint's life from a reference joint's fatigue curve, by "
                        "the model of the subsection `Fatigue`.");

} // namespace
} // namespace weldtip
