#include "input/parameter_writer.h"

#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

using Parameter = ParameterStore::Parameter;

std::string written_value(const Parameter &parameter) {
  const bool is_path = parameter.pattern.type == Pattern::Type::path && !parameter.value.empty();
  std::string text;
  for (const char letter :
       is_path ? std::filesystem::absolute(parameter.value).string() : parameter.value)
    text += letter == '#' ? "\\#" : std::string(1, letter);
  return text;
}

std::string write_section(const ParameterStore &store, const std::string &path,
                          const std::string &indent) {
  std::string text;
  for (const Parameter &parameter : store.parameters())
    if (parameter.section == path && !parameter.is_absorbed &&
        (parameter.is_read || parameter.origin)) {
      const std::string note =
          trim(resolved_text(store, parameter).empty()
                   ? parameter.unit + (parameter.is_varied ? " (the sweep varies it)" : "")
                   : "blank, so " + resolved_text(store, parameter, parameter.unit));
      const std::string unit = note.empty() ? "" : "  # " + note;
      text += indent +
              trim(fmt::format("set {} = {}{}", parameter.name, written_value(parameter), unit)) +
              "\n";
    }
  for (const ParameterStore::Section &section : store.sections()) {
    const std::string name = split(section.path, '/').back();
    if (section.path != parameter_path(path, name))
      continue;
    const std::string body = write_section(store, section.path, indent + "  ");
    if (!body.empty())
      text += fmt::format("{0}{1}subsection {2}\n{3}{1}end\n", path.empty() ? "\n" : "", indent,
                          name, body);
  }
  return text;
}

std::string reference_table(const ParameterStore &store, const std::string &path) {
  std::string rows;
  std::vector<std::string> aliases;
  for (const Parameter &parameter : store.parameters())
    if (parameter.section == path && parameter.description.empty() && !parameter.alias_of.empty())
      aliases.push_back("`" + parameter.name + "`");
    else if (parameter.section == path)
      rows +=
          fmt::format("| `{}` | {} | {} | {} | {} |\n", parameter.name,
                      parameter.default_value.empty() ? "" : "`" + parameter.default_value + "`",
                      parameter.unit, parameter.pattern.describe(), parameter.description);
  if (rows.empty())
    return rows;
  return "\n| Parameter | Default | Unit | Values | Meaning |\n|---|---|---|---|---|\n" + rows +
         (aliases.empty() ? ""
                          : "\nThese are aliases of the parameters under [Loading](#loading): " +
                                join(aliases, ", ") + ".\n");
}

/// Whether a subsection repeats one of the top level, as a joint's within a comparison does, or is
/// a sweep's second or later variable.
bool is_repeat(const ParameterStore &store, const std::string &path) {
  if (path.rfind("Sweep/Variable ", 0) == 0)
    return path != "Sweep/Variable 1";
  return std::any_of(store.sections().begin(), store.sections().end(), [&](const auto &section) {
    return section.path.find('/') == std::string::npos &&
           (path + "/").find("/" + section.path + "/") != std::string::npos;
  });
}

} // namespace

std::string resolved_text(const ParameterStore &store, const Parameter &parameter,
                          const std::string &unit) {
  if (!parameter.resolved || !parameter.value.empty())
    return "";
  const bool is_sweep = std::any_of(store.parameters().begin(), store.parameters().end(),
                                    [](const Parameter &other) { return other.is_varied; });
  return trim(fmt::format("{:g} {}", *parameter.resolved, unit)) +
         (is_sweep ? " in the first valid case" : "");
}

std::string used_parameters(const ParameterStore &store) {
  return "# Every value that this run of Weldtip used. Running this file repeats it.\n\n" +
         write_section(store, "", "");
}

std::string parameter_reference(const ParameterStore &store) {
  std::string text = "# Parameter reference\n\n"
                     "Made from the code by `weldtip --parameter-reference > doc/parameters.md`.\n"
                     "[Running Weldtip](running.md) describes the syntax.\n\n## Top level\n" +
                     reference_table(store, "");
  for (const ParameterStore::Section &section : store.sections()) {
    if (is_repeat(store, section.path))
      continue;
    const bool is_nested = section.path.find('/') != std::string::npos;
    text += fmt::format("\n{} {}\n", is_nested ? "###" : "##", section.path);
    if (!section.description.empty())
      text += "\n" + section.description + "\n";
    text += reference_table(store, section.path);
  }
  return text;
}

} // namespace weldtip
