#include "input/parameter_store.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The cure for an unknown name, given the paths of all that is known of its kind.
std::string suggest(const std::string &path, const std::vector<std::string> &known) {
  const auto [parent, name] = split_last(path);
  std::vector<std::string> siblings;
  std::optional<std::string> elsewhere;
  for (const std::string &candidate : known) {
    const auto [its_parent, its_name] = split_last(candidate);
    if (fold(its_parent) == fold(parent))
      siblings.push_back(its_name);
    else if (!elsewhere && fold(its_name) == fold(name))
      elsewhere = its_parent;
  }
  if (elsewhere)
    return elsewhere->empty() ? "It belongs at the top level."
                              : fmt::format("It belongs in the subsection '{}'.", *elsewhere);
  if (const std::optional<std::string> guess = nearest(name, siblings))
    return fmt::format("Did you mean '{}'?", *guess);
  return siblings.empty() ? "Remove it." : fmt::format("Use one of: {}.", join(siblings, ", "));
}

} // namespace

bool ParameterStore::Parameter::is_default() const {
  const std::optional<double> number = parse_number(value);
  return value == default_value || (number && number == parse_number(default_value));
}

void ParameterStore::declare(Parameter parameter) {
  if (!indices_.emplace(fold(parameter.path()), parameters_.size()).second)
    throw std::logic_error("the parameter '" + parameter.path() + "' is declared twice");
  parameter.value = parameter.pattern.check(parameter.default_value);
  parameters_.push_back(std::move(parameter));
}

void ParameterStore::declare_section(const std::string &path, const std::string &description) {
  if (std::none_of(sections_.begin(), sections_.end(),
                   [&](const Section &section) { return section.path == path; }))
    sections_.push_back({path, description});
}

void ParameterStore::apply(const std::vector<Statement> &statements,
                           const std::filesystem::path &main_file) {
  main_file_ = main_file;
  for (const Statement &statement : statements) {
    check_section(statement);
    if (!statement.name.empty())
      change({statement});
  }
}

void ParameterStore::change(const std::vector<Statement> &statements) {
  for (const Statement &statement : statements) {
    Parameter parameter = resolve(statement);
    parameter.order = ++statements_applied_;
    at(parameter.path()) = parameter;
  }
}

void ParameterStore::join_aliases(const std::string &section) {
  for (Parameter &alias : parameters_) {
    if (alias.section != section || alias.alias_of.empty())
      continue;
    Parameter &current = at(alias.alias_of);
    // If neither is set, the alias's default holds, which may differ from its parameter's.
    const bool is_alias_later = alias.order >= current.order;
    const Parameter later = is_alias_later ? alias : current;
    Parameter &earlier = is_alias_later ? current : alias;
    if (earlier.origin && later.origin && !later.origin->is_command_line() &&
        earlier.origin->file == later.origin->file && earlier.value != later.value &&
        (!parse_number(later.value) || parse_number(earlier.value) != parse_number(later.value)))
      throw ParameterError(describe(earlier) + "\n" + describe(later) +
                           "\nThese are two names of one parameter. Keep the one under " +
                           current.section + ".");
    try {
      earlier.value = earlier.pattern.check(later.value);
    } catch (const InputError &error) {
      throw ParameterError(describe(later) + "\nIn this analysis: " + error.what());
    }
    earlier.origin = later.origin;
    earlier.order = later.order;
    alias.is_absorbed = true;
    alias.joined = {current.path()};
    current.joined.push_back(alias.path());
  }
}

void ParameterStore::mark_unused(const std::string &path) {
  if (Parameter &parameter = at(path); !parameter.is_default())
    parameter.is_read = false;
}

void ParameterStore::inherit(const std::string &section, const std::string &file_parameter) {
  Parameter &file = at(parameter_path(section, file_parameter));
  file.is_absorbed = true;

  std::map<std::string, Parameter> from_file;
  if (!file.value.empty())
    for (const Statement &statement : read_parameter_file(file.value, file.origin->describe())) {
      check_section(statement);
      if (statement.name.empty())
        continue;
      const Parameter parameter = resolve(statement);
      if (parameter.section.compare(0, section.size(), section) == 0)
        throw InputError(fmt::format("{}: '{}' is not the file of one joint: it has a '{}' of its "
                                     "own. Name a file with a Geometry and a Loading.",
                                     file.origin->describe(), file.value, section));
      from_file.insert_or_assign(parameter.path(), parameter);
    }

  for (Parameter &shared : parameters_) {
    Parameter *const own = find(parameter_path(section, shared.path()));
    if (own == nullptr) {
      if (shared.section == "Loading" && from_file.count(shared.path()) > 0)
        warn(fmt::format("'{}' is set in the file of a joint, which gives only the size of the "
                         "load. This run does not use it.",
                         shared.path()));
      continue;
    }
    const auto in_file = from_file.find(shared.path());
    const Parameter *source = nullptr;
    // The command line overrides every file, however specific the line in the file is.
    if (shared.origin &&
        (!own->origin || (shared.origin->is_command_line() && !own->origin->is_command_line()))) {
      source = &shared;
      shared.is_absorbed = true;
    } else if (!own->origin && in_file != from_file.end())
      source = &in_file->second;
    if (source != nullptr) {
      own->value = source->value;
      own->origin = source->origin;
    }
  }
}

ParameterStore::Parameter &ParameterStore::at(const std::string &path) {
  Parameter *const parameter = find(path);
  if (parameter == nullptr)
    throw std::logic_error("the parameter '" + path + "' is used but was never declared");
  return *parameter;
}

std::string ParameterStore::describe(const Parameter &parameter) const {
  if (parameter.origin)
    return fmt::format("{}: {} = {}", parameter.origin->describe(), parameter.path(),
                       parameter.value);
  return fmt::format("{}: {} is not set{}", main_file_.string(), parameter.path(),
                     parameter.value.empty() ? "" : ", so it is " + parameter.value);
}

void ParameterStore::warn(const std::string &text) {
  if (std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end())
    warnings_.push_back(text);
}

std::vector<std::string> ParameterStore::warnings() const {
  std::vector<std::string> warnings = warnings_;
  for (const Parameter &parameter : parameters_)
    if (parameter.origin && !parameter.is_read && !parameter.is_absorbed)
      warnings.push_back(
          fmt::format("'{}' is set, but this run does not use it.", parameter.path()));
  return warnings;
}

ParameterStore::Parameter *ParameterStore::find(const std::string &path) {
  const auto found = indices_.find(fold(path));
  return found == indices_.end() ? nullptr : &parameters_[found->second];
}

void ParameterStore::check_section(const Statement &statement) const {
  std::vector<std::string> known;
  known.reserve(sections_.size());
  for (const Section &section : sections_)
    known.push_back(section.path);
  std::string path;
  for (const std::string &name : split(statement.section, '/')) {
    path = parameter_path(path, name);
    const std::string folded = fold(path);
    if (std::none_of(known.begin(), known.end(),
                     [&](const std::string &candidate) { return fold(candidate) == folded; }))
      throw InputError(fmt::format("{}: Unknown subsection '{}'. {}", statement.origin.describe(),
                                   path, suggest(path, known)));
  }
}

ParameterStore::Parameter ParameterStore::resolve(const Statement &statement) {
  const std::string path = parameter_path(statement.section, statement.name);
  const Parameter *const declared = find(path);
  if (declared == nullptr) {
    std::vector<std::string> known;
    known.reserve(parameters_.size());
    for (const Parameter &parameter : parameters_)
      known.push_back(parameter.path());
    throw InputError(fmt::format("{}: Unknown parameter '{}'. {}", statement.origin.describe(),
                                 path, suggest(path, known)));
  }

  Parameter parameter = *declared;
  parameter.origin = statement.origin;
  try {
    parameter.value = parameter.pattern.check(statement.value);
  } catch (const InputError &error) {
    throw InputError(
        fmt::format("{}: {}: {}", statement.origin.describe(), parameter.path(), error.what()));
  }
  if (parameter.pattern.type == Pattern::Type::path && !parameter.value.empty())
    parameter.value = (statement.origin.file.parent_path() / parameter.value).string();
  return parameter;
}

} // namespace weldtip
