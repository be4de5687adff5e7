#include "analysis/ignored_settings.h"

#include "common/text.h"
#include "input/parameter_store.h"
#include "load/load_aliases.h"

namespace weldtip {
namespace {

using Parameter = ParameterStore::Parameter;

bool begins_with(const std::string &text, const std::string &start) {
  return text.rfind(start, 0) == 0;
}

bool is_ignored(const Parameter &parameter) {
  return parameter.origin && !parameter.is_read && !parameter.is_absorbed &&
         !parameter.is_default();
}

/// Whether a setting was written for a choice. One that comes with a file of another purpose, which
/// is included or overridden, was not.
bool is_meant_for(const Parameter &setting, const Parameter &choice) {
  return !choice.origin || setting.origin->is_command_line() ||
         setting.origin->file == choice.origin->file;
}

/// `joint` is the subsection of a joint that is solved.
void check_loads(const Parameters &file, const std::string &joint) {
  const std::string model = parameter_path(joint, "Geometry/Model");
  std::vector<std::string> taken;
  const Parameter *ignored = nullptr;
  for (const Parameter &load : file.store()->parameters())
    if (load.section == parameter_path(joint, "Loading") && !describes_cycles(load.name)) {
      if (load.is_read)
        taken.push_back(load.name);
      else if (is_ignored(load))
        ignored = &load;
    }
  if (ignored != nullptr)
    file.fail({ignored->path(), model},
              "This joint takes no " + ignored->name + ", and its results would lack that load.",
              taken.empty()
                  ? "Remove it or set it to 0, and give the loads in the geometry's own subsection."
                  : "Remove it or set it to 0. The joint takes " + join(taken, " and ") + ".");
}

/// Dimensions and cracks that are all given for another geometry than the one that is solved.
void check_geometry(const Parameters &file, const std::string &joint) {
  const Parameter &model = file.store()->at(parameter_path(joint, "Geometry/Model"));
  const Parameter *ignored = nullptr;
  for (const Parameter &parameter : file.store()->parameters())
    if (begins_with(parameter.section, model.section + "/")) {
      if (parameter.origin && parameter.is_read)
        return;
      if (ignored == nullptr && is_ignored(parameter) && is_meant_for(parameter, model))
        ignored = &parameter;
    }
  if (ignored != nullptr)
    file.fail({ignored->path(), model.path()},
              "This describes another geometry than the one that would be solved.",
              "Set Geometry/Model to that geometry, or move this to the subsection of the model.");
}

/// Whether the target joint has a value that the top-level joint lacks. A sweep's variable sets
/// both alike.
bool is_for_target_alone(const Parameter &parameter, const Parameters &file) {
  const std::string target = "Joint comparison/Target joint/";
  if (!begins_with(parameter.path(), target))
    return false;
  const Parameter *const own = file.store()->find(parameter.path().substr(target.size()));
  return own == nullptr || !own->origin || own->value != parameter.value;
}

/// For a setting of the subsection "Remaining life". It is null if the run grows a crack, and
/// merely has no use for it.
const char *cure_for_growth(const Parameter &parameter, const Parameters &file) {
  if (!file.was_read("Remaining life/Growth law"))
    return "It belongs to Analysis = remaining life, or to an assessment that lists `crack growth` "
           "under its Methods.";
  if (parameter.name == "Growth curve")
    return "Remove it. An assessment gives both the design life and the mean life.";
  return file.was_read("Assessment/Code") && file.has("Assessment/" + parameter.name)
             ? "Set it under Assessment, where it serves all methods."
             : nullptr;
}

/// For a setting of another analysis in a run that grows a crack.
const char *cure_in_remaining_life(const Parameter &parameter, const Parameters &file) {
  if (parameter.section == "Fatigue/Weld toe" || parameter.section == "Fatigue/Crack growth")
    return "It belongs to Analysis = weld toe life. This run takes its crack, its growth law and "
           "its limits from the subsection Remaining life.";
  if (file.was_read("Assessment/Code"))
    return nullptr;
  if (parameter.name == "Survival probability")
    return "Remove it, and choose with Remaining life/Growth curve.";
  if ((parameter.section == "Service life" || parameter.section == "Assessment" ||
       parameter.section == "Fatigue") &&
      file.has("Remaining life/" + parameter.name))
    return "Set it under Remaining life.";
  return nullptr;
}

/// The cure for a stress ratio or a table of the load that the run has not read. It is blank for
/// any other parameter.
std::string cure_for_cycles(const Parameter &parameter, const Parameters &file) {
  const bool is_table = parameter.name == "History" || parameter.name == "Spectrum";
  if ((parameter.alias_of.empty() && parameter.section != "Loading") ||
      (!is_table && parameter.path() == "Loading/Stress ratio") ||
      (!is_table && parameter.name != "Stress ratio"))
    return "";
  const Parameter &current = file.store()->at("Loading/" + parameter.name);
  if (is_table && current.joined.empty())
    return "Set Analysis = service life, assessment or remaining life, and give the load once, "
           "under Loading.";
  std::string cure = "Give the load once, as " + current.path() + ", which serves every analysis.";
  if (!current.joined.empty())
    cure += " Set it under " + split_last(current.joined.front()).first +
            " for this one alone, as " + current.joined.front() + ".";
  return cure;
}

/// Null unless ignoring the parameter would leave a life that is not the one that the user asked
/// for.
const char *cure_for_life(const Parameter &parameter, const Parameters &file) {
  if (file.was_read("Remaining life/Growth law"))
    if (const char *const cure = cure_in_remaining_life(parameter, file))
      return cure;
  if (parameter.name == "Survival probability")
    return "Remove it, or set it in the curve that the lives come from. The weld toe models have "
           "no scatter: give them the constants of a design law.";
  if (parameter.section == "Assessment" && !file.was_read("Assessment/Code"))
    return "It belongs to Analysis = assessment.";
  if (parameter.section == "Fatigue/Weld toe" && begins_with(parameter.name, "Stress ra"))
    return "It belongs to Analysis = weld toe life. A comparison takes Fatigue/Levels and "
           "Loading/Stress ratio, and a service life its own load.";
  if (is_for_target_alone(parameter, file) && file.was_read("Geometry/Model") &&
      is_meant_for(parameter, file.store()->at("Service life/Curve")))
    return "This run solves the top-level joint. For the target, set Analysis = joint comparison, "
           "or Service life/Curve = derived.";
  return nullptr;
}

} // namespace

void refuse_ignored_settings(const Parameters &file) {
  const std::vector<Parameter> &all = file.store()->parameters();
  bool gives_lives = false;
  for (const Parameter &parameter : all) {
    if (const auto [joint, name] = split_last(parameter.section);
        parameter.is_read && name == "Geometry" && parameter.name == "Model") {
      check_geometry(file, joint);
      check_loads(file, joint);
    }
    gives_lives =
        gives_lives || (parameter.is_read && (begins_with(parameter.section, "Fatigue") ||
                                              parameter.section == "Test curve" ||
                                              parameter.path() == "Remaining life/Growth law"));
  }
  for (const Parameter &parameter : all) {
    if (!is_ignored(parameter))
      continue;
    if (parameter.name == "Found crack depth")
      file.fail({parameter.path(), "Analysis"}, "This run would ignore the crack.",
                "Set Analysis = weld toe life to grow it. For a remaining life or an assessment, "
                "give it as Remaining life/Crack depth and Crack place.");
    if (parameter.path() == "Remaining life/Crack depth")
      file.fail({parameter.path(), "Analysis"}, "This run would ignore the crack.",
                "Set Analysis = remaining life or assessment, or give the crack to the geometry.");
    if (!is_meant_for(parameter, file.store()->at("Analysis")))
      continue;
    const char *cure = gives_lives ? cure_for_life(parameter, file) : nullptr;
    if (parameter.section == "Remaining life" &&
        (gives_lives || file.was_read("Assessment/Code") || file.was_read("Service life/Curve")))
      cure = cure_for_growth(parameter, file);
    const std::string of_cycles = cure_for_cycles(parameter, file);
    if (!of_cycles.empty() && (gives_lives || cure != nullptr))
      cure = of_cycles.c_str();
    if (cure != nullptr)
      file.fail({parameter.path(), "Analysis"}, "This run would give its lives without it.", cure);
  }
}

} // namespace weldtip
