#include "analysis/assessment/nonlinear_rules.h"

#include "analysis/toe/elastic_joint.h"
#include "solver/joint_input.h"

#include <algorithm>

namespace weldtip {
namespace {

bool grows_a_crack(const Check &check) { return check.has_result() && check.plugin == nullptr; }

} // namespace

NonlinearRules::NonlinearRules(const LoadedJoint &joint, std::vector<Check> &checks)
    : physics_(read_physics(joint.file, joint.model)), checks_(checks) {
  const Parameters &file = joint.file;
  const bool has_two_ends = !is_linear();
  // Without a gap, contact leaves the solution in proportion to a load of one sign.
  const bool keeps_proportion = !physics_.has_large_rotation && !(physics_.contact_gap > 0.0);
  bool is_nonlinear = false;
  bool scales = true;
  for (Check &check : checks) {
    const bool is_plastic = grows_a_crack(check) && physics_.has_plasticity;
    if (!is_plastic && !(has_two_ends && (grows_a_crack(check) || check.reads_solution())))
      continue;
    is_nonlinear = true;
    check.scales = keeps_proportion && !is_plastic;
    scales = scales && check.scales;
  }
  if (!is_nonlinear)
    return;

  const auto refuse = [&](const std::string &name, const char *cause, const char *cure) {
    std::vector<std::string> names = nonlinear_parameters(file, physics_);
    names.insert(names.begin(), name);
    file.fail(names, cause, cure);
  };
  const std::optional<double> ratio = joint.history.stress_ratio();
  if (joint.history.is_table() && !(scales && ratio))
    refuse("Loading/" + LoadHistory::table_parameter(file.subsection("Loading")),
           "The stresses are not in proportion to the load, so each cycle would need its own "
           "solves.",
           "Give one range in Loading, with its Stress ratio, or solve the linear joint.");
  if (!scales && !file.is_default("Assessment/Load factor"))
    refuse("Assessment/Load factor",
           "The stresses are not in proportion to the load, so they cannot be multiplied by this.",
           "Put the factor into Loading, or use Assessment/Strength factor.");
  if (physics_.has_large_rotation && !file.is_default("Assessment/Misalignment factor"))
    refuse("Assessment/Misalignment factor",
           "The solution has the joint's own straightening, and a factor would count the "
           "misalignment again.",
           "Remove the factor and draw the misalignment, or solve the linear joint.");
  const bool has_arc_weld = std::any_of(checks.begin(), checks.end(), [](const Check &check) {
    return check.reads_solution() && check.place->design_case.process == WeldProcess::arc;
  });
  if (physics_.contact_gap && file.text("Assessment/Residual stress") == "high" &&
      (has_arc_weld || joint.history.cycles().least() < 0))
    file.warn("Contact/Crack faces",
              "a root that the load presses together then passes load across its faces. Residual "
              "stress or a gap may hold a real one open, and this life would be too long. Free "
              "faces are safe.");
  if (has_two_ends && ratio) {
    load_factors_ = {1 / (1 - *ratio)};
    if (*ratio != 0)
      load_factors_.push_back(*ratio / (1 - *ratio));
  }
}

bool NonlinearRules::solves_for_misalignment(const Check &check) const {
  // A joint that is known to be drawn straight has nothing to straighten, and keeps its factor.
  const std::optional<WeldDetail> &detail = check.place->place().detail;
  return physics_.has_large_rotation && check.reads_solution() &&
         !(detail && detail->misalignment_factor == 1);
}

void NonlinearRules::add_remarks(Record &assessment) const {
  const auto any = [&](const auto &condition) {
    return std::any_of(checks_.begin(), checks_.end(), condition);
  };
  const auto is_of_stress = [](const Check &check) {
    return check.has_result() && !grows_a_crack(check);
  };
  if (physics_.has_plasticity && any(is_of_stress))
    assessment.warn("The curves of the methods are defined on elastic stress, so the joint is "
                    "solved with Hooke's law for them. Plasticity changes only the growth of a "
                    "crack along its path.");
  if (is_linear())
    return;
  if (any(std::mem_fn(&Check::reads_solution)))
    assessment.note("Each solved stress is the range between the two ends of the cycle.");
  if (any([&](const Check &check) { return is_of_stress(check) && !check.reads_solution(); }))
    assessment.note("The nominal stress needs no solution, so neither contact nor large rotation "
                    "changes it.");
}

} // namespace weldtip
