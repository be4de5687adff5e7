#include "meshing/abaqus/deck_model.h"

#include "meshing/abaqus/translation.h"
#include "model/material_input.h"

#include <weldtip/errors.h>
#include <weldtip/geometry.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace weldtip::abaqus {
namespace {

double least_thickness(const Deck &deck) {
  double least = std::numeric_limits<double>::infinity();
  for (const auto &[element, section] : deck.sections_of_elements)
    least = std::min(least, deck.sections[section].thickness);
  return deck.sections_of_elements.empty() ? 1 : least;
}

void add_materials(Translation &translation, const Material &base, bool keeps_strength) {
  Deck &deck = translation.deck;
  Model &model = translation.result.model;
  const double unit = translation.units.stress();
  std::map<std::tuple<double, double, double, PlaneState, const MaterialLaw *, bool>, std::string>
      names;
  const bool has_plasticity =
      std::any_of(deck.sections.begin(), deck.sections.end(),
                  [](const Deck::Section &section) { return section.material.yields; });
  std::vector<const MaterialLaw *> laws;
  for (const Deck::Section &section : deck.sections) {
    const std::optional<HardeningCurve> &curve = section.material.curve;
    laws.push_back(curve ? ramberg_osgood_law({unit * curve->strength.value(), curve->exponent})
                         : base.law);
  }
  for (const auto &[element, section] : deck.sections_of_elements) {
    if (deck.states.count(element) == 0)
      throw InputError(fmt::format("Element {} conducts heat, and carries no stress. Use elements "
                                   "such as CPE8, or turn off Run deck.",
                                   deck.name_of(element)));
    const Deck::Elastic &own = deck.sections[section].material;
    const bool stays_elastic = has_plasticity && !own.yields;
    const Material material{unit * own.youngs_modulus, own.poissons_ratio,
                            own.yield_strength && !keeps_strength ? unit * *own.yield_strength
                                                                  : base.yield_strength,
                            deck.states.at(element), stays_elastic ? nullptr : laws[section]};
    std::string &name =
        names[{material.youngs_modulus, material.poissons_ratio, material.yield_strength,
               material.state, material.law, stays_elastic}];
    if (name.empty()) {
      name = stays_elastic ? fmt::format("{}{}", elastic_material_prefix, names.size())
                           : fmt::format("{}material {}", own_prefix, names.size());
      model.materials[name] = material;
      if (material.youngs_modulus < 1e3 || material.youngs_modulus > 1e6)
        deck.mesh.warnings.push_back(fmt::format(
            "no metal has its Young's modulus of {:g} MPa. Check Length unit and Force unit.",
            material.youngs_modulus));
    }
    if (!model.material)
      model.material = material;
    deck.mesh.element_sets[name].insert(element);
  }
}

/// Returns the largest.
double add_side_loads(Translation &translation) {
  std::map<double, Sides> pressures;
  std::map<std::pair<double, double>, Sides> tractions;
  std::map<const Side *, std::pair<double, Vector>> sums;
  for (const Deck::SideLoad &load : translation.deck.side_loads) {
    const Deck &deck = translation.deck;
    const Side *const side = translation.outline.find(load.ends[0], load.ends[1]);
    if (side != nullptr)
      sums[side] = {sums[side].first + load.pressure, sums[side].second + load.traction};
    else if (norm(deck.position(load.ends[0]) - deck.position(load.ends[1])) > 0 &&
             (load.pressure != 0 || norm(load.traction) > 0))
      load.place.fail(fmt::format("The load acts within the body, between the nodes {} and {}. "
                                  "Load a free edge, or give a crack's faces separate nodes.",
                                  deck.name_of(load.ends[0]), deck.name_of(load.ends[1])));
  }
  const double unit = translation.units.stress();
  double largest = 0;
  for (const auto &[side, sum] : sums) {
    if (sum.first != 0)
      pressures[unit * sum.first].push_back(side);
    if (norm(sum.second) > 0)
      tractions[{unit * sum.second.x, unit * sum.second.y}].push_back(side);
    largest = std::max({largest, unit * std::abs(sum.first), unit * norm(sum.second)});
  }
  Model &model = translation.result.model;
  for (const auto &[value, sides] : pressures)
    model.pressures.push_back({translation.name(sides, "load"), value});
  for (const auto &[value, sides] : tractions)
    model.tractions.push_back(
        {translation.name(sides, "load"), uniform({value.first, value.second})});
  return largest;
}

/// The largest sum of the nodal forces that point one way along an axis, or else the largest
/// moment or prescribed displacement.
NominalLoad nodal_load(const Translation &translation) {
  const DeckUnits units = translation.units;
  std::map<std::pair<long, bool>, double> sums;
  double force = 0;
  double moment = 0;
  for (const auto &[dof, given] : translation.deck.forces) {
    double &sum = sums[{dof.second, given.value > 0}];
    sum += std::abs(given.value) * units.force / translation.thinnest;
    (dof.second <= 2 ? force : moment) = std::max(dof.second <= 2 ? force : moment, sum);
  }
  if (force > 0 || moment > 0)
    return force > 0 ? NominalLoad{force / units.length, "N/mm"} : NominalLoad{moment, "N mm/mm"};
  double displacement = 0;
  for (const auto &[dof, held] : translation.held)
    displacement = std::max(displacement, std::abs(held.value));
  return {displacement, "mm"};
}

} // namespace

Translation::Translation(Deck &deck, DeckUnits units)
    : deck(deck), units(units), outline(deck, units.length), thinnest(least_thickness(deck)),
      result(thicknesses_of(deck)) {}

std::string Translation::name(const Sides &sides, const char *kind) {
  const Model &model = result.model;
  const std::size_t count = std::string(kind) == "support"
                                ? model.supports.size()
                                : model.tractions.size() + model.pressures.size();
  std::string name = fmt::format("{}{} {}", own_prefix, kind, count + 1);
  for (const Side *side : sides)
    deck.mesh.edge_sets[name].push_back({side->nodes[0], side->nodes[1]});
  return name;
}

DeckModel::Node Translation::node(Id id, Vector vector) {
  const std::string name = fmt::format("{}node {}", own_prefix, deck.name_of(id));
  deck.mesh.point_sets[name].insert(id);
  return {name, units.length * deck.position(id), vector};
}

DeckModel thicknesses_of(Deck &deck) {
  DeckModel result;
  const double thinnest = least_thickness(deck);
  std::map<double, std::string> names;
  for (const auto &[element, section] : deck.sections_of_elements)
    if (const double ratio = deck.sections[section].thickness / thinnest; ratio != 1) {
      std::string &name = names[ratio];
      if (name.empty())
        name = fmt::format("{}thickness {}", own_prefix, names.size());
      result.model.thicknesses[name] = ratio;
      deck.mesh.element_sets[name].insert(element);
    }
  return result;
}

DeckModel conditions_of(Deck &deck, DeckUnits units, const Material &base, bool keeps_strength) {
  Translation translation(deck, units);
  add_materials(translation, base, keeps_strength);
  resolve_equations(translation);
  add_supports(translation);
  const double stress = add_side_loads(translation);
  add_nodal_forces(translation);
  translation.result.model.load = stress > 0 ? NominalLoad{stress, "MPa"} : nodal_load(translation);
  return std::move(translation.result);
}

} // namespace weldtip::abaqus
