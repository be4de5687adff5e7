#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace weldtip {

struct CommandLine {
  enum class Action { run, validate, help, version, list_plugins, parameter_reference };

  Action action = Action::run;
  std::filesystem::path file;
  std::vector<std::string> overrides;
  /// Empty if not given.
  std::filesystem::path output;
  /// Zero if it is not given.
  unsigned jobs = 0;
  bool is_restart = false;
};

/// `arguments` are those after the program's name. Throws an InputError.
CommandLine parse_command_line(const std::vector<std::string> &arguments);

std::string usage();

} // namespace weldtip
