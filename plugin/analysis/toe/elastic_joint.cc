#include "analysis/toe/elastic_joint.h"

#include "solver/joint_input.h"
#include "solver/region_laws.h"

namespace weldtip {

Model elastic_model(const Parameters &file, const Model &model) {
  return with_hookes_law(model, model.material ? *model.material
                                               : read_material(file.subsection("Material")));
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
    names.emplace_back(!file.is_default("Material/Law") ? "Material/Law" : "Geometry/Model");
  return names;
}

} // namespace weldtip
