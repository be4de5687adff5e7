#pragma once

#ifndef WELDTIP_BUILT_IN
#include <weldtip/interface_id.h>
#endif
#include <weldtip/parameters.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

/// Whether a plugin was built as this program was. Its signature never changes.
extern "C" bool weldtip_accepts_interface(const char *interface_id, unsigned long string_size);

namespace weldtip {

/// The plugins of one kind: Geometry, RefinementStrategy, Postprocessor, MaterialLaw, FatigueModel
/// or Analysis.
template <class Interface> class Registry {
public:
  /// What WELDTIP_REGISTER_PLUGIN records of a plugin.
  struct Entry {
    std::string description;
    void (*declare)(const Declarations &);
    std::unique_ptr<Interface> (*create)(const Parameters &);
  };

  /// Runs while a library loads, where nothing may throw: a repeated name is reported afterwards.
  static bool add(const std::string &name, Entry entry);

  static const std::map<std::string, Entry> &entries();
  static std::vector<std::string> names();

  /// Gives each plugin a subsection of `parent`, named as the plugin with a capital first letter.
  static void declare(const Declarations &parent);
  static std::unique_ptr<Interface> create(const std::string &name, const Parameters &parent);
};

/// The base of the six interfaces. A plugin derives from one of those, not from this, and makes
/// itself known with WELDTIP_REGISTER_PLUGIN.
template <class Interface> class Plugin {
public:
  using Kind = Interface;

  Plugin() = default;
  Plugin(const Plugin &) = delete;
  Plugin &operator=(const Plugin &) = delete;
  virtual ~Plugin() = default;

  /// A plugin with parameters hides this function, and takes `const Parameters &` in its
  /// constructor.
  static void declare_parameters(const Declarations & /*section*/) {}
};

template <class Class> bool register_plugin(const char *name, const char *description) {
#ifndef WELDTIP_BUILT_IN
  if (!weldtip_accepts_interface(WELDTIP_INTERFACE_ID, sizeof(std::string)))
    return false;
#endif
  using Kind = typename Class::Kind;
  const auto create = []([[maybe_unused]] const Parameters &section) -> std::unique_ptr<Kind> {
    if constexpr (std::is_constructible_v<Class, const Parameters &>)
      return std::make_unique<Class>(section);
    else
      return std::make_unique<Class>();
  };
  return Registry<Kind>::add(name, {description, &Class::declare_parameters, create});
}

} // namespace weldtip

/// Makes `Class` known under `name`. Its kind follows from the interface that it derives from.
#define WELDTIP_REGISTER_PLUGIN(Class, name, description)                                          \
  [[maybe_unused]] static const bool weldtip_registered_##Class =                                  \
      ::weldtip::register_plugin<Class>(name, description)
