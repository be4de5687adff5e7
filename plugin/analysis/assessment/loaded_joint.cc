#include "analysis/assessment/loaded_joint.h"

#include "analysis/life_text.h"
#include "input/parameter_store.h"
#include "load/load_aliases.h"
#include "solver/joint_input.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

using Values = std::map<std::string, std::string>;

std::string path_of(const LoadName &load) { return std::string("Loading/") + load.parameter; }

/// An assessment takes only the load from the subsection "Service life". This refuses what else
/// there would change a life, unless the assessment has a value of its own for it.
void refuse_settings_of_service(const Parameters &file) {
  if (!file.is_default("Service life/Load given as"))
    file.fail({"Service life/Load given as", "Analysis"},
              "An assessment takes these cycles as those of the joint's load.",
              "Give them as loads, or set Analysis = service life.");
  const std::set<std::string> of_the_code{"Detail class",   "Damage sum",      "Code",
                                          "Metal",          "Residual stress", "Load factor",
                                          "Strength factor"};
  for (const ParameterStore::Parameter &parameter : file.store()->parameters()) {
    const bool is_constant = parameter.section == "Service life/Constants";
    if (parameter.is_default() || !(is_constant || (parameter.section == "Service life" &&
                                                    of_the_code.count(parameter.name) > 0)))
      continue;
    const std::string in_assessment =
        (is_constant || parameter.name == "Damage sum" ? "Assessment/Constants/" : "Assessment/") +
        parameter.name;
    if (!file.is_written(in_assessment))
      file.fail({parameter.path(), "Analysis"},
                "An assessment takes only the load from Service life, and would give its lives "
                "without this.",
                "Set " + in_assessment + ", or remove it.");
  }
}

/// The subsection "Loading", with the aliases under Assessment. A file for a service life serves
/// as it is.
Parameters assessed_loading(const Parameters &file) {
  const auto has_table = [&](const std::string &section) {
    return !file.is_default(section + "/History") || !file.is_default(section + "/Spectrum");
  };
  const bool has_table_of_its_own = has_table("Assessment");
  Parameters loading = loading_of(file, "Assessment");
  if (!has_table("Loading") && has_table("Service life"))
    loading_of(file, "Service life");
  if (has_table("Loading") && !has_table_of_its_own)
    refuse_settings_of_service(file);
  return loading;
}

/// The loads that head columns of the history and that the geometry takes.
std::vector<LoadName> loads_taken(const Parameters &file, const std::vector<LoadName> &named) {
  Values unit_loads;
  for (const LoadName &load : named)
    unit_loads[path_of(load)] = "1";
  const Parameters trial = file.varied(unit_loads);
  drawn_model(trial);
  std::vector<LoadName> taken;
  for (const LoadName &load : named)
    if (trial.was_read(path_of(load)))
      taken.push_back(load);
    else
      file.warn("Loading/History",
                fmt::format("this joint takes no {}, so the lives lack the load of that column.",
                            load.parameter));
  if (taken.empty())
    file.fail({"Loading/History", "Geometry/Model"},
              "The history has several channels, and this joint takes none of those loads.",
              "Set Loading/Column to the one that all of the joint's loads follow.");
  return taken;
}

/// The joint under one of its loads alone. The others are made negligible and not zero, as a
/// geometry may choose its mesh and its supports by which loads it has.
Model model_under(const Parameters &file, const LoadName &kept) {
  Values others;
  for (const LoadName &load : load_names)
    if (path_of(load) != path_of(kept) && !file.is_default(path_of(load)))
      others[path_of(load)] = "1e-30";
  return drawn_model(file.with(others));
}

/// Draws the joint, and each part of its load that the assessment needs alone.
LoadedJoint draw_loaded(const Parameters &file, const LoadHistory &history, Model model) {
  LoadedJoint joint{file, history, std::move(model)};
  const auto acts = [&](const LoadName &load) {
    return file.was_read(path_of(load)) && std::abs(file.number(path_of(load))) >= 1e-9;
  };
  const bool has_several_loads = std::count_if(load_names.begin(), load_names.end(), acts) > 1;
  joint.has_unknown_parts = !file.was_read(path_of(membrane_load));
  joint.is_all_membrane = joint.has_unknown_parts || (acts(membrane_load) && !has_several_loads);
  if (acts(membrane_load) && has_several_loads) {
    joint.membrane_part = 0;
    joint.parts.push_back(model_under(file, membrane_load));
  }
  if (history.channels() > 1)
    for (const LoadName &load : load_names)
      if (acts(load) && path_of(load) != path_of(membrane_load))
        joint.parts.push_back(model_under(file, load));
  return joint;
}

LoadedJoint with_channels(const Parameters &file, const std::vector<LoadName> &channels) {
  const LoadHistory history(file.subsection("Loading"), channels);
  Values references;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    file.number(path_of(channels[i]));
    if (!file.is_default(path_of(channels[i])))
      file.warn(path_of(channels[i]), "this size is not used, as the history's column of that name "
                                      "gives the load. Loading/Scale multiplies all columns.");
    references[path_of(channels[i])] = fmt::format("{}", history.reference_loads()[i].value);
  }
  for (const LoadName &load : load_names)
    if (references.count(path_of(load)) == 0 && !file.is_default(path_of(load)))
      file.fail({path_of(load), "Loading/History"},
                "The history has a channel for each of the other loads, and none for this one.",
                fmt::format("Add a column '{}', or remove this load.", load.parameter));
  const Parameters loaded = file.with(references);
  return draw_loaded(loaded, history, drawn_model(loaded));
}

} // namespace

LoadedJoint LoadedJoint::read(const Parameters &file) {
  Parameters loading = assessed_loading(file);
  std::vector<LoadName> channels = loads_in_history(loading);
  if (channels.size() > 1) {
    channels = loads_taken(file, channels);
    if (channels.size() > 1)
      return with_channels(file, channels);
    loading = loading.with({{"Column", channels.front().parameter}});
  }
  if (channels.empty() && LoadHistory::table_parameter(loading) == "History" &&
      !loading.is_default("Column"))
    if (const std::optional<LoadName> named = load_of_history_column(loading, "MPa"))
      channels = {*named};
  // A column that names its load needs no size under Loading.
  if (channels.size() == 1 && file.text("Geometry/Model") != "mesh file" &&
      std::all_of(load_names.begin(), load_names.end(),
                  [&](const LoadName &load) { return loading.is_default(load.parameter); })) {
    loading.number(channels.front().parameter);
    loading = loading.with({{channels.front().parameter, "1"}});
  }
  Model model = drawn_model(loading.top());
  const LoadHistory history = LoadHistory::of_joint(loading, model.load);
  return draw_loaded(loading.top(), history, std::move(model));
}

LoadedJoint LoadedJoint::redrawn(const Values &dimensions) const {
  const Parameters changed = file.with(dimensions);
  return draw_loaded(changed, history, drawn_model(changed));
}

double LoadedJoint::largest_range() const {
  return history.channels() > 1 ? 1 : history.cycles().largest_range();
}

std::vector<NominalLoad> LoadedJoint::largest_ranges() const {
  std::vector<NominalLoad> ranges = load_ranges(model, largest_range());
  for (std::size_t channel = 0; history.channels() > 1 && channel < ranges.size(); ++channel)
    ranges[channel].value *= history.cycles(channel).largest_range();
  return ranges;
}

} // namespace weldtip
