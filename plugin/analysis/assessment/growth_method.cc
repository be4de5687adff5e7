#include "analysis/assessment/growth_method.h"

#include "analysis/remaining_life/path_errors.h"
#include "analysis/remaining_life/present_paths.h"
#include "common/records.h"
#include "common/sources.h"
#include "fatigue/design/details.h"
#include "meshing/weld_places.h"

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

} // namespace

void GrowthMethod::declare_parameters(const Declarations &assessment) {
  assessment.number("Initial flaw depth", 0.15, "mm", Range::closed(0.01, 100),
                    "For `crack growth` at a toe without a found crack. It runs along the whole "
                    "weld. The default is the mean depth of the JCSS Probabilistic Model Code.");
}

GrowthMethod::GrowthMethod(const Parameters &file, const Model &model, const DesignLoad &load,
                           std::optional<PlacedCrack> found, bool is_listed)
    : file_(file), model_(model), cycles_(load.cycles()), found_(std::move(found)),
      is_listed_(is_listed), design_(conditions(file, false)), mean_(conditions(file, true)) {
  required_cycles_ = load.required_cycles();
  if (is_listed)
    flaw_depth_ = file.number("Assessment/Initial flaw depth");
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
          cycles_,
          is_mean,
          file.text("Assessment/Residual stress") == "relieved"};
}

bool GrowthMethod::is_found_at(const WeldPlace &place) const {
  return found_ && place.name == (found_->place ? found_->place->name : found_->name);
}

bool GrowthMethod::is_cracked(const WeldPlace &place) const {
  return is_found_at(place) || type_of(place) == WeldDetail::Type::crack;
}

std::string GrowthMethod::objection(const DesignCase &own) const {
  const WeldPlace &place = own.place;
  if (is_cracked(place))
    return "";
  if (!is_listed_)
    return "No crack was found there. List it under Assessment/Methods for every place.";
  if (place.kind == WeldPlace::Kind::root)
    return place.radius ? "It needs a sharp root, and this one is drawn rounded." : "";
  if (is_smooth_notch(place))
    return "This is a smooth notch, with no flaws of a weld. Place a crack there to grow it.";
  return flaw_depth_ > 0.5 * place.thickness
             ? "Assessment/Initial flaw depth is over half the thickness there."
             : "";
}

void GrowthMethod::prepare(const std::vector<DesignCase> &cases) {
  bool has_paths = false;
  for (const DesignCase &own : cases) {
    const WeldPlace &place = own.place;
    if (!objection(own).empty())
      continue;
    design_factor_ =
        std::max(design_factor_, own.code->load_factor().value * own.code->strength_factor().value *
                                     own.misalignment_factor.value_or(1));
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

void GrowthMethod::solve(const Context &context) {
  // The results so far are not those of a remaining life.
  const Context own{context.communicator, context.log};
  for (auto &[place, toe] : toes_) {
    context.log("Growing the crack at '" + place + "'");
    toe.growth.grow(own, toe.life);
  }
  if (paths_)
    solve_paths(own);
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
        "life "
        "there. Their utilisation is therefore an upper bound.",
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

DesignStress GrowthMethod::stress(const DesignCase &own, const JointSolver::State * /*solved*/,
                                  bool is_enriched) const {
  DesignStress found{0, {design_.law().text}, "MPa mm^0.5"};
  if (const auto toe = toes_.find(own.place.name); toe != toes_.end())
    add_toe_life(toe->second, is_enriched, found);
  else
    add_path_life(own.place, is_enriched, found);
  // No other method may stand in for that of a crack which is there.
  if (!found.objection.empty() && is_cracked(own.place))
    throw NoResultError(found.objection);

  // A growth law holds no misalignment of its own.
  found.on_stress = {{"misalignment", own.misalignment_factor.value_or(1),
                      own.misalignment_factor ? "Misalignment factor" : "none beyond the model's"}};
  if (design_.law().is_own)
    found.more.warn("Your own growth law has no scatter, so the design life and the mean life both "
                    "come from it. They have the survival probability of its constants.");
  return found;
}

void GrowthMethod::add_toe_life(const AtToe &toe, bool is_enriched, DesignStress &found) const {
  found.value = toe.growth.first_intensity(is_enriched);
  found.life = [this, &toe, is_enriched](double factor, bool is_mean) {
    return toe.growth.cycles_under(is_mean ? mean_ : design_, factor, is_enriched);
  };
  found.is_in_range = toe.life.flag("in_range");
  found.more.set("initial_depth", quantity_of(toe.life, "initial_depth"));
  found.more.set("growth", Quantity::given(toe.life.number("growth"), "mm"));
  pass_on(toe.life, found.more);
}

void GrowthMethod::add_path_life(const WeldPlace &place, bool is_enriched,
                                 DesignStress &found) const {
  if (found.objection = refusal_of(path_life_); !found.objection.empty())
    return;
  const std::vector<CrackTip> &tips = paths_->joint().model().tips;
  const Point start = is_found_at(place) ? found_->tip() : place.position;
  const auto tip = std::min_element(tips.begin(), tips.end(), [&](const auto &a, const auto &b) {
    return norm(a.position - start) < norm(b.position - start);
  });
  const auto number = static_cast<std::size_t>(tip - tips.begin());
  const CrackDrive first = paths_->paths().history.steps.front().tips[number];
  found.value = (first.k_largest - first.k_least + (is_enriched ? first.k_error : 0)) /
                (design_.largest_share() - design_.least_share());

  GrowthLimits limits = paths_->limits();
  limits.length = GrowthLimits::none;
  found.life = [this, limits, is_enriched](double factor, bool is_mean) {
    const std::optional<double> cycles =
        cycles_of((longer_paths_ ? longer_paths_ : paths_)->paths(),
                  {is_mean ? mean_ : design_, limits, factor});
    return cycles && is_enriched ? std::optional(*cycles * (1 + path_error_)) : cycles;
  };
  const Record &row = rows_of(path_life_, "tips").at(number);
  found.more.set("growth", Quantity::given(row.number("growth"), "mm"));
  pass_on(path_life_, found.more);
  found.more.copy_warnings(row);
  if (tips.size() > 1)
    found.more.note("The joint's cracks grow together, so each has the life of the one that ends "
                    "it.");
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
  results.title = name;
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
