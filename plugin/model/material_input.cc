#include "model/material_input.h"

#include "common/numerics.h"
#include "common/text.h"
#include "input/parameter_store.h"

#include <weldtip/material_law.h>

#include <fmt/core.h>

#include <mutex>

namespace weldtip {
namespace {

std::shared_ptr<ParameterStore> blank_material() {
  auto store = std::make_shared<ParameterStore>();
  declare_material({store, ""});
  return store;
}

/// All that a law may have read. Two spellings of one number are alike.
std::vector<std::string> values_of_law(const Parameters &section) {
  // On a copy, as this must not count as reading them.
  const Parameters copy = section.varied({});
  const std::shared_ptr<ParameterStore> declared = blank_material();
  std::vector<std::string> values;
  for (const ParameterStore::Parameter &parameter : declared->parameters()) {
    const std::string text = copy.text(parameter.path());
    const std::optional<double> number = parse_number(text);
    values.push_back(number ? fmt::format("{}", *number) : text);
  }
  return values;
}

} // namespace

void declare_material(const Declarations &material) {
  material.number("Young's modulus", 206000, "MPa", Range::positive(), "E.");
  material.number("Poisson's ratio", 0.3, "", Range::half_open(0, 0.5),
                  "At 0.5 the equations are singular.");
  material.number("Yield strength", 235, "MPa", Range::positive(),
                  "The von Mises stress at the edge of the plastic zone.");
  material.choice("State", "plane strain", {"plane strain", "plane stress"},
                  "The two-dimensional idealisation.");
  material.choice("Law", "linear elastic", Registry<MaterialLaw>::names(),
                  "The stress for a strain. Any but the linear one makes the solve nonlinear.");
  declare_hardening_curves(material);
  Registry<MaterialLaw>::declare(material);
}

Material read_material(const Parameters &section) {
  const Material material{section.number("Young's modulus"), section.number("Poisson's ratio"),
                          section.number("Yield strength"),
                          section.text("State") == "plane strain" ? PlaneState::strain
                                                                  : PlaneState::stress,
                          read_law(section)};
  if (material.youngs_modulus < 1e3 || material.youngs_modulus > 1e6)
    section.warn("Young's modulus", "no metal has this. The unit is MPa: 206000 for steel.");
  if (material.yield_strength < 5 || material.yield_strength > 1e4)
    section.warn("Yield strength", "no structural metal has this. The unit is MPa.");
  return material;
}

const MaterialLaw *read_law(const Parameters &section) {
  refuse_curves_without_law(section);
  // Even if it is known, the law is read: that checks the input, and marks it as used.
  std::unique_ptr<MaterialLaw> law = Registry<MaterialLaw>::create(section.text("Law"), section);
  law->read_shared_parameters(section);
  if (law->is_linear())
    return nullptr;
  static std::mutex mutex;
  static std::map<std::vector<std::string>, const MaterialLaw *> known;
  const std::lock_guard lock(mutex);
  const MaterialLaw *&kept = known[values_of_law(section)];
  if (kept == nullptr)
    kept = keep_law(std::move(law));
  return kept;
}

const MaterialLaw *ramberg_osgood_law(const HardeningCurve &curve,
                                      const std::optional<HardeningCurve> &cyclic) {
  const auto text = [](std::optional<double> value) {
    return value ? fmt::format("{}", *value) : "";
  };
  return read_law(Parameters(blank_material(), "")
                      .with({{"Law", "Ramberg-Osgood"},
                             {"Strength coefficient", text(curve.strength)},
                             {"Hardening exponent", text(curve.exponent)},
                             {"Cyclic strength coefficient", cyclic ? text(cyclic->strength) : ""},
                             {"Cyclic hardening exponent", cyclic ? text(cyclic->exponent) : ""}}));
}

std::optional<double> proof_stress(const Material &material) {
  if (material.law == nullptr)
    return {};
  // Under a strain that keeps the volume, with the von Mises size `size`.
  const auto stress = [&](double size) {
    return material.law->respond(material, {size, -size / 2, 0, -size / 2}).stress.von_mises();
  };
  const auto excess = [&](double size) {
    return size - stress(size) / (3 * material.shear_modulus()) - proof_strain;
  };
  const double least = proof_strain / 2;
  if (!(excess(least) < 0 && excess(1) > 0))
    return {};
  return stress(find_root(excess, least, 1, excess(least), excess(1), 1e-12));
}

} // namespace weldtip
