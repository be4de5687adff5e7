#include "analysis/assessment/nonlinear_rules.h"

#include "analysis/assessment/growth_method.h"
#include "analysis/toe/elastic_joint.h"
#include "solver/joint_input.h"

#include <algorithm>

namespace weldtip {
namespace {

bool grows_a_crack(const Check &check) {
  return check.has_result() && check.method == GrowthMethod::name;
}

bool reads_solved_stress(const Check &check) {
  return check.has_result() && check.plugin->idealisation(*check.own);
}

} // namespace

NonlinearRules::NonlinearRules(const Parameters &file, const Model &model, const DesignLoad &load,
                               std::vector<Check> &checks)
    : physics_(read_physics(file, model)), checks_(checks) {
  const bool has_two_ends = physics_.contact_gap || physics_.has_large_rotation;
  // Without a gap, contact leaves the solution in proportion to a load of one sign.
  const bool keeps_proportion = !physics_.has_large_rotation && !(physics_.contact_gap > 0.0);
  bool is_nonlinear = false;
  bool scales = true;
  for (Check &check : checks) {
    const bool is_plastic = grows_a_crack(check) && physics_.has_plasticity;
    if (!is_plastic && !(has_two_ends && (grows_a_crack(check) || reads_solved_stress(check))))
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
  const std::optional<double> ratio = load.cycles().ratio;
  if (load.cycles_per_repeat() && !(scales && ratio))
    refuse(load.source(),
           "The stresses are not in proportion to the load, so each cycle would need its own "
           "solves.",
           "Give one range in Loading, with Assessment/Stress ratio, or solve the linear joint.");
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
    return reads_solved_stress(check) && check.own->process == WeldProcess::arc;
  });
  if (physics_.contact_gap && file.text("Assessment/Residual stress") == "high" &&
      (has_arc_weld || load.cycles().least < 0))
    file.warn("Contact/Crack faces",
              "a root that the load presses together then passes load across its faces. Residual "
              "stress or a gap may hold a real one open, and this life would be too long. Free "
              "faces are safe.");
  if (has_two_ends) {
    const CyclicLoad cycle(ratio.value());
    shares_ = {cycle.largest};
    if (cycle.least != 0)
      shares_.push_back(cycle.least);
  }
}

void NonlinearRules::drop_modelled_misalignment() const {
  for (Check &check : checks_) {
    // A joint that is known to be drawn straight has nothing to straighten, and keeps its factor.
    const std::optional<WeldDetail> &detail = check.own->place.detail;
    if (!physics_.has_large_rotation || !reads_solved_stress(check) ||
        (detail && detail->misalignment_factor == 1))
      continue;
    for (DesignStress *const stress : {&check.stress, &check.enriched_stress})
      for (DesignFactor &factor : stress->on_stress)
        if (factor.name == "misalignment") {
          if (factor.value > 1)
            stress->more.warn("With large rotation, the only misalignment is that of the model's "
                              "own shape. IIW's default factor is left out, so draw all that the "
                              "joint may have.");
          factor = {factor.name, 1, "none beyond the model's own, which straightens under load"};
        }
  }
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
  if (!physics_.contact_gap && !physics_.has_large_rotation)
    return;
  if (any(reads_solved_stress))
    assessment.note("Each solved stress is the range between the two ends of the cycle.");
  if (any([&](const Check &check) { return is_of_stress(check) && !reads_solved_stress(check); }))
    assessment.note("The nominal stress needs no solution, so neither contact nor large rotation "
                    "changes it.");
}

} // namespace weldtip
