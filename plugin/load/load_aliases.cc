#include "load/load_aliases.h"

#include "input/parameter_store.h"
#include "load/load_names.h"

#include <algorithm>

namespace weldtip {

bool describes_cycles(const std::string &name) {
  return std::none_of(load_names.begin(), load_names.end(),
                      [&](const LoadName &load) { return name == load.parameter; });
}

void declare_load_aliases(const Declarations &file, ParameterStore &store) {
  for (const ParameterStore::Parameter &declared : std::vector(store.parameters())) {
    if (declared.section != "Loading" || !describes_cycles(declared.name))
      continue;
    for (const char *analysis : {"Assessment", "Remaining life", "Service life"}) {
      // A user's plugin may have taken the place of that analysis, with parameters of its own.
      if (store.find(parameter_path(analysis, declared.name)) != nullptr ||
          (declared.name == "Stress ratio" && analysis == std::string("Service life")))
        continue;
      file.subsection(analysis);
      ParameterStore::Parameter alias = declared;
      alias.section = analysis;
      alias.alias_of = declared.path();
      alias.description.clear();
      store.declare(std::move(alias));
    }
  }
  // These two have their own defaults and ranges, which hold while Loading has no ratio.
  for (const char *path : {"Fatigue/Stress ratio", "Fatigue/Weld toe/Stress ratio"})
    store.at(path).alias_of = "Loading/Stress ratio";
}

Parameters loading_of(const Parameters &file, const std::string &analysis) {
  file.store()->join_aliases(analysis);
  return file.top().subsection("Loading");
}

} // namespace weldtip
