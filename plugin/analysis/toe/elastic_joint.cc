#include "analysis/toe/elastic_joint.h"

#include "solver/joint_input.h"

namespace weldtip {

Model with_hookes_law(const Parameters &file, Model model) {
  if (!model.material)
    model.material = read_material(file.subsection("Material"));
  model.material->law = nullptr;
  for (auto &[region, material] : model.materials)
    material.law = nullptr;
  return model;
}

Parameters without_contact_or_rotation(const Parameters &file) {
  return file.with({{"Contact/Crack faces", "free"}, {"Solver/Large rotation", "false"}});
}

std::vector<std::string> nonlinear_parameters(const Parameters &file, const Physics &physics) {
  std::vector<std::string> names;
  if (physics.contact_gap)
    names.emplace_back("Contact/Crack faces");
  if (physics.has_large_rotation)
    names.emplace_back("Solver/Large rotation");
  // A geometry may give its regions laws of their own.
  if (physics.has_plasticity)
    names.emplace_back(file.has("Material/Law") && !file.is_default("Material/Law")
                           ? "Material/Law"
                           : "Geometry/Model");
  return names;
}

} // namespace weldtip
