#include "analysis/assessment/assessment_warnings.h"

#include "analysis/design_code_use.h"
#include "common/text.h"
#include "input/parameter_store.h"

#include <weldtip/design_rules.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

void warn_of_failing_methods(const Verdict &verdict, Record &assessment) {
  std::vector<std::string> failing;
  for (const MethodVerdict &method : verdict.methods)
    if (const RatedCheck &worst = *method.most_utilised; worst.utilisation.value > 1.0)
      failing.push_back(fmt::format(
          "by {}, with a utilisation of {:.3g} at the {}", worst.check->method,
          *worst.utilisation.value,
          place_text(worst.check->place->place().name, kind_name(worst.check->place->place()))));
  if (!failing.empty())
    assessment.warn("The joint passes by the methods that govern it, but it fails " +
                    join(failing, ", and ") +
                    ". If your rules ask for such a method, set Assessment/Governing method.");
}

/// A user who states a defect expects no longer life for it than without it.
void warn_of_lengthening_settings(const Verdict &verdict, const CheckedJoint &joint) {
  const Parameters &file = joint.joint.file;
  const auto misalignment_of = [](DesignCase design_case, std::optional<double> km) {
    design_case.misalignment_factor = km;
    return 1 + local_misalignment(design_case, true).most;
  };
  double usual_factor = 0;
  bool has_lengthening_class = false;
  for (const PlaceVerdict &place : verdict.places) {
    const DesignCase &design_case = place.place->design_case;
    const DesignCode &code = *design_case.code;
    const auto strength_of = [&](const std::string &name) { return code.curve(name)->strength; };
    const std::string usual_class =
        design_case.place.detail ? class_of(*design_case.place.detail, code) : "";
    const bool has_lower_class = !design_case.detail_class.empty() && !usual_class.empty() &&
                                 strength_of(design_case.detail_class) <= strength_of(usual_class);
    for (const RatedCheck &rated : place.checks) {
      const bool is_notch = rated.check->method == method_names::notch_stress;
      if (has_lower_class && is_notch && !rated.decides &&
          file.is_default("Assessment/Governing method") &&
          rated.utilisation.value > 1.01 * *verdict.most_utilised().utilisation.value)
        has_lengthening_class = true;
      if (const double usual = misalignment_of(design_case, {});
          rated.decides && (is_notch || rated.check->method == method_names::hot_spot_stress) &&
          misalignment_of(design_case, design_case.misalignment_factor) < usual)
        usual_factor = std::max(usual_factor, usual);
    }
  }
  if (usual_factor > 0 && (joint.joint.is_all_membrane || joint.joint.membrane_part))
    file.warn("Assessment/Misalignment factor",
              fmt::format("it replaces IIW's default for the solved stresses, which is larger, so "
                          "the life may be longer than with no factor at all. Keep it only if no "
                          "joint as built is worse. Otherwise remove it, and they get {:g}.",
                          usual_factor));
  if (has_lengthening_class)
    file.warn(
        "Assessment/Detail class",
        "your class is no higher than the joint's own, and yet it lengthens the life, because "
        "the notch stress no longer governs where a class is set. If the class marks a "
        "defect, take the life by notch stress from the table of verdicts.");
}

/// The largest range and the largest size of the plate's nominal stress at a place.
std::pair<double, double> plate_range_and_peak(const AssessedPlace &place,
                                               const CheckedJoint &joint) {
  for (const Check &check : joint.checks)
    if (check.place == &place && check.has_result() && check.reads_solution() &&
        (check.method == method_names::nominal_stress || !is_in_outline(place.place())))
      return {check.life.range, check.life.peak};
  const LoadHistory &history = joint.joint.history;
  std::vector<double> weights{place.design_case.plate_stress.value_or(0)};
  if (history.channels() > 1) {
    // A root refers to the most loaded plate, whose toe has these stresses with their signs.
    if (!place.design_case.nominal_stress || place.place().kind == WeldPlace::Kind::root)
      return {0, 0};
    weights.clear();
    for (const DesignCase &part : place.under_parts)
      weights.push_back(part.nominal_stress.value());
  }
  return history.range_and_peak(weights);
}

/// The codes' curves are for a nominal stress that stays elastic.
void warn_of_yielding(const CheckedJoint &joint, Record &assessment) {
  double worst = 0;
  Record warnings;
  for (const AssessedPlace &place : joint.places.all()) {
    const auto [range, peak] = plate_range_and_peak(place, joint);
    const double yield_strength = place.design_case.material.yield_strength;
    Record of_place;
    if (warn_beyond_elastic_range(range, peak, yield_strength, of_place) &&
        peak / yield_strength > worst) {
      worst = peak / yield_strength;
      warnings = std::move(of_place);
    }
  }
  assessment.copy_warnings(warnings);
}

/// The methods of stress have their own shape of a toe, and ignore the one that is drawn.
void warn_of_toe_radius(const CheckedJoint &joint) {
  const Parameters &file = joint.joint.file;
  const std::string radius = "Geometry/" + file.text("Geometry/Model") + "/Toe radius";
  const bool is_set = file.has(radius) && !file.is_default(radius);
  for (const Check &check : joint.checks) {
    const WeldPlace &toe = check.place->place();
    if (!check.has_result() || check.plugin == nullptr || toe.kind != WeldPlace::Kind::toe ||
        is_smooth_notch(toe) || !toe.radius)
      continue;
    // A radius that a mesh or a plugin draws may mislead only if it is milder than the methods'.
    const double reference_radius = 1;
    if (is_set ? std::abs(*toe.radius - reference_radius) < 1e-6
               : *toe.radius < 1.05 * reference_radius)
      continue;
    file.warn(is_set ? radius : "Geometry/Model",
              "the methods of stress do not use the radius of a toe. They make it sharp, or round "
              "it to their reference radius, as their curves are for toes as welded. For a ground "
              "or dressed toe, give the class of your code in Assessment/Detail class.");
    return;
  }
}

/// Warns of each item of a list by places whose places are not assessed by their nominal stress.
void warn_of_unused_items(const CheckedJoint &joint, const std::string &parameter) {
  std::map<std::string, bool> is_used;
  for (const AssessedPlace &place : joint.places.all())
    if (const auto item = place.list_items.find(parameter); item != place.list_items.end())
      is_used[item->second] |=
          std::any_of(joint.checks.begin(), joint.checks.end(), [&](const Check &check) {
            return check.place == &place && check.has_result() &&
                   (check.method == method_names::nominal_stress || !is_in_outline(place.place()));
          });
  for (const auto &[key, has_result] : is_used)
    if (!has_result)
      joint.joint.file.warn("Assessment/" + parameter,
                            "this run does not use the value for '" + key +
                                "', which is not assessed by its nominal stress. That needs the "
                                "method, a detail class and a known nominal stress.");
}

} // namespace

void warn_of_verdict(const Verdict &verdict, const CheckedJoint &joint,
                     const std::string &chosen_method, Record &assessment) {
  const Quantity &utilisation = verdict.most_utilised().utilisation;
  if (utilisation.value <= 1.0)
    warn_of_failing_methods(verdict, assessment);
  if (utilisation.error > 1e-6 && std::abs(*utilisation.value - 1) < *utilisation.error)
    assessment.warn("The utilisation is within its numerical error of 1, so the verdict could be "
                    "the other one. A smaller Solver/Tolerance settles it.");
  if (const Check &governing = *verdict.governing().check;
      !chosen_method.empty() && governing.method != chosen_method && !governing.grows_found_crack)
    assessment.warn(fmt::format("The governing method, {}, has no result at the {}. That place has "
                                "the shortest life, and so the verdict is by {}.",
                                chosen_method, verdict.places.front().text(), governing.method));
  warn_of_lengthening_settings(verdict, joint);
  warn_of_yielding(joint, assessment);
  if (joint.places.codes().front().name() == DesignCode::Name::eurocode &&
      joint.joint.file.is_default("Assessment/Strength factor"))
    assessment.warn(
        "The partial factor on the strength is 1. Eurocode 3 recommends that only where damage "
        "is tolerated and of low consequence: set Assessment/Strength factor.");
}

void warn_of_unused_settings(const CheckedJoint &joint, const StressMethods &methods) {
  const Parameters &file = joint.joint.file;
  ParameterStore &store = *file.store();
  std::set<std::string> consulted;
  for (const DesignCode &code : joint.places.codes())
    consulted.merge(code.take_consulted_settings());
  if (joint.applies(method_names::crack_growth))
    consulted.insert("Residual stress");
  bool has_variable = false;
  bool has_constant = false;
  for (const Check &check : joint.checks)
    if (check.has_result() && check.life.knee_cycles)
      (check.life.is_variable ? has_variable : has_constant) = true;
  mark_unused_constants(file, "Assessment", consulted, has_constant, has_variable);

  for (const auto &[name, method] : methods)
    if (!joint.applies(name))
      for (const ParameterStore::Parameter &parameter : store.parameters())
        if (fold(parameter.section) == fold("Fatigue/" + name))
          store.mark_unused(parameter.path());
  if (!joint.joint.is_all_membrane && !joint.joint.membrane_part)
    store.mark_unused("Assessment/Misalignment factor");
  if (std::none_of(joint.checks.begin(), joint.checks.end(), [](const Check &check) {
        return check.plugin == nullptr && check.has_result() && !check.grows_found_crack &&
               check.place->place().kind == WeldPlace::Kind::toe;
      }))
    store.mark_unused("Assessment/Initial flaw depth");
  for (const char *parameter : {"Detail class", "Nominal stress over load"})
    warn_of_unused_items(joint, parameter);
  warn_of_toe_radius(joint);
}

} // namespace weldtip
