#include "analysis/assessment/design_cases.h"

#include "common/text.h"
#include "fatigue/design/details.h"

#include <algorithm>

namespace weldtip {
namespace {

using PlaceKind = WeldPlace::Kind;

/// The value of each place in a list such as "toe: 80; root: 36; upper left: 71". A name goes
/// before a kind. A bare value is for the toes, or without any for the roots.
std::map<std::string, std::string> values_by_place(const Parameters &section,
                                                   const std::string &name,
                                                   const std::vector<WeldPlace> &places) {
  const bool has_toes = std::any_of(places.begin(), places.end(), [](const WeldPlace &place) {
    return place.kind == PlaceKind::toe;
  });
  std::map<std::string, std::string> given;
  for (const std::string &item : split(section.text(name), ';')) {
    const std::size_t colon = item.rfind(':');
    const std::string key = colon != std::string::npos ? fold(trim(item.substr(0, colon)))
                            : has_toes                 ? "toe"
                                                       : "root";
    if (!item.empty() &&
        !given
             .emplace(key == "toes" || key == "roots" ? key.substr(0, key.size() - 1) : key,
                      trim(item.substr(colon + 1)))
             .second)
      section.fail({name}, "'" + key + "' has two values.", "Give each place or kind one.");
  }

  std::map<std::string, std::string> values;
  std::vector<std::string> known;
  for (const WeldPlace &place : places) {
    for (const std::string &key : {kind_name(place), fold(place.name)}) {
      if (given.count(key) > 0)
        values[place.name] = given.at(key);
      if (std::find(known.begin(), known.end(), key) == known.end())
        known.push_back(key);
    }
  }
  for (const auto &[key, value] : given)
    if (std::find(known.begin(), known.end(), key) == known.end())
      section.fail({name}, "The joint has no '" + key + "'.",
                   "Use some of: " + join(known, ", ") + ".");
  return values;
}

WeldProcess process_of(const WeldPlace &place, const Parameters &section) {
  const std::string set = section.text("Weld");
  const WeldDetail::Type type = type_of(place);
  const WeldProcess own = type == WeldDetail::Type::stake_root       ? WeldProcess::laser_stake
                          : type == WeldDetail::Type::laser_lap_root ? WeldProcess::laser_lap
                                                                     : WeldProcess::arc;
  if (section.is_default("Weld")) {
    if (!place.detail && place.kind == PlaceKind::root)
      section.warn("Weld", "the geometry does not say, so its roots are taken as those of an arc "
                           "weld. Set it to arc, or to the kind of laser weld. A crack that was "
                           "found is covered only by the method `crack growth`.");
    return own;
  }
  const WeldProcess chosen = set == "arc"           ? WeldProcess::arc
                             : set == "laser stake" ? WeldProcess::laser_stake
                                                    : WeldProcess::laser_lap;
  if (place.detail && chosen != own)
    section.warn("Weld", "the geometry is of another kind of weld, so methods are used on a joint "
                         "that they were not made for.");
  return chosen;
}

/// The nominal stress of the place's own plate, or else the largest that the joint has.
std::optional<double> plate_stress(const WeldPlace &place, const Model &model) {
  const auto nominal = [](const WeldDetail &detail) {
    return detail.membrane_stress + detail.bending_stress;
  };
  if (place.kind == PlaceKind::toe && place.detail && nominal(*place.detail) != 0)
    return nominal(*place.detail);
  for (const Toe &toe : model.toes)
    if (toe.name == place.name && toe.nominal_stress != 0)
      return toe.nominal_stress;
  double largest = 0;
  for (const WeldDetail &detail : model.details)
    if (!is_root(detail.type))
      largest = std::max(largest, std::abs(nominal(detail)));
  if (largest > 0)
    return largest;
  return model.load.unit == "MPa" ? std::optional(model.load.value) : std::nullopt;
}

} // namespace

void declare_design_cases(const Declarations &section) {
  section.number(
      "Stress ratio", 0, "", Range::closed(-1e3, 0.99),
      "R, the least load of a cycle over its largest. `Loading` is the range, whatever this is.");
  section.choice(
      "Weld", "as the geometry", {"as the geometry", "arc", "laser stake", "laser lap"},
      "It decides which methods apply. A geometry that does not say is taken as arc welded.");
  section.text(
      "Detail class", "",
      "For the nominal stress, in place of the geometry's own: `71` for the toes, or a list by "
      "kind and name such as `toe: 71; root: 36; left: 80`. DNV's have names, such as `F1`.");
  section.text(
      "Nominal stress over load", "",
      "The nominal stress of a place in MPa, over the joint's load, as a list of the same form. A "
      "root's is that of the throat. If blank, the geometry's own, or at a toe the load itself.");
  section.number("Misalignment factor", {}, "", Range::closed(1, 10),
                 "km on the membrane stress, for a misalignment that the model lacks: 1 + 3 e / t "
                 "for an offset e of free plates. If blank, IIW's default for the kind of joint.");
}

std::vector<DesignCase> read_design_cases(const Parameters &section, const Model &model,
                                          const std::vector<WeldPlace> &places,
                                          const DesignCode &code, double largest_share) {
  const Parameters file = section.top();
  if (places.empty())
    file.fail({"Geometry/Model"}, "This joint has no toe and no root.",
              "Draw the weld's corners and its unfused faces.");
  const std::map<std::string, std::string> classes =
      values_by_place(section, "Detail class", places);
  const std::map<std::string, std::string> shares =
      values_by_place(section, "Nominal stress over load", places);

  std::vector<DesignCase> cases;
  for (const WeldPlace &place : places) {
    DesignCase &own = cases.emplace_back(
        DesignCase{place, process_of(place, section), &code, model.load, largest_share,
                   section.number("Stress ratio"), plate_stress(place, model)});
    own.misalignment_factor = section.optional_number("Misalignment factor");
    if (own.misalignment_factor && place.detail && place.detail->misalignment_factor > 1)
      section.fail({"Misalignment factor"}, "The geometry has a misalignment already.",
                   "Remove one of the two.");
    if (classes.count(place.name) > 0) {
      own.detail_class = classes.at(place.name);
      if (!code.curve(own.detail_class))
        section.fail({"Detail class", "Code"},
                     "'" + own.detail_class + "' is no class of this code.",
                     "Give the strength at 2e6 cycles in MPa, or for DNV a name from B1 to W3.");
    }
    if (shares.count(place.name) > 0) {
      own.nominal_share = parse_number(shares.at(place.name));
      if (!(own.nominal_share > 1e-9 && own.nominal_share < 1e9))
        section.fail({"Nominal stress over load"},
                     "'" + shares.at(place.name) + "' is not a positive number.",
                     "Write it as in `root: 1.41`.");
    }
  }
  return cases;
}

std::string kind_name(const WeldPlace &place) {
  return place.kind == PlaceKind::toe ? "toe" : "root";
}

std::string place_text(const std::string &name, const std::string &kind) {
  const std::vector<std::string> words = split(name, ' ');
  return std::count(words.begin(), words.end(), kind) > 0 ? name : kind + " '" + name + "'";
}

} // namespace weldtip
