#include "solver/region_laws.h"

#include "meshing/abaqus/deck_model.h"
#include "model/material_input.h"

#include <fmt/core.h>

#include <cmath>

namespace weldtip {
namespace {

/// Whether the law is only named, so that its curve must come from the deck.
bool lacks_curve(const Parameters &section) {
  return section.text("Law") == "Ramberg-Osgood" && section.is_default("Hardening exponent") &&
         section.is_default("Strength coefficient");
}

} // namespace

Material material_for_deck(const Parameters &section) {
  Material material;
  material.yield_strength = section.number("Yield strength");
  refuse_curves_without_law(section);
  // A law that is not written stays unread, or `parameters.prm` would hold it against the deck's.
  if (section.is_written("Law") && !lacks_curve(section))
    material.law = read_law(section);
  return material;
}

void settle_laws_of_deck(const Parameters &section, const Material &base, Model &model) {
  if (!section.is_written("Law"))
    return;
  bool has_own = false;
  bool has_elastic = false;
  std::size_t following_law = 0;
  for (auto &[name, material] : model.materials) {
    if (name.rfind(abaqus::elastic_material_prefix, 0) == 0) {
      has_elastic = has_elastic || !model.mesh.regions.at(name).empty();
      continue;
    }
    if (name.rfind(abaqus::own_prefix, 0) == 0 && material.law == base.law &&
        !model.mesh.regions.at(name).empty())
      ++following_law;
    // This fails, and asks for the curve.
    if (lacks_curve(section) && material.law == nullptr && !model.mesh.regions.at(name).empty())
      read_law(section);
    if (lacks_curve(section) || material.law == base.law || name.rfind(abaqus::own_prefix, 0) != 0)
      continue;
    has_own = true;
    if (base.law == nullptr)
      material.law = model.material.value().law = nullptr;
  }
  if (has_own)
    section.warn("Law", base.law == nullptr
                            ? "the deck's *DEFORMATION PLASTICITY is left out. To follow it, "
                              "remove this setting."
                            : "the deck's materials with a *DEFORMATION PLASTICITY keep their own "
                              "curves, and do not use that of the subsection.");
  if (base.law != nullptr && has_elastic)
    section.warn("Law", "the deck's materials without plasticity stay linear elastic. To let one "
                        "yield, list its elements under Geometry/Mesh file/Materials.");
  if (base.law != nullptr && following_law > 1)
    section.warn("Law",
                 fmt::format("{} different materials of the deck all follow this law. To give "
                             "one a curve of its own, or to keep it linear elastic, list "
                             "its elements under Geometry/Mesh file/Materials.",
                             following_law));
}

void check_laws(const Parameters &joint, const Material &base, const Model &model) {
  if (base.law != nullptr && joint.text("Geometry/Model") != "mesh file") {
    if (model.material && model.material->law == nullptr)
      joint.fail({"Material/Law", "Geometry/Model"},
                 "This geometry has a material of its own, which would stay elastic.",
                 "In its plugin, copy Material::law from the material that build() is given.");
    for (const auto &[name, material] : model.materials)
      if (material.law == nullptr)
        joint.warn("Material/Law",
                   fmt::format("the geometry gives the region '{}' a material without a law, so it "
                               "stays linear elastic. For it to yield, copy Material::law from the "
                               "material that build() is given.",
                               name));
  }

  // A user's law need not yield gradually, so that its proof stress says little.
  if (base.law != nullptr && joint.text("Material/Law") != "Ramberg-Osgood")
    return;
  std::vector<Material> materials{model.material.value_or(base)};
  std::size_t covered = 0;
  for (const auto &[name, material] : model.materials)
    if (const auto region = model.mesh.regions.find(name);
        region != model.mesh.regions.end() && !region->second.empty()) {
      materials.push_back(material);
      covered += region->second.size();
    }
  if (covered >= model.mesh.cells.size() && covered > 0)
    materials.erase(materials.begin());
  for (const Material &material : materials)
    if (const std::optional<double> proof = proof_stress(material);
        proof && std::abs(std::log(*proof / material.yield_strength)) > std::log(1.2))
      joint.warn(
          "Material/Yield strength",
          fmt::format("a material with a yield strength of {:g} MPa has a curve whose 0.2 % "
                      "proof stress is {:.4g} MPa. J follows the curve, and the plastic zone "
                      "the yield strength. Make them agree, or leave Strength coefficient "
                      "blank.",
                      material.yield_strength, *proof));
}

Model with_hookes_law(Model model, const Material &base) {
  model.material = model.material.value_or(base);
  model.material->law = nullptr;
  for (auto &[name, material] : model.materials)
    material.law = nullptr;
  return model;
}

} // namespace weldtip
