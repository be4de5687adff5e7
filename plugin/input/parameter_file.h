#pragma once

#include <filesystem>
#include <string>
#include <vector>

// The syntax of deal.II parameter files. What the names mean is the ParameterStore's business.
namespace weldtip {

/// Where a value was set.
struct Origin {
  /// Empty for the command line.
  std::filesystem::path file;
  unsigned line = 0;

  bool is_command_line() const { return file.empty(); }
  std::string describe() const;
};

/// A `set` line, or a `subsection` line, which has neither name nor value.
struct Statement {
  /// The enclosing subsections, joined by "/".
  std::string section;
  std::string name;
  std::string value;
  Origin origin;
};

/// Joins a subsection's path and a name.
std::string parameter_path(const std::string &section, const std::string &name);

/// The reverse: a path's parent and its last name.
std::pair<std::string, std::string> split_last(const std::string &path);

/// The statements of a file and of those that it includes, in order.
std::vector<Statement> read_parameter_file(const std::filesystem::path &file,
                                           const std::string &place = "");

/// The statement that the argument of `--set` stands for.
Statement parse_override(const std::string &argument);

} // namespace weldtip
