#include "analysis/assessment/checked_joint.h"

#include "meshing/weld_places.h"

#include <weldtip/design_rules.h>
#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {
namespace {

std::string objection_to(const std::string &name, const DesignMethod &method,
                         const DesignCase &design_case) {
  if (type_of(design_case.place) == WeldDetail::Type::crack)
    return "Its curve is for sound welds, and this is a crack.";
  if (!is_in_outline(design_case.place) && name != method_names::nominal_stress)
    return "The model has no notch at the root of a butt weld, so only a detail class covers it.";
  return method.objection(design_case);
}

/// The check of a method with the lowest allowable load, if that is below `strength`, which then
/// becomes that load. Otherwise the result is null.
const Check *weakest_check(const std::vector<Check> &checks, const std::string &method,
                           double &strength) {
  const Check *weakest = nullptr;
  for (const Check &check : checks) {
    if (check.method != method || !check.has_result())
      continue;
    const double repeats = SNCurve::reference_cycles / std::max(check.life.cycles_per_repeat, 1e-9);
    const double allowed =
        check.life.allowed_load_factor(repeats, Life::Curve::design, false).value_or(HUGE_VAL);
    if (allowed < strength) {
      strength = allowed;
      weakest = &check;
    }
  }
  return weakest;
}

/// The path of the parameter that draws a crack in place of a toe, if the user has set it.
std::optional<std::string> drawn_toe_crack(const Parameters &file) {
  const std::string depth = "Geometry/" + file.text("Geometry/Model") + "/Toe crack depth";
  return file.has(depth) && !file.is_default(depth) ? std::optional(depth) : std::nullopt;
}

/// A drawn crack cuts its toe's rounding in two. Those halves carry no stress, and are no places.
std::vector<WeldPlace> without_crack_mouth(const LoadedJoint &joint, std::vector<WeldPlace> drawn) {
  if (drawn_toe_crack(joint.file))
    drawn.erase(std::remove_if(
                    drawn.begin(), drawn.end(),
                    [](const WeldPlace &place) { return !place.detail && is_smooth_notch(place); }),
                drawn.end());
  return drawn;
}

} // namespace

CheckedJoint::CheckedJoint(LoadedJoint loaded, std::vector<WeldPlace> drawn,
                           const StressMethods &methods)
    : joint(std::move(loaded)), places(joint, without_crack_mouth(joint, std::move(drawn))),
      methods_(methods) {
  for (const AssessedPlace &place : places.all())
    if (place.place().kind == WeldPlace::Kind::surface)
      add_surface_check(place);
    else
      for (const auto &[name, method] : methods)
        checks.push_back(
            {&place, name, method.get(), objection_to(name, *method, place.design_case)});
}

void CheckedJoint::add_surface_check(const AssessedPlace &surface) {
  std::optional<std::string> method;
  const auto rank = [](const std::string &name) {
    return name == method_names::nominal_stress ? 0 : name == method_names::notch_stress ? 1 : 2;
  };
  for (const Check &check : checks)
    if (check.has_result() && check.place->place().name == surface.opposite_toe &&
        (!method || rank(check.method) < rank(*method)))
      method = check.method;
  if (!method)
    return;
  // Without a notch, every method's stress is the nominal one.
  if (!nominal_stress_)
    nominal_stress_ =
        std::dynamic_pointer_cast<DesignMethod>(std::shared_ptr(Registry<FatigueModel>::create(
            method_names::nominal_stress, joint.file.subsection("Fatigue"))));
  if (nominal_stress_)
    checks.push_back({&surface, *method, nominal_stress_.get()});
}

void CheckedJoint::prepare() {
  rules.emplace(joint, checks);
  try {
    solves.emplace(joint, places, checks, *rules);
  } catch (const ParameterError &) {
    throw;
  } catch (const InputError &error) {
    joint.file.fail({"Geometry/Model", "Assessment/Methods"},
                    "The joint cannot be meshed in the shape that a method needs.", error.what());
  }
  straight_ = drawn_straight();
}

void CheckedJoint::solve(const Context &context) {
  solves->solve(context);
  // What the codes are asked from here on reaches a result.
  for (const DesignCode &code : places.codes())
    code.take_consulted_settings();
  solves->add_lives();
  if (!straight_)
    return;
  context.log("Comparing with the same joint drawn straight");
  straight_->solve(context);
  bound_by(*straight_);
}

bool CheckedJoint::applies(const std::string &method) const {
  return std::any_of(checks.begin(), checks.end(), [&](const Check &check) {
    return check.method == method && check.has_result() &&
           check.place->place().kind != WeldPlace::Kind::surface;
  });
}

std::unique_ptr<CheckedJoint> CheckedJoint::drawn_uncracked() const {
  const std::optional<std::string> depth = drawn_toe_crack(joint.file);
  if (!depth)
    return nullptr;
  LoadedJoint sound = joint.redrawn({{*depth, "0"}});
  std::vector<WeldPlace> drawn = find_weld_places(sound.model);
  auto checked = std::make_unique<CheckedJoint>(std::move(sound), std::move(drawn), methods_);
  if (std::none_of(checked->checks.begin(), checked->checks.end(), std::mem_fn(&Check::has_result)))
    return nullptr;
  checked->prepare();
  return checked;
}

std::unique_ptr<CheckedJoint> CheckedJoint::drawn_straight() const {
  const std::string offset = "Geometry/" + joint.file.text("Geometry/Model") + "/Misalignment";
  StressMethods with_default;
  for (const auto &method : methods_)
    if ((method.first == method_names::notch_stress ||
         method.first == method_names::hot_spot_stress) &&
        applies(method.first))
      with_default.push_back(method);
  const bool is_misaligned =
      std::any_of(joint.model.details.begin(), joint.model.details.end(),
                  [](const WeldDetail &detail) { return detail.misalignment_factor != 1; });
  if (!is_misaligned || with_default.empty() || !joint.file.has(offset))
    return nullptr;
  // Classes do not matter to these methods, and may name a place that the straight joint lacks.
  LoadedJoint straight = joint.redrawn({{offset, "0"},
                                        {"Assessment/Detail class", ""},
                                        {"Assessment/Nominal stress over load", ""}});
  std::vector<WeldPlace> drawn = find_weld_places(straight.model);
  auto checked =
      std::make_unique<CheckedJoint>(std::move(straight), std::move(drawn), with_default);
  checked->prepare();
  return checked;
}

void CheckedJoint::bound_by(const CheckedJoint &straight) {
  for (const char *method : {method_names::notch_stress, method_names::hot_spot_stress}) {
    double strength = HUGE_VAL;
    weakest_check(checks, method, strength);
    const Check *const weaker = weakest_check(straight.checks, method, strength);
    for (Check &check : checks)
      if (weaker != nullptr && check.method == method && check.has_result() &&
          check.place->place().name == weaker->place->place().name) {
        check.life = weaker->life;
        check.life.details.note("The drawn misalignment does less harm than the one that IIW "
                                "presumes for every joint. The weakest place is therefore that of "
                                "the straight joint, with IIW's factor.");
      }
  }
}

} // namespace weldtip
