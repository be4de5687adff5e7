#include "input/varied_parameter.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

using Parameter = ParameterStore::Parameter;

bool is_numeric(const Parameter &parameter) {
  using Type = Pattern::Type;
  const Type type = parameter.pattern.type;
  return type == Type::number || type == Type::optional_number || type == Type::numbers ||
         type == Type::integer;
}

/// Whether `whole` is `path`, or a compared joint's copy of it.
bool repeats(const std::string &whole, const std::string &path) {
  return whole == path ||
         (whole.size() > path.size() &&
          whole.compare(whole.size() - path.size() - 1, path.size() + 1, "/" + path) == 0);
}

/// That of the levels of a comparison is another parameter's choice.
std::string unit_of(const Parameter &parameter, const ParameterStore &store) {
  for (const Parameter &kind : store.parameters())
    if (kind.section == parameter.section && kind.name == parameter.name + " given as")
      return kind.value == "sqrt J" ? "kJ^0.5/m" : kind.value == "r_y" ? "mm" : "MPa or N/mm";
  return parameter.unit;
}

[[noreturn]] void fail_unknown(const std::vector<const Parameter *> &all, const std::string &name,
                               std::vector<std::string> names) {
  const bool is_path = name.find('/') != std::string::npos;
  for (const Parameter *parameter : all)
    if (is_numeric(*parameter))
      names.insert(names.end(), {is_path ? parameter->path() : parameter->name, parameter->name});
  std::optional<std::string> guess = nearest(name, names);
  if (!guess && is_path)
    guess = nearest(split(name, '/').back(), names);
  throw InputError(fmt::format("'{}' is no numeric parameter of this run. {}",
                               printable(name.substr(0, 200)),
                               guess ? "Did you mean '" + *guess + "'?"
                                     : "Name one as in `weldtip --parameter-reference`."));
}

} // namespace

VariedParameter VariedParameter::find(const ParameterStore &store, const std::string &name,
                                      const std::string &scope,
                                      const std::vector<std::string> &other_names) {
  std::vector<const Parameter *> all;
  std::vector<const Parameter *> found;
  std::vector<const Parameter *> read;
  const Parameter *chosen = nullptr;
  const std::vector<std::string> parts = split(name, '/');
  for (const Parameter &parameter : store.parameters()) {
    const std::string path = parameter.path();
    if (path.rfind(scope, 0) != 0 || path.rfind("Sweep/", 0) == 0)
      continue;
    all.push_back(&parameter);
    const std::vector<std::string> own = split(path, '/');
    if (!is_numeric(parameter) || !abbreviates(parts, own))
      continue;
    found.push_back(&parameter);
    if (parameter.is_read && (parameter.alias_of.empty() || parameter.joined.empty()))
      read.push_back(&parameter);
    if (parts.size() + split(scope, '/').size() == own.size())
      chosen = &parameter;
  }
  if (found.empty())
    fail_unknown(all, name, other_names);

  const auto all_repeat_first = [&] {
    return std::all_of(found.begin(), found.end(), [&](const Parameter *parameter) {
      return repeats(parameter->path(), found.front()->path());
    });
  };
  if (chosen == nullptr) {
    if (!read.empty())
      found = read;
    if (!all_repeat_first()) {
      std::vector<std::string> paths;
      for (std::size_t i = 0; i < std::min<std::size_t>(found.size(), 4); ++i)
        paths.push_back(found[i]->path());
      throw InputError(fmt::format("'{}' may be '{}'{}. Give more of its path.", name,
                                   join(paths, "' or '"),
                                   read.empty() ? ", and the cases do not use any of them" : ""));
    }
    chosen = found.front();
  }

  VariedParameter varied{
      unit_of(*chosen, store), chosen->pattern.type == Pattern::Type::integer, {}};
  // A parameter and its alias must keep one value.
  const auto is_other_name = [&](const std::string &path) {
    return path == chosen->alias_of ||
           std::count(chosen->joined.begin(), chosen->joined.end(), path) > 0;
  };
  for (const Parameter *parameter : all)
    if (repeats(parameter->path(), chosen->path()) || is_other_name(parameter->path()))
      varied.paths.push_back(parameter->path());
  return varied;
}

std::vector<std::string> VariedParameter::all_names(const ParameterStore &store) {
  std::vector<std::string> names{"Crack length"};
  for (const Parameter &parameter : store.parameters())
    if (is_numeric(parameter) &&
        std::find(names.begin(), names.end(), parameter.name) == names.end())
      names.push_back(parameter.name);
  return names;
}

bool VariedParameter::overlaps(const VariedParameter &other) const {
  return std::find_first_of(paths.begin(), paths.end(), other.paths.begin(), other.paths.end()) !=
         paths.end();
}

bool VariedParameter::was_read(ParameterStore &store) const {
  return std::any_of(paths.begin(), paths.end(),
                     [&](const std::string &path) { return store.at(path).is_read; });
}

void VariedParameter::set(double value, const Origin &origin,
                          std::vector<Statement> &statements) const {
  for (const std::string &path : paths) {
    const auto [section, name] = split_last(path);
    statements.push_back({section, name, fmt::format("{}", value), origin});
  }
}

} // namespace weldtip
