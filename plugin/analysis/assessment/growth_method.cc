#include "analysis/assessment/growth_method.h"

#include "analysis/remaining_life/path_errors.h"
#include "analysis/remaining_life/present_paths.h"
#include "common/records.h"
#include "common/sources.h"
#include "meshing/weld_places.h"

#include <weldtip/design_rules.h>
#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Paths that the load ends within so many cycles are too short to serve a lower load.
constexpr double cycles_of_a_whole_path = 1e4;
/// Cracks that are slowing down are followed until they would rest under this multiple of the
/// design load. Their utilisation is then below its reciprocal.
constexpr double reserve_of_interest = 2;

/// Empty if the record has no refusal.
std::string refusal_of(const Record &life) {
  for (const Record::Warning &warning : life.warnings())
    if (warning.is_refusal)
      return warning.text;
  return "";
}

double relative_error_of(const Record &life) {
  const Quantity cycles = quantity_of(life, "cycles");
  return cycles.value > 0.0 ? cycles.error.value_or(0) / *cycles.value : 0;
}

void pass_on(const Record &life, Record &check) {
  check.set_text("end", life.text("end"));
  for (const Record::Warning &warning : life.warnings())
    check.warn(warning.text, warning.kind == Record::Warning::Kind::doubt
                                 ? warning.kind
                                 : Record::Warning::Kind::note);
}

/// The size of the membrane load's nominal stress at a place, if the misalignment acts on that part
/// of the load alone.
std::optional<double> membrane_part_of(const AssessedPlace &place, const LoadedJoint &joint) {
  if (joint.is_all_membrane || !joint.membrane_part || !place.design_case.nominal_stress)
    return {};
  return std::abs(*place.under_parts.at(*joint.membrane_part).nominal_stress);
}

/// A factor on K cannot stand for a misalignment that may reverse the sign of the stress.
std::string objection_to_misalignment(const AssessedPlace &place, const LoadedJoint &joint) {
  const double km = place.design_case.misalignment_factor.value_or(1);
  const double membrane = membrane_part_of(place, joint).value_or(0);
  const double whole = std::abs(place.design_case.nominal_stress.value_or(0));
  if ((km - 1) * membrane <= whole || whole > membrane)
    return "";
  return "The misalignment's stress there is larger than what the other loads leave of the "
         "membrane "
         "stress, so no factor on K can stand for it. Draw the misalignment, or add its bending to "
         "Loading/Bending stress in each direction in turn.";
}

/// A growth law holds no misalignment of its own, so all of the user's km counts. It adds km - 1
/// times the membrane load's part of K, which is taken as that load's part of the nominal stress.
DesignFactor misalignment_on_k(const AssessedPlace &place, const LoadedJoint &joint) {
  const DesignCase &whole = place.design_case;
  if (!whole.misalignment_factor || !(joint.is_all_membrane || joint.membrane_part))
    return {"misalignment", 1, "none beyond the model's"};
  const std::optional<double> membrane = membrane_part_of(place, joint);
  if (!membrane)
    return {"misalignment", *whole.misalignment_factor, "Misalignment factor"};
  const double added = (*whole.misalignment_factor - 1) * *membrane;
  return {"misalignment", 1 + (added > 0 ? added / std::abs(*whole.nominal_stress) : 0),
          "Misalignment factor, on the membrane load's part of the nominal stress"};
}

} // namespace

void GrowthMethod::declare_parameters(const Declarations &assessment) {
  assessment.number("Initial flaw depth", 0.15, "mm", Range::closed(0.01, 100),
                    "For `crack growth` at a toe without a found crack. It runs along the whole "
                    "weld. The default is the mean depth of the JCSS Probabilistic Model Code.");
}

GrowthMethod::GrowthMethod(const LoadedJoint &joint, std::optional<PlacedCrack> found,
                           bool is_listed, double required_cycles)
    : joint_(joint), file_(joint.file), model_(joint.model), found_(std::move(found)),
      is_listed_(is_listed), design_(conditions(file_, false)), mean_(conditions(file_, true)) {
  required_cycles_ = required_cycles;
  if (is_listed)
    flaw_depth_ = file_.number("Assessment/Initial flaw depth");
}

std::vector<GrowthSite> GrowthMethod::growth_sites() const {
  if (model_.materials.empty())
    return {};
  // A toe's flaw lies in the plate, whose metal may not be that of the weld.
  constexpr double fraction_of_thickness = 0.01;
  bool has_paths = is_listed_ || (found_ && !found_->length);
  std::vector<GrowthSite> sites;
  for (const WeldPlace &place : find_weld_places(model_))
    if (place.kind == WeldPlace::Kind::root)
      has_paths = has_paths || is_cracked(place);
    else if (is_listed_ && !is_smooth_notch(place) && !is_found_at(place))
      sites.push_back({"the toe '" + place.name + "'",
                       place.position + fraction_of_thickness * place.thickness * place.inward});
  if (found_)
    sites.push_back({"the " + found_->name, found_->tip()});
  if (has_paths)
    for (const GrowthSite &site : sites_of_tips(model_))
      sites.push_back(site);
  return sites;
}

GrowthConditions GrowthMethod::conditions(const Parameters &file, bool is_mean) const {
  return {file.subsection("Remaining life"),
          model_.load,
          growth_material(file, model_, growth_sites()),
          joint_.history,
          is_mean,
          file.text("Assessment/Residual stress") == "relieved"};
}

bool GrowthMethod::is_found_at(const WeldPlace &place) const {
  return found_ && place.name == (found_->place ? found_->place->name : found_->name);
}

bool GrowthMethod::is_cracked(const WeldPlace &place) const {
  return is_found_at(place) || type_of(place) == WeldDetail::Type::crack;
}

std::string GrowthMethod::objection(const WeldPlace &place) const {
  if (is_cracked(place))
    return "";
  if (!is_listed_)
    return "No crack was found there. List it under Assessment/Methods for every place.";
  if (!is_in_outline(place))
    return "The model has no crack at the root of a butt weld. Place one there to grow it.";
  if (place.kind == WeldPlace::Kind::root)
    return place.radius ? "It needs a sharp root, and this one is drawn rounded." : "";
  if (is_smooth_notch(place))
    return "This is a smooth notch, with no flaws of a weld. Place a crack there to grow it.";
  return flaw_depth_ > 0.5 * place.thickness
             ? "Assessment/Initial flaw depth is over half the thickness there."
             : "";
}

void GrowthMethod::prepare(const AssessedPlaces &places, std::vector<Check> &checks) {
  bool has_paths = false;
  for (const AssessedPlace &assessed : places.all()) {
    const WeldPlace &place = assessed.place();
    if (place.kind == WeldPlace::Kind::surface)
      continue;
    Check &check = checks.emplace_back(
        Check{&assessed, method_names::crack_growth, nullptr, objection(place)});
    check.grows_found_crack = is_cracked(place);
    if (check.has_result())
      check.objection = objection_to_misalignment(assessed, joint_);
    if (!check.has_result() && check.grows_found_crack)
      file_.fail({"Assessment/Misalignment factor"},
                 "The crack at '" + place.name + "' cannot be grown.", check.objection);
    if (!check.has_result())
      continue;
    const DesignCode &code = *assessed.design_case.code;
    design_factor_ =
        std::max(design_factor_, code.load_factor().value * code.strength_factor().value *
                                     misalignment_on_k(assessed, joint_).value);
    if (place.kind == WeldPlace::Kind::root || (is_found_at(place) && !found_->length))
      has_paths = true;
    else
      toes_.emplace(
          place.name,
          AtToe{{file_, model_,
                 is_found_at(place) ? *found_ : PlacedCrack::at_toe(model_, place, flaw_depth_),
                 design_, std::nullopt}});
  }
  if (has_paths)
    paths_.emplace(file_,
                   found_ && !found_->length
                       ? found_->cut_into(model_, file_.subsection("Remaining life"))
                       : model_,
                   design_);
}

void GrowthMethod::solve(const Context &context, std::vector<Check> &checks) {
  // The results so far are not those of a remaining life.
  const Context without_keeping{context.communicator, context.log};
  for (auto &[place, toe] : toes_) {
    context.log("Growing the crack at '" + place + "'");
    toe.growth.grow(without_keeping, toe.life);
  }
  if (paths_)
    solve_paths(without_keeping);
  for (Check &check : checks)
    if (check.plugin == nullptr && check.has_result())
      add_life(check);
}

void GrowthMethod::solve_paths(const Context &context) {
  paths_->run(context, path_life_);
  path_error_ = relative_error_of(path_life_);
  const GrowthEnd end = paths_->paths().end;
  const bool is_cut_short = (end == GrowthEnd::toughness || end == GrowthEnd::ligament_yield) &&
                            path_life_.number("cycles") < cycles_of_a_whole_path;
  if (!is_cut_short && !(end == GrowthEnd::arrest && design_.law().high.threshold > 0))
    return;
  const auto note_bound = [this](const Record &life) {
    path_life_.note(fmt::format(
        "A higher load would grow the cracks further, but their range of K falls on the way. They "
        "were followed for {:.2g} mm, and a load that drives them beyond that is taken to end the "
        "life there. Their utilisation is therefore an upper bound.",
        life.number("growth").value_or(0)));
  };
  const double largest_factor = reserve_of_interest * design_factor_;
  // Cracks that stop may have taken so long that no load of interest needs a longer path.
  if (const TracedPaths &traced = paths_->paths();
      end == GrowthEnd::arrest && traced.progress > 0 &&
      traced.history.integrate(traced.progress, {design_, {}, largest_factor}).back().state.cycles >
          required_cycles_) {
    paths_->take_arrest_as_bound();
    note_bound(path_life_);
    return;
  }
  context.log("Growing the cracks further, for other sizes of the load");
  const Parameters unlimited = file_.with({{"Remaining life/Threshold", "0"},
                                           {"Remaining life/Toughness", ""},
                                           {"Remaining life/Flow stress", "1e15"}});
  const FadingBounds fading{design_.law().high.threshold / largest_factor};
  Record life;
  longer_paths_.emplace(unlimited, paths_->joint().model(), conditions(unlimited, false), fading)
      .run(context, life);
  if (longer_paths_->paths().has_faded)
    note_bound(life);
  path_error_ = std::max(path_error_, relative_error_of(life));
  if (const std::string refusal = refusal_of(life); !refusal.empty())
    path_life_.refuse(refusal);
}

void GrowthMethod::add_life(Check &check) const {
  const WeldPlace &place = check.place->place();
  const auto toe = toes_.find(place.name);
  if (toe == toes_.end())
    check.objection = refusal_of(path_life_);
  // No other method may stand in for that of a crack which is there.
  if (!check.has_result() && check.grows_found_crack)
    throw NoResultError(check.objection);
  if (!check.has_result())
    return;

  GrownCrack crack = toe == toes_.end() ? crack_on_path(place) : crack_at_toe(toe->second);
  const DesignCode &code = *check.place->design_case.code;
  const DesignFactor misalignment = misalignment_on_k(*check.place, joint_);
  Life &life = check.life = integrated_life(crack.cycles, {misalignment}, code, joint_);
  life.is_in_range = crack.is_in_range;
  life.is_in_tension = crack.first_intensity.value > 0.0;
  life.range = std::abs(crack.first_intensity.value.value()) * joint_.largest_range();
  life.growth = crack.details.number("growth").value_or(0);

  const std::string unit = crack.first_intensity.unit;
  const double error = crack.first_intensity.error.value() * joint_.largest_range();
  for (const auto &[key, factor] :
       {std::pair{"range", 1.0}, {"design_range", misalignment.value * code.load_factor().value}})
    life.details.set(key, {factor * life.range, unit, true, 0, factor * error});
  life.details.set_text("curve", design_.law().text);
  life.details.set("design_strength", Quantity::given({}, unit));
  life.details.entries().splice(life.details.entries().end(), crack.details.entries());
  life.details.copy_warnings(crack.details);
  if (design_.law().is_own)
    life.details.warn("Your own growth law has no scatter, so the design life and the mean life "
                      "both come from it. They have the survival probability of its constants.");
  if (misalignment.value > check.place->design_case.misalignment_factor.value_or(1))
    life.details.warn("The bending opposes the membrane load, so the effect of the misalignment on "
                      "K is only an estimate. Draw it, or add its bending to the load.");

  Table first_steps;
  add_load_steps(joint_, first_steps);
  add_step(first_steps, "range of K_I as the crack starts", life.range, unit,
           "the finite-element solution");
  life.steps.rows.insert(life.steps.rows.begin(), first_steps.rows.begin(), first_steps.rows.end());
  add_step(life.steps, "growth until the end: " + life.details.text("end"), life.growth, "mm",
           design_.law().text);
}

GrowthMethod::GrownCrack GrowthMethod::crack_at_toe(const AtToe &toe) const {
  const double k = toe.growth.first_intensity(false);
  GrownCrack crack{[this, &toe](double factor, Life::Curve curve, bool is_enriched) {
                     return toe.growth.cycles_under(curve == Life::Curve::mean ? mean_ : design_,
                                                    factor, is_enriched);
                   },
                   {k, "MPa mm^0.5", true, 0, std::abs(toe.growth.first_intensity(true) - k)},
                   toe.life.flag("in_range")};
  crack.details.set("initial_depth", quantity_of(toe.life, "initial_depth"));
  crack.details.set("growth", Quantity::given(toe.life.number("growth"), "mm"));
  pass_on(toe.life, crack.details);
  return crack;
}

GrowthMethod::GrownCrack GrowthMethod::crack_on_path(const WeldPlace &place) const {
  const std::vector<CrackTip> &tips = paths_->joint().model().tips;
  const Point start = is_found_at(place) ? found_->tip() : place.position;
  const auto tip = std::min_element(tips.begin(), tips.end(), [&](const auto &a, const auto &b) {
    return norm(a.position - start) < norm(b.position - start);
  });
  const auto number = static_cast<std::size_t>(tip - tips.begin());
  const CrackDrive first = paths_->paths().history.steps.front().tips[number];
  const double load_span = design_.largest_share() - design_.least_share();

  GrowthLimits limits = paths_->limits();
  limits.length = GrowthLimits::none;
  GrownCrack crack{[this, limits](double factor, Life::Curve curve, bool is_enriched) {
                     const std::optional<double> cycles =
                         cycles_of((longer_paths_ ? longer_paths_ : paths_)->paths(),
                                   {curve == Life::Curve::mean ? mean_ : design_, limits, factor});
                     return cycles && is_enriched ? std::optional(*cycles * (1 + path_error_))
                                                  : cycles;
                   },
                   {(first.k_largest - first.k_least) / load_span, "MPa mm^0.5", true, 0,
                    first.k_error / load_span}};
  const Record &row = rows_of(path_life_, "tips").at(number);
  crack.details.set("growth", Quantity::given(row.number("growth"), "mm"));
  pass_on(path_life_, crack.details);
  crack.details.copy_warnings(row);
  if (tips.size() > 1)
    crack.details.note("The joint's cracks grow together, so each has the life of the one that "
                       "ends it.");
  return crack;
}

std::vector<std::string> GrowthMethod::sources() const {
  std::vector<std::string> all = design_.sources();
  if (toes_.size() > (found_ && found_->length ? 1 : 0))
    all.insert(all.end(), {sources::jcss, sources::tada_2000});
  return all;
}

Record GrowthMethod::results_of(const WeldPlace &place) const {
  const auto toe = toes_.find(place.name);
  // Its warnings are those of the check.
  Record results;
  results.title = method_names::crack_growth;
  results.entries() = (toe == toes_.end() ? path_life_ : toe->second.life).entries();
  results.table("tips").layout = Table::Layout::hidden;
  results.presenter = [this, toe](const Record &life, Presentation &shown) {
    if (toe == toes_.end())
      present_paths(life, paths_->joint().model(), shown);
    else
      toe->second.growth.present(life, shown);
  };
  return results;
}

} // namespace weldtip
