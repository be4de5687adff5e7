#include "analysis/design_code_use.h"

#include "input/parameter_store.h"

#include <fmt/core.h>

namespace weldtip {

bool warn_beyond_elastic_range(double range, double peak, double yield_strength, Record &results) {
  const bool is_too_wide = range > widest_range_over_yield * yield_strength;
  if (is_too_wide)
    results.warn(fmt::format("The largest range is over 1.5 times the yield strength of {:g} MPa, "
                             "which is outside the range of the codes' curves. Check "
                             "Material/Yield strength and the load.",
                             yield_strength));
  if (peak > yield_strength)
    results.warn(fmt::format(
        "The nominal stress reaches {:.4g} MPa, above the yield strength of {:g} MPa. The curves "
        "are for joints that stay elastic: check Material/Yield strength and the load.",
        peak, yield_strength));
  return is_too_wide || peak > yield_strength;
}

void mark_unused_constants(const Parameters &file, const std::string &section,
                           std::set<std::string> consulted, bool has_constant_range,
                           bool has_variable_range) {
  if (!has_variable_range)
    for (const char *name : {"Constants/Variable slope below the knee", "Constants/Cut-off"})
      consulted.erase(name);
  // Under Eurocode 3, that slope also removes the fatigue limit of a variable load.
  if (!has_constant_range && file.text(section + "/Code") != "Eurocode 3")
    consulted.erase("Constants/Slope below the knee");
  for (const ParameterStore::Parameter &parameter : file.store()->parameters())
    if ((parameter.section == section + "/Constants" ||
         parameter.path() == section + "/Residual stress") &&
        consulted.count(parameter.path().substr(section.size() + 1)) == 0)
      file.store()->mark_unused(parameter.path());
}

} // namespace weldtip
