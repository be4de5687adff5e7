#include "meshing/mesh_conditions.h"

#include "common/text.h"
#include "meshing/find_tips.h"
#include "meshing/open_cracks.h"
#include "model/material_input.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

void MeshConditions::declare_parameters(const Declarations &section) {
  section.text("Cracks", "",
               "Named curves within the mesh, to be cut open. Slits that the mesh has already need "
               "no name.");
  section.text("Symmetry planes", "",
               "Named straight boundaries that mirror the body and its load. With `none`, no "
               "support is taken as such a plane.");
  section.text("Tips", "",
               "Named points that are crack tips, in the order of the results. Other tips are "
               "found too, and numbered.");
  section.text(
      "Supports", "",
      "`NAME: HELD; ...` for boundaries or points, where HELD is `x`, `y`, `x and y` or `normal`.");
  section.text("Displacements", "",
               "`NAME: X, Y; ...` in mm, for boundaries or points. Either may be `free`.");
  section.text("Tractions", "", "`NAME: X, Y; ...` in MPa.");
  section.text(
      "Forces", "",
      "`NAME: X, Y; ...` in N/mm, spread evenly over a boundary, or shared evenly by points.");
  section.text("Pressures", "", "`NAME: VALUE; ...` in MPa. On a crack it acts on both faces.");
  section.text("Materials", "",
               "`REGION: E, NU, YIELD STRENGTH; ...`, with the law of `Material`. For a law of its "
               "own, add `, K, N` or `, K, N, CYCLIC K, CYCLIC N` of Ramberg-Osgood, or `, linear "
               "elastic`. Other cells take `Material`.");
  section.text("Toes", "",
               "`NAME: NOMINAL STRESS; ...` for the curved boundaries whose Kt is wanted.");
}

MeshConditions::MeshConditions(Parameters section, ImportedMesh imported, const Material &material,
                               FromDeck deck)
    : section_(std::move(section)), points_(std::move(imported.points)),
      rounding_(imported.rounding), edges_per_side_(imported.edges_per_side),
      deck_(std::move(deck)), model_(std::move(deck_.conditions.model)) {
  model_.mesh = std::move(imported.mesh);
  find_deck_nodes();
  std::vector<std::string> cracks;
  for (const std::string &name : section_.texts("Cracks"))
    cracks.push_back(known_name("Cracks", name, names_of(model_.mesh.boundaries), "curve"));
  if (!cracks.empty())
    open_cracks(model_.mesh, cracks);
  for (const std::string &name : cracks)
    for (const Mesh::Edge &edge : model_.mesh.boundaries.at(name))
      on_cuts_.insert(edge.begin(), edge.end());
  for (const std::string &name : section_.texts("Symmetry planes")) {
    if (forbids_planes())
      break;
    model_.symmetries.push_back({boundary("Symmetry planes", name)});
    straighten(model_.mesh, model_.symmetries.back().boundary, rounding_);
  }

  find_deck_planes();
  add_tips();
  add_deck_nodes();
  add_supports();
  add_displacements();
  // A region has the plane state of a deck that is run, but not the law of its first material.
  Material base = model_.material.value_or(material);
  base.law = material.law;
  add_materials(base);
  drop_thicknesses_in_moduli(material);
  add_loads();
  finish_supports();
  add_toes();
  find_mid_planes();
}

std::vector<MeshConditions::Item> MeshConditions::items(const std::string &parameter) const {
  std::vector<Item> items;
  for (const std::string &text : split(section_.text(parameter), ';')) {
    if (text.empty())
      continue;
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos || text.find(':', colon + 1) != std::string::npos)
      section_.fail({parameter}, fmt::format("Cannot read '{}'.", text),
                    "Write 'name: values', with ';' before the next name.");
    items.push_back({trim(text.substr(0, colon)), trim(text.substr(colon + 1))});
  }
  return items;
}

std::vector<double> MeshConditions::numbers(const std::string &parameter, const Item &item,
                                            std::size_t count, const char *form) const {
  const std::vector<std::string> texts = split(item.values, ',');
  std::vector<double> values;
  for (const std::string &text : texts)
    if (const std::optional<double> value = parse_number(text); value && std::abs(*value) <= 1e15)
      values.push_back(*value);
  if (values.size() != texts.size() || has_decimal_comma(item.values) || values.size() != count)
    section_.fail({parameter}, fmt::format("Cannot read '{}' for '{}'.", item.values, item.name),
                  fmt::format("Write '{}: {}', with decimal points and a space after each comma.",
                              item.name, form));
  return values;
}

std::string MeshConditions::known_name(const std::string &parameter, const std::string &name,
                                       const std::vector<std::string> &names,
                                       const char *kind) const {
  std::vector<std::string> spellings{name, fold(name)};
  if (deck_.is_deck)
    spellings.push_back(abaqus::label(name));
  for (const std::string &spelling : std::vector(spellings))
    if (deck_.aliases.count(spelling) > 0)
      spellings.push_back(deck_.aliases.at(spelling));
  for (const std::string &spelling : spellings)
    for (const bool is_folded : {false, true})
      for (const std::string &candidate : names)
        if ((is_folded ? fold(candidate) : candidate) == spelling) {
          if (deck_.remarks.count(candidate) > 0)
            section_.warn(parameter,
                          fmt::format("'{}' {}.", candidate, deck_.remarks.at(candidate)));
          return candidate;
        }

  const auto is_meant = [&](const std::string &other) {
    return std::find(spellings.begin(), spellings.end(), fold(other)) != spellings.end();
  };
  for (const auto &[other, remark] : deck_.remarks)
    if (is_meant(other))
      section_.fail({parameter}, fmt::format("'{}' is no {}: it {}.", other, kind, remark),
                    "Mend the set.");
  for (const auto &[groups, what] : {std::pair{names_of(model_.mesh.boundaries), "edges"},
                                     {names_of(points_), "points"},
                                     {names_of(model_.mesh.regions), "a region"}})
    if (std::any_of(groups.begin(), groups.end(), is_meant))
      section_.fail({parameter},
                    fmt::format("'{}' names {}, and {} needs a {}.", name, what, parameter, kind),
                    names.empty() ? "Name one in the mesh."
                                  : "Use one of: " + join(names, ", ") + ".");
  section_.fail({parameter}, fmt::format("The mesh has no {} '{}'.", kind, name),
                names.empty() ? "Name it in the mesh, as a physical group or a set."
                              : "Use one of: " + join(names, ", ") + ".");
}

std::string MeshConditions::boundary(const std::string &parameter, const std::string &name) const {
  std::string known = known_name(parameter, name, names_of(model_.mesh.boundaries), "boundary");
  const std::vector<Mesh::Edge> outline = model_.mesh.boundary_edges();
  for (const Mesh::Edge &edge : model_.mesh.boundaries.at(known))
    if (!std::binary_search(outline.begin(), outline.end(), edge))
      section_.fail({parameter}, fmt::format("'{}' runs within the body.", known),
                    "Name a boundary, or list this curve under Cracks.");
  return known;
}

void MeshConditions::add_tips() {
  std::set<std::string> toes;
  for (const Item &item : items("Toes"))
    toes.insert(boundary("Toes", item.name));
  std::vector<FoundTip> found = find_tips(
      model_.mesh, model_.symmetries, rounding_,
      [&](const std::string &name) { return toes.count(name) > 0; }, edges_per_side_);
  const auto add = [&](const FoundTip &tip, const std::string &name) {
    model_.tips.push_back({name, model_.mesh.vertices[tip.vertex], tip.direction});
    if (!tip.note.empty())
      section_.warn("File", fmt::format("the tip '{}' {}", name, tip.note));
  };
  const auto take = [&](const std::string &name, unsigned vertex) {
    const auto tip = std::find_if(found.begin(), found.end(),
                                  [&](const FoundTip &t) { return t.vertex == vertex; });
    if (tip == found.end())
      return false;
    const std::vector<unsigned> &group = points_.at(name);
    add(*tip, group.size() == 1 ? name : fmt::format("{} {}", name, model_.tips.size() + 1));
    found.erase(tip);
    return true;
  };

  for (const std::string &text : section_.texts("Tips")) {
    const std::string name = known_name("Tips", text, names_of(points_), "point");
    for (const unsigned vertex : points_.at(name))
      if (!take(name, vertex))
        section_.fail({"Tips"}, fmt::format("There is no crack that ends at '{}'.", name),
                      "Give the crack's faces separate nodes, name its curve under Cracks, or name "
                      "its ligament under Symmetry planes.");
  }
  for (const auto &[name, vertices] : points_)
    if (vertices.size() == 1)
      take(name, vertices[0]);
  for (const FoundTip &tip : found)
    add(tip, std::to_string(model_.tips.size() + 1));
}

Material MeshConditions::material_of(Item item, const Material &base) const {
  std::vector<std::string> texts = split(item.values, ',');
  const bool is_elastic = texts.size() == 4 && fold(texts.back()) == "linear elastic";
  if (is_elastic)
    item.values.erase(item.values.rfind(','));
  const std::vector<double> values =
      numbers("Materials", item, texts.size() == 5 || texts.size() == 7 ? texts.size() : 3,
              texts.size() <= 3 ? "E, NU, YIELD STRENGTH" : "E, NU, YIELD STRENGTH, K, N");
  const std::string cause = fmt::format("The material of '{}' is out of range.", item.name);
  if (std::min(values[0], values[2]) < 1e-9 || values[1] < 0 || values[1] >= 0.5)
    section_.fail({"Materials"}, cause,
                  "Use a positive modulus and strength, and a Poisson's ratio of at least 0 and "
                  "below 0.5.");
  const auto curve_at = [&](std::size_t i) -> std::optional<HardeningCurve> {
    if (i >= values.size())
      return {};
    const HardeningCurve curve{values[i], values[i + 1]};
    if (const std::string fault = values[i] < 1e-9 ? "Use a positive K." : curve.fault();
        !fault.empty())
      section_.fail({"Materials"}, cause, fault);
    return curve;
  };
  Material material{values[0], values[1], values[2], base.state, is_elastic ? nullptr : base.law};
  if (const std::optional<HardeningCurve> curve = curve_at(3))
    material.law = ramberg_osgood_law(*curve, curve_at(5));
  return material;
}

void MeshConditions::add_materials(const Material &base) {
  for (const Item &item : items("Materials")) {
    const Material material = material_of(item, base);
    const std::string name =
        known_name("Materials", item.name, names_of(model_.mesh.regions), "region");
    model_.materials[name] = material;
    take_from_deck_materials(name);
  }
}

void MeshConditions::add_toes() {
  for (const Item &item : items("Toes")) {
    const std::string name = boundary("Toes", item.name);
    const double stress = numbers("Toes", item, 1, "NOMINAL STRESS")[0];
    if (std::abs(stress) < 1e-9)
      section_.fail({"Toes"}, fmt::format("The nominal stress of '{}' is zero.", name),
                    "Give the stress that Kt refers to.");
    model_.toes.push_back({name, name, stress});
  }
}

} // namespace weldtip
