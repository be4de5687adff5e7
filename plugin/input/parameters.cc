#include <weldtip/parameters.h>

#include "common/text.h"
#include "input/parameter_store.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

namespace weldtip {

using Type = Pattern::Type;

Declarations::Declarations(std::shared_ptr<ParameterStore> store, std::string section)
    : store_(std::move(store)), section_(std::move(section)) {}

Declarations Declarations::subsection(const std::string &name,
                                      const std::string &description) const {
  const std::string path = parameter_path(section_, name);
  store_->declare_section(path, description);
  return {store_, path};
}

void Declarations::number(const std::string &name, std::optional<double> default_value,
                          const std::string &unit, Range range,
                          const std::string &description) const {
  store_->declare({section_,
                   name,
                   {default_value ? Type::number : Type::optional_number, range},
                   unit,
                   description,
                   default_value ? fmt::format("{}", *default_value) : ""});
}

void Declarations::numbers(const std::string &name, const std::string &unit, Range range,
                           const std::string &description) const {
  store_->declare({section_, name, {Type::numbers, range}, unit, description, ""});
}

void Declarations::integer(const std::string &name, long default_value, Range range,
                           const std::string &description) const {
  store_->declare(
      {section_, name, {Type::integer, range}, "", description, std::to_string(default_value)});
}

void Declarations::flag(const std::string &name, bool default_value,
                        const std::string &description) const {
  choice(name, default_value ? "true" : "false", {"true", "false"}, description);
}

void Declarations::choice(const std::string &name, const std::string &default_value,
                          const std::vector<std::string> &choices,
                          const std::string &description) const {
  store_->declare({section_, name, {Type::choice, {}, choices}, "", description, default_value});
}

void Declarations::choices(const std::string &name, const std::string &default_value,
                           const std::vector<std::string> &choices,
                           const std::string &description) const {
  store_->declare({section_, name, {Type::choices, {}, choices}, "", description, default_value});
}

void Declarations::text(const std::string &name, const std::string &default_value,
                        const std::string &description) const {
  store_->declare({section_, name, {Type::text}, "", description, default_value});
}

void Declarations::path(const std::string &name, const std::string &description) const {
  store_->declare({section_, name, {Type::path}, "", description, ""});
}

Parameters::Parameters(std::shared_ptr<ParameterStore> store, std::string section)
    : store_(std::move(store)), section_(std::move(section)) {}

Parameters Parameters::subsection(const std::string &name) const {
  Parameters view = *this;
  view.section_ = parameter_path(section_, name);
  return view;
}

Parameters Parameters::with(const std::map<std::string, std::string> &values) const {
  Parameters view = *this;
  for (const auto &[name, value] : values)
    view.replaced_[fold(store_->at(parameter_path(section_, name)).path())] = value;
  return view;
}

Parameters Parameters::top() const {
  Parameters view = *this;
  view.section_.clear();
  return view;
}

Parameters Parameters::varied(const std::map<std::string, std::string> &values) const {
  const auto copy = std::make_shared<ParameterStore>(*store_);
  for (const auto &[path, value] : replaced_)
    copy->at(path).value = value;
  for (const auto &[name, value] : values)
    copy->change({parse_override(parameter_path(section_, name) + "=" + value)});
  return {copy, section_};
}

bool Parameters::has(const std::string &name) const {
  return store_->find(parameter_path(section_, name)) != nullptr;
}

bool Parameters::is_default(const std::string &name) const {
  ParameterStore::Parameter parameter = store_->at(parameter_path(section_, name));
  if (const auto found = replaced_.find(fold(parameter.path())); found != replaced_.end())
    parameter.value = found->second;
  return parameter.is_default();
}

bool Parameters::is_written(const std::string &name) const {
  return !is_default(name) || store_->at(parameter_path(section_, name)).origin.has_value();
}

bool Parameters::was_read(const std::string &name) const {
  return store_->at(parameter_path(section_, name)).is_read;
}

double Parameters::number(const std::string &name) const {
  const std::optional<double> value = optional_number(name);
  if (!value)
    fail({name}, "This run needs its value.", "Set it.");
  return *value;
}

std::optional<double> Parameters::optional_number(const std::string &name) const {
  return parse_number(text(name));
}

double Parameters::number_or(const std::string &name, double fallback) const {
  if (const std::optional<double> value = optional_number(name))
    return *value;
  store_->at(parameter_path(section_, name)).resolved = fallback;
  return fallback;
}

std::vector<double> Parameters::numbers(const std::string &name) const {
  std::vector<double> values;
  for (const std::string &item : texts(name))
    values.push_back(parse_number(item).value());
  return values;
}

long Parameters::integer(const std::string &name) const { return static_cast<long>(number(name)); }

bool Parameters::flag(const std::string &name) const { return text(name) == "true"; }

std::string Parameters::text(const std::string &name) const {
  ParameterStore::Parameter &parameter = store_->at(parameter_path(section_, name));
  if (const auto found = replaced_.find(fold(parameter.path())); found != replaced_.end())
    return found->second;
  parameter.is_read = true;
  for (const std::string &path : parameter.joined)
    store_->at(path).is_read = true;
  return parameter.value;
}

std::vector<std::string> Parameters::texts(const std::string &name) const {
  return split(text(name), ',');
}

std::filesystem::path Parameters::path(const std::string &name) const { return text(name); }

void Parameters::fail(const std::vector<std::string> &names, const std::string &cause,
                      const std::string &cure) const {
  std::string message;
  for (const std::string &name : names)
    message += store_->describe(store_->at(parameter_path(section_, name))) + "\n";
  throw ParameterError(message + cause + " " + cure);
}

void Parameters::warn(const std::string &name, const std::string &text) const {
  const ParameterStore::Parameter &parameter = store_->at(parameter_path(section_, name));
  store_->warn(fmt::format("{} = {}: {}", parameter.path(), parameter.value, text));
}

void Parameters::inherit(const std::string &name) const { store_->inherit(section_, name); }

} // namespace weldtip
