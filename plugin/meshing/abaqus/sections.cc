#include "common/text.h"
#include "meshing/abaqus/reading.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip::abaqus {
namespace {

bool is_section(const Block &block) {
  const std::string &name = block.keyword->name;
  return block.keyword->role == Role::property && name.find("section") != std::string::npos;
}

/// Empty if it is no number, such as a *PARAMETER, in a deck that only gives its mesh.
std::optional<double> thickness_of(const Block &block, const Reading &reading) {
  std::optional<Line> first;
  block.for_each_line([&](const Line &line) {
    if (!first)
      first = line;
  });
  if (first && first->has(0) && !fortran_number(first->fields[0]) && !reading.is_run)
    return {};
  const double thickness = first ? first->number(0) : 0;
  if (thickness != 0 && thickness < 1e-12)
    first->place.fail("The thickness is not positive. Mend it.");
  return thickness == 0 ? 1 : thickness;
}

/// Line elements without a section only name edges, as Gmsh writes them.
void name_other_elements(const std::set<Id> &with_section, Reading &reading) {
  std::set<Id> on_body;
  if (reading.elements.size() > reading.deck.mesh.elements.size())
    for (const auto &[id, element] : reading.deck.mesh.elements)
      on_body.insert(reading.elements.at(id).nodes.begin(), reading.elements.at(id).nodes.end());
  const Block *last = nullptr;
  for (const auto &[id, element] : reading.elements) {
    const bool names_edge = element.family == Reading::Family::line &&
                            with_section.count(id) == 0 &&
                            std::all_of(element.nodes.begin(), element.nodes.end(),
                                        [&](Id node) { return on_body.count(node) > 0; });
    if (names_edge || element.family == Reading::Family::mass || element.block == last ||
        reading.deck.mesh.elements.count(id) > 0)
      continue;
    last = element.block;
    const std::string what =
        fmt::format("the elements of type {}", element.block->parameters.at("type"));
    if (element.family == Reading::Family::line && with_section.count(id) == 0)
      reading.warn(what, fmt::format("{} ({}) have no section, and are left out.", what,
                                     last->place.brief()));
    else
      reading.leave_out(what, last->place);
  }
}

/// An element without a section takes the thickness of the others, if they agree.
void complete_sections(Reading &reading) {
  Deck &deck = reading.deck;
  const bool are_alike =
      std::all_of(deck.sections.begin(), deck.sections.end(), [&](const Deck::Section &section) {
        return section.thickness == deck.sections[0].thickness;
      });
  for (const auto &[id, element] : deck.mesh.elements)
    if (deck.sections_of_elements.count(id) == 0 && (reading.is_run || !are_alike))
      reading.elements.at(id).block->place.fail(fmt::format(
          "Element {} has no section, so its {} is not known. Give it a *SOLID SECTION{}.",
          deck.name_of(id), reading.is_run ? "material" : "thickness",
          reading.is_run ? ", or turn off Run deck" : ""));
  if (are_alike && !reading.is_run) {
    deck.sections.clear();
    deck.sections_of_elements.clear();
  }
}

/// A line of *DEFORMATION PLASTICITY has E, nu, s0, m and alpha, for the plastic strain
/// alpha (s0 / E) (stress / s0)^m. With alpha = 0 there is none.
std::optional<HardeningCurve> curve_of(const Line &line) {
  const double yield = line.number(2);
  const double power = line.number(3);
  const double offset = line.number(4);
  if (offset == 0)
    return {};
  if (yield > 0 && offset > 0 && power >= 1 && power <= 200)
    if (const double strength = yield * std::pow(line.number(0) / (offset * yield), 1 / power);
        std::isfinite(strength) && strength > 0)
      return HardeningCurve{strength, 1 / power};
  line.place.fail("The curve is out of range. After E and nu, give a positive yield stress, an "
                  "exponent from 1 to 200 and a positive yield offset.");
}

Deck::Elastic read_material(const std::vector<const Block *> &blocks, Reading &reading) {
  Deck::Elastic material;
  for (const Block *block : blocks) {
    const Role role = block->keyword->role;
    if (role == Role::law)
      reading.leave_out(block->written, block->place);
    const bool is_ramberg_osgood = block->is("deformationplasticity");
    if (role == Role::inelastic && !is_ramberg_osgood)
      reading.warn(block->keyword->name,
                   fmt::format("{} ({}) is left out: the material follows Material/Law, which is "
                               "linear elastic unless you set it.{}",
                               block->written, block->place.brief(),
                               block->is("plastic")
                                   ? " For plasticity, fit Law = Ramberg-Osgood to this table."
                                   : ""));
    for (const char *keyword : {"plastic", "druckerprager", "mohrcoulomb"})
      material.yields = material.yields || block->is(keyword);
    const bool is_elastic = block->is("elastic") || is_ramberg_osgood;
    if (block->is("elastic"))
      block->choice("type", {"isotropic"});
    block->for_each_line([&](const Line &line) {
      if (line.fields.empty())
        return;
      if ((block->is("plastic") || is_ramberg_osgood) && !material.yield_strength &&
          line.number(is_ramberg_osgood ? 2 : 0) > 0)
        material.yield_strength = line.number(is_ramberg_osgood ? 2 : 0);
      if (!is_elastic)
        return;
      if (material.youngs_modulus > 0 &&
          (material.youngs_modulus != line.number(0) || material.poissons_ratio != line.number(1)))
        reading.leave_out("elastic constants that vary with the temperature", line.place);
      material.youngs_modulus = line.number(0);
      material.poissons_ratio = line.number(1);
      if (line.number(0) < 1e-9 || line.number(1) < 0 || line.number(1) >= 0.5)
        line.place.fail("The material is out of range. Use a positive modulus, and a Poisson's "
                        "ratio of at least 0 and below 0.5.");
      if (!is_ramberg_osgood)
        return;
      const std::optional<HardeningCurve> curve = curve_of(line);
      if (material.curve && (!curve || curve->strength != material.curve->strength ||
                             curve->exponent != material.curve->exponent))
        reading.leave_out("a curve that varies with the temperature", line.place);
      material.curve = curve;
      material.yields = material.yields || curve;
    });
  }
  if (material.youngs_modulus == 0)
    blocks[0]->place.fail("The material has no elastic constants. Give it an *ELASTIC.");
  return material;
}

} // namespace

void read_sections(Reading &reading) {
  Deck &deck = reading.deck;
  std::set<Id> with_section;
  bool is_thickness_known = true;
  for (const Scope &scope : reading.scopes)
    for (const Block *block : scope.blocks) {
      if (!is_section(*block))
        continue;
      if (!reading.is_run &&
          reading.find_set(Reading::Kind::element, scope, block->name("elset")) == nullptr) {
        reading.leave_out(block->written + ", whose set is not defined", block->place);
        continue;
      }
      bool is_used = false;
      for (const Id id :
           reading.members(Reading::Kind::element, scope, block->name("elset"), block->place))
        if (deck.mesh.elements.count(id) > 0) {
          deck.sections_of_elements[id] = deck.sections.size();
          is_used = true;
        } else
          with_section.insert(id);
      if (!is_used)
        continue;
      const std::optional<double> thickness = thickness_of(*block, reading);
      deck.sections.push_back({thickness.value_or(1)});
      reading.section_blocks.push_back(block);
      if (!thickness) {
        reading.leave_out("the thicknesses, of which one is not a number", block->place);
        is_thickness_known = false;
      }
    }
  if (!is_thickness_known)
    deck.sections.clear();
  name_other_elements(with_section, reading);
  complete_sections(reading);
}

void read_materials(Reading &reading) {
  std::map<std::string, std::vector<const Block *>> blocks;
  std::vector<const Block *> *open = nullptr;
  for (const Block *block : reading.scopes.back().blocks) {
    if (block->is("material")) {
      open = &blocks[block->name("name")];
      if (!open->empty())
        block->place.fail("Two materials have this name. Give each its own.");
    } else if (block->is("step"))
      open = nullptr;
    if (open != nullptr)
      open->push_back(block);
  }

  std::map<std::string, Deck::Elastic> materials;
  for (std::size_t i = 0; i < reading.section_blocks.size(); ++i) {
    const Block &section = *reading.section_blocks[i];
    const std::string name = section.required_name("material");
    if (blocks.count(name) == 0)
      section.place.fail(fmt::format("There is no material '{:.40}'. Define it.", printable(name)));
    if (materials.count(name) == 0)
      materials[name] = read_material(blocks[name], reading);
    reading.deck.sections[i].material = materials[name];
  }
}

} // namespace weldtip::abaqus
