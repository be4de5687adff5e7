#include "analysis/assessment/design_cases.h"

#include "analysis/assessment/smooth_places.h"
#include "common/text.h"
#include "model/material_at.h"
#include "model/material_input.h"

#include <weldtip/design_rules.h>

#include <algorithm>

namespace weldtip {
namespace {

using PlaceKind = WeldPlace::Kind;

/// The item of a list that applies to one place.
struct ListItem {
  std::string key;
  std::string value;
};

/// The item for each place's name, from a list such as "toe: 80; root: 36; upper left: 71". A name
/// goes before a kind. A bare value is for the toes, or for the roots if there is no toe.
std::map<std::string, ListItem> items_by_place(const Parameters &section, const std::string &name,
                                               const std::vector<WeldPlace> &places) {
  const bool has_toes = std::any_of(places.begin(), places.end(), [](const WeldPlace &place) {
    return place.kind == PlaceKind::toe;
  });
  std::map<std::string, std::string> given;
  std::optional<ListItem> bare;
  for (const std::string &item : split(section.text(name), ';')) {
    if (item.empty())
      continue;
    const std::size_t colon = item.rfind(':');
    std::string key = colon != std::string::npos ? fold(trim(item.substr(0, colon)))
                      : has_toes                 ? "toe"
                                                 : "root";
    if (key == "toes" || key == "roots" || key == "surfaces")
      key.pop_back();
    if (!given.emplace(key, trim(item.substr(colon + 1))).second)
      section.fail({name}, "'" + key + "' has two values.", "Give each place or kind one.");
    if (colon == std::string::npos)
      bare = ListItem{key, item};
  }

  std::map<std::string, ListItem> items;
  std::vector<std::string> known;
  for (const WeldPlace &place : places) {
    // The codes give a butt weld from one side a single class, which is that of its root.
    if (bare && type_of(place) == WeldDetail::Type::butt_root)
      items[place.name] = *bare;
    for (const std::string &key : {kind_name(place), fold(place.name)}) {
      if (given.count(key) > 0)
        items[place.name] = {key, given.at(key)};
      if (std::find(known.begin(), known.end(), key) == known.end())
        known.push_back(key);
    }
  }
  for (const auto &[key, value] : given)
    if (std::find(known.begin(), known.end(), key) == known.end())
      section.fail({name}, "The joint has no '" + key + "'.",
                   "Use some of: " + join(known, ", ") + ".");
  return items;
}

WeldProcess process_of(const WeldPlace &place, const Parameters &section) {
  const std::string set = section.text("Weld");
  const WeldDetail::Type type = type_of(place);
  const WeldProcess drawn = type == WeldDetail::Type::stake_root       ? WeldProcess::laser_stake
                            : type == WeldDetail::Type::laser_lap_root ? WeldProcess::laser_lap
                                                                       : WeldProcess::arc;
  if (section.is_default("Weld")) {
    if (!place.detail && place.kind == PlaceKind::root)
      section.warn("Weld", "the geometry does not say, so its roots are taken as those of an arc "
                           "weld. Set it to arc, or to the kind of laser weld. A crack that was "
                           "found is covered only by the method `crack growth`.");
    return drawn;
  }
  const WeldProcess chosen = set == "arc"           ? WeldProcess::arc
                             : set == "laser stake" ? WeldProcess::laser_stake
                                                    : WeldProcess::laser_lap;
  if (place.detail && chosen != drawn)
    section.warn("Weld", "the geometry is of another kind of weld, so methods are used on a joint "
                         "that they were not made for.");
  return chosen;
}

/// A geometry leaves both stresses of a detail at zero where it does not know them.
bool has_nominal_stress(const WeldDetail &detail) {
  return detail.membrane_stress != 0 || detail.bending_stress != 0;
}

/// The stress of the joint's most loaded plate, to which the Kt of a root refers. Without details
/// it is the load, unless that is a force or presses on the body.
std::optional<double> largest_plate_stress(const Model &model) {
  double largest = 0;
  for (const WeldDetail &detail : model.details)
    if (!detail.is_root())
      largest = std::max(largest, std::abs(detail.membrane_stress + detail.bending_stress));
  if (largest > 0)
    return largest;
  const bool is_pressed = std::any_of(model.pressures.begin(), model.pressures.end(),
                                      [](const Pressure &pressure) { return pressure.value > 0; });
  return model.load.unit == "MPa" && !is_pressed ? std::optional(model.load.value) : std::nullopt;
}

/// The nominal stress that the model states for a place under its own load.
std::optional<double> stated_stress(const WeldPlace &place, const Model &model) {
  if (place.detail && has_nominal_stress(*place.detail))
    return place.detail->membrane_stress + place.detail->bending_stress;
  if (place.detail || place.kind != PlaceKind::toe)
    return {};
  for (const Toe &toe : model.toes)
    if (toe.name == place.name && toe.nominal_stress != 0)
      return toe.nominal_stress;
  // A hole has no section through a plate to read, so the traction on the plate's end serves.
  if (is_smooth_notch(place) && model.pressures.empty() && model.load.unit == "MPa")
    return model.load.value;
  return {};
}

void set_stresses(const Model &model, DesignCase &design_case) {
  design_case.load = model.load;
  design_case.nominal_stress = stated_stress(design_case.place, model);
  design_case.plate_stress =
      design_case.place.kind != PlaceKind::root && design_case.nominal_stress.value_or(0) != 0
          ? design_case.nominal_stress
          : largest_plate_stress(model);
}

/// A place under one part of the load. That part's model has the same details as the whole.
DesignCase under_part(const AssessedPlace &assessed, const Model &whole, const Model &part) {
  DesignCase design_case = assessed.design_case;
  std::optional<WeldDetail> &detail = design_case.place.detail;
  const bool is_surface = design_case.place.kind == PlaceKind::surface;
  for (std::size_t i = 0; detail && i < std::min(whole.details.size(), part.details.size()); ++i)
    if (norm(whole.details[i].position - detail->position) == 0 &&
        (is_surface || whole.details[i].type == detail->type))
      detail = is_surface ? opposite_detail(part.details[i]) : part.details[i];
  set_stresses(part, design_case);
  // A stress that is known under the whole load is zero, and not unknown, under a part without it.
  design_case.nominal_stress = assessed.design_case.nominal_stress
                                   ? std::optional(design_case.nominal_stress.value_or(0))
                                   : std::nullopt;
  return design_case;
}

/// Puts the user's nominal stress in the place of the model's.
void state_nominal_stress(const Parameters &section, const LoadedJoint &joint,
                          const std::string &text, AssessedPlace &assessed) {
  const char *const name = "Nominal stress over load";
  const std::optional<double> ratio = parse_number(text);
  if (!(ratio > 1e-9 && ratio < 1e9))
    section.fail({name}, "'" + text + "' is not a positive number.",
                 "Write it as in `root: 1.41`.");
  if (joint.history.channels() > 1)
    section.top().fail({std::string("Assessment/") + name, "Loading/History"},
                       "One ratio cannot give the nominal stress of several channels.",
                       "Remove it, or superpose the channels into one column.");
  if (joint.model.load_parts.size() > 1)
    section.warn(name, "the joint has several loads. The nominal stress under all of them together "
                       "is taken as this ratio times the first.");
  DesignCase &design_case = assessed.design_case;
  design_case.nominal_share = ratio;
  // The ratio has no sign, so the place keeps its own.
  design_case.nominal_stress =
      std::copysign(*ratio * joint.model.load.value, design_case.nominal_stress.value_or(1));
  if (design_case.place.kind == PlaceKind::toe && !design_case.place.detail)
    design_case.plate_stress = design_case.nominal_stress;
  // Nothing says which part of this stress is the membrane load's, so all of it may be.
  for (DesignCase &part : assessed.under_parts) {
    part.nominal_share = ratio;
    part.nominal_stress = design_case.nominal_stress;
  }
}

} // namespace

void AssessedPlaces::declare_parameters(const Declarations &section) {
  section.choice(
      "Weld", "as the geometry", {"as the geometry", "arc", "laser stake", "laser lap"},
      "It decides which methods apply. A geometry that does not say is taken as arc welded.");
  section.text(
      "Detail class", "",
      "For the nominal stress, in place of the geometry's own: `71` for the toes, or a list by "
      "kind and name such as `toe: 71; root: 36; left: 80`. DNV's have names, such as `F1`.");
  section.text("Nominal stress over load", "",
               "The nominal stress of a place in MPa, over the joint's load, as a list of the same "
               "form. A root's is that of the throat. If blank, it is the geometry's own, or at a "
               "toe of a mesh that of the section through the plate.");
  section.number("Misalignment factor", {}, "", Range::closed(1, 10),
                 "km, for a misalignment that the model lacks: 1 + 3 e / t for an offset e of free "
                 "plates. It adds km - 1 times the stress of the membrane load. If blank, IIW's "
                 "default for the kind of joint.");
}

const DesignCode &AssessedPlaces::code_for(const Parameters &section, const Material &material) {
  DesignCode code(section, material);
  for (const DesignCode &known : codes_)
    if (known.is_aluminium() == code.is_aluminium())
      return known;
  return codes_.emplace_back(std::move(code));
}

AssessedPlaces::AssessedPlaces(const LoadedJoint &joint, const std::vector<WeldPlace> &drawn) {
  const Parameters section = joint.file.subsection("Assessment");
  const Model &model = joint.model;
  if (drawn.empty())
    joint.file.fail({"Geometry/Model"}, "This joint has no toe and no root.",
                    "Draw the weld's corners and its unfused faces.");
  std::map<std::string, std::string> opposite_toes;
  std::vector<WeldPlace> places = drawn;
  for (SmoothPlace &smooth : find_smooth_places(model, drawn)) {
    opposite_toes[smooth.place.name] = smooth.opposite_toe;
    places.push_back(std::move(smooth.place));
  }
  const auto classes = items_by_place(section, "Detail class", places);
  const auto nominal_ratios = items_by_place(section, "Nominal stress over load", places);
  const Material base =
      model.material ? *model.material : read_material(joint.file.subsection("Material"));

  for (const WeldPlace &place : places) {
    // A toe's material is that of its plate, which begins at the toe.
    const Vector into_plate = 1e-3 * place.thickness * (place.along + place.inward);
    const Material material = material_at(model, base, place.position + into_plate);
    AssessedPlace &assessed = places_.emplace_back(AssessedPlace{
        {place, process_of(place, section), &code_for(section, material), model.load}});
    assessed.opposite_toe = opposite_toes[place.name];
    DesignCase &design_case = assessed.design_case;
    design_case.material = material;
    design_case.largest_share = joint.largest_range();
    // The codes' curves are for R = 0.5, at which a method gains nothing from the mean stress.
    design_case.stress_ratio = joint.history.stress_ratio().value_or(0.5);
    set_stresses(model, design_case);
    design_case.misalignment_factor = section.optional_number("Misalignment factor");
    if (design_case.misalignment_factor && place.detail && place.detail->misalignment_factor > 1)
      section.fail({"Misalignment factor"}, "The geometry has a misalignment already.",
                   "Remove one of the two.");
    if (const auto item = classes.find(place.name); item != classes.end()) {
      design_case.detail_class = item->second.value;
      assessed.list_items["Detail class"] = item->second.key;
      if (!design_case.code->curve(design_case.detail_class))
        section.fail({"Detail class", "Code"},
                     "'" + design_case.detail_class + "' is no class of this code.",
                     "Give the strength at 2e6 cycles in MPa, or for DNV a name from B1 to W3.");
    }
    for (const Model &part : joint.parts)
      assessed.under_parts.push_back(under_part(assessed, model, part));
    if (const auto item = nominal_ratios.find(place.name); item != nominal_ratios.end()) {
      assessed.list_items["Nominal stress over load"] = item->second.key;
      state_nominal_stress(section, joint, item->second.value, assessed);
    }
  }
}

bool is_in_outline(const WeldPlace &place) {
  return place.kind != PlaceKind::surface && type_of(place) != WeldDetail::Type::butt_root;
}

std::string kind_name(const WeldPlace &place) {
  return place.kind == PlaceKind::toe ? "toe" : place.kind == PlaceKind::root ? "root" : "surface";
}

std::string place_text(const std::string &name, const std::string &kind) {
  const std::vector<std::string> words = split(name, ' ');
  return std::count(words.begin(), words.end(), kind) > 0 ? name : kind + " '" + name + "'";
}

} // namespace weldtip
