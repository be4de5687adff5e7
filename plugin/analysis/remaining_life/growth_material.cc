#include "analysis/remaining_life/growth_material.h"

#include "fatigue/growth/law_choice.h"
#include "model/material_at.h"
#include "model/material_input.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The moduli of one metal's alloys lie within this ratio, as those of mild and stainless steel do.
constexpr double moduli_of_one_metal = 1.2;

} // namespace

std::vector<GrowthSite> sites_of_tips(const Model &model) {
  std::vector<GrowthSite> sites;
  sites.reserve(model.tips.size());
  for (const CrackTip &tip : model.tips)
    sites.push_back({"the tip '" + tip.name + "'", tip.position});
  return sites;
}

Material growth_material(const Parameters &file, const Model &model,
                         const std::vector<GrowthSite> &sites) {
  const Material base =
      model.material ? *model.material : read_material(file.subsection("Material"));
  if (sites.empty())
    return base;
  std::vector<Material> materials;
  materials.reserve(sites.size());
  for (const GrowthSite &site : sites)
    materials.push_back(material_at(model, base, site.position));
  const auto [softest, stiffest] =
      std::minmax_element(materials.begin(), materials.end(), [](const auto &a, const auto &b) {
        return a.youngs_modulus < b.youngs_modulus;
      });

  if (stiffest->youngs_modulus > moduli_of_one_metal * softest->youngs_modulus) {
    const std::string cause = fmt::format(
        "Young's modulus is {:g} MPa at {}, and {:g} MPa at {}. One growth law cannot serve both "
        "metals.",
        softest->youngs_modulus, sites[softest - materials.begin()].name, stiffest->youngs_modulus,
        sites[stiffest - materials.begin()].name);
    const std::string regions = "Geometry/Mesh file/Materials";
    if (!LawChoice::is_users_law(file.subsection("Remaining life")))
      file.fail(
          {file.is_default(regions) ? "Geometry/Model" : regions, "Remaining life/Growth law"},
          cause,
          "Grow the cracks of one metal at a time, end a surface crack within its metal by "
          "Remaining life/Growth limit, or set Growth law = Paris with the constants of the "
          "metal that cracks faster.");
    file.warn("Remaining life/Growth law",
              cause +
                  " Yours is used for both, so it must be that of the metal that cracks faster.");
  }

  Material material = *softest;
  for (const Material &other : materials)
    material.yield_strength = std::max(material.yield_strength, other.yield_strength);
  return material;
}

} // namespace weldtip
