#include "input/plugin_libraries.h"

#include "common/registrations.h"
#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <dlfcn.h>

namespace weldtip {
namespace {

namespace fs = std::filesystem;

void load(const fs::path &library, const Origin &origin) {
  const auto failure = [&](const std::string &cause, const std::string &cure) {
    return InputError(fmt::format("{}: The plugin library '{}' {}. {}", origin.describe(),
                                  library.string(), cause, cure));
  };
  const std::string rebuild = "Build it again against this installation of Weldtip.";
  std::error_code ignored;
  if (!fs::is_regular_file(library, ignored))
    throw failure("does not exist",
                  "Build it, or mend its path, which resolves from the parameter file.");

  // A library is never unloaded: its plugins stay registered.
  static std::set<void *> accepted;
  registrations() = {};
  void *const handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw failure(fmt::format("cannot be loaded: {}", dlerror()), rebuild);
  if (accepted.count(handle) > 0)
    return;
  if (registrations().has_other_interface)
    throw failure("was built for another version of Weldtip", rebuild);
  if (!registrations().repeated.empty())
    throw failure(fmt::format("registers '{}', a name that another plugin has",
                              registrations().repeated.front()),
                  "Give it another name in WELDTIP_REGISTER_PLUGIN.");
  if (registrations().count == 0)
    throw failure("registers no plugin", "Check that it uses WELDTIP_REGISTER_PLUGIN. " + rebuild);
  accepted.insert(handle);
}

void load_named(const std::vector<Statement> &statements, std::vector<std::string> &loaded) {
  const auto last =
      std::find_if(statements.rbegin(), statements.rend(), [](const Statement &statement) {
        return fold(statement.name) == fold(plugin_libraries_name);
      });
  if (last == statements.rend())
    return;
  for (const std::string &name : split(last->value, ',')) {
    std::error_code ignored;
    const fs::path library = fs::weakly_canonical(
        fs::absolute(last->origin.file.parent_path() / ("./" / fs::path(name))), ignored);
    load(library, last->origin);
    if (std::find(loaded.begin(), loaded.end(), library.string()) == loaded.end())
      loaded.push_back(library.string());
  }
}

} // namespace

std::vector<std::string> load_plugin_libraries(const std::vector<Statement> &statements) {
  std::vector<std::string> loaded;
  load_named(statements, loaded);
  std::set<std::string> joints;
  for (auto statement = statements.rbegin(); statement != statements.rend(); ++statement)
    if (fold(statement->name) == "parameter file" &&
        joints.insert(fold(statement->section)).second && !statement->value.empty())
      load_named(read_parameter_file(statement->origin.file.parent_path() / statement->value,
                                     statement->origin.describe()),
                 loaded);
  return loaded;
}

} // namespace weldtip
