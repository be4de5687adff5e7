#include "common/registrations.h"
#include "common/text.h"

#include <weldtip/analysis.h>
#include <weldtip/errors.h>
#include <weldtip/fatigue.h>
#include <weldtip/geometry.h>
#include <weldtip/material_law.h>
#include <weldtip/postprocessor.h>
#include <weldtip/refinement.h>

#include <cctype>
#include <set>

#include <dlfcn.h>

namespace weldtip {
namespace {

template <class Interface> std::map<std::string, typename Registry<Interface>::Entry> &contents() {
  static std::map<std::string, typename Registry<Interface>::Entry> instance;
  return instance;
}

std::string section_name(std::string name) {
  if (!name.empty())
    name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

/// Whether a function lies in Weldtip's own library, and not in a user's library or program.
template <class Function> bool is_built_in(Function *function) {
  Dl_info own{};
  Dl_info other{};
  dladdr(reinterpret_cast<void *>(&section_name), &own);
  return dladdr(reinterpret_cast<void *>(function), &other) != 0 &&
         other.dli_fbase == own.dli_fbase;
}

/// The names of the users' plugins that have taken the place of built-in ones.
template <class Interface> std::set<std::string> &replacements() {
  static std::set<std::string> instance;
  return instance;
}

} // namespace

Registrations &registrations() {
  static Registrations instance;
  return instance;
}

template <class Interface> bool Registry<Interface>::add(const std::string &name, Entry entry) {
  for (const std::string &known : names()) {
    if (fold(known) != fold(name))
      continue;
    // A user's plugin must keep working when a later release has a built-in one of its name.
    if (is_built_in(entry.create) || !is_built_in(entries().at(known).create)) {
      registrations().repeated.push_back(name);
      return false;
    }
    contents<Interface>().erase(known);
    replacements<Interface>().insert(name);
  }
  contents<Interface>().emplace(name, std::move(entry));
  ++registrations().count;
  return true;
}

template <class Interface>
const std::map<std::string, typename Registry<Interface>::Entry> &Registry<Interface>::entries() {
  return contents<Interface>();
}

template <class Interface> std::vector<std::string> Registry<Interface>::names() {
  std::vector<std::string> names;
  for (const auto &[name, entry] : entries())
    names.push_back(name);
  return names;
}

template <class Interface> void Registry<Interface>::declare(const Declarations &parent) {
  const std::vector<std::string> &repeated = registrations().repeated;
  if (!repeated.empty())
    throw InputError("Two plugins of one kind are registered as '" + repeated.front() +
                     "'. Give one of them another name.");
  for (const auto &[name, entry] : entries())
    entry.declare(parent.subsection(section_name(name), entry.description));
}

template <class Interface>
std::unique_ptr<Interface> Registry<Interface>::create(const std::string &name,
                                                       const Parameters &parent) {
  const auto found = entries().find(name);
  if (found == entries().end())
    throw InputError("There is no plugin '" + name + "'. Use one of: " + join(names(), ", ") + ".");
  const bool replaces = replacements<Interface>().count(name) > 0;
  if (replaces && !is_built_in(found->second.create) && parent.top().has("Plugin libraries"))
    parent.top().warn("Plugin libraries",
                      "your plugin '" + name +
                          "' is used in place of the built-in one of that name. To have both, give "
                          "yours another name.");
  return found->second.create(parent.subsection(section_name(name)));
}

bool is_built_in_postprocessor(const std::string &name) {
  return is_built_in(contents<Postprocessor>().at(name).create);
}

template class Registry<Analysis>;
template class Registry<FatigueModel>;
template class Registry<Geometry>;
template class Registry<MaterialLaw>;
template class Registry<Postprocessor>;
template class Registry<RefinementStrategy>;

} // namespace weldtip
