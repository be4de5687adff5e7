#pragma once

#include "input/parameter_file.h"
#include "input/pattern.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace weldtip {

/// Every declared parameter with its value, where that was set, and whether it was read.
class ParameterStore {
public:
  struct Parameter {
    std::string section;
    std::string name;
    Pattern pattern;
    std::string unit;
    std::string description;
    std::string default_value;
    std::string value = {};
    /// Empty while the value is the default.
    std::optional<Origin> origin = {};
    bool is_read = false;
    /// Its effect has been copied into other parameters, so `parameters.prm` leaves it out.
    bool is_absorbed = false;
    /// A sweep gives it another value in each case. This is that of one.
    bool is_varied = false;
    /// What the run took in place of a blank value.
    std::optional<double> resolved = {};

    /// For a name from an earlier release: the path of the parameter that has taken its place.
    std::string alias_of = {};
    /// The paths of the parameters that share this one's value since join_aliases().
    std::vector<std::string> joined = {};
    /// The number of the statement that last set this parameter. Later ones have larger numbers.
    std::size_t order = 0;

    std::string path() const { return parameter_path(section, name); }
    /// Whether it has its default value, however that is written.
    bool is_default() const;
  };

  struct Section {
    std::string path;
    std::string description;
  };

  void declare(Parameter parameter);
  void declare_section(const std::string &path, const std::string &description);

  /// Checks the statements and stores their values. `main_file` is named in messages about
  /// parameters that were left at their default.
  void apply(const std::vector<Statement> &statements, const std::filesystem::path &main_file);

  /// The same for further statements, of known subsections.
  void change(const std::vector<Statement> &statements);

  /// See Parameters::inherit().
  void inherit(const std::string &section, const std::string &file_parameter);

  /// Gives each alias in a subsection and its parameter one value: that which the user set last.
  /// Reading either then counts as reading both. Two values in one file are refused.
  void join_aliases(const std::string &section);
  /// Says that a parameter which was read has reached no result, unless it is at its default.
  void mark_unused(const std::string &path);

  /// Null for a parameter that was never declared.
  Parameter *find(const std::string &path);
  /// Throws a std::logic_error for a parameter that was never declared.
  Parameter &at(const std::string &path);

  /// Where the parameter was set, its name and its value.
  std::string describe(const Parameter &parameter) const;

  void warn(const std::string &text);
  const std::vector<std::string> &plugin_warnings() const { return warnings_; }
  /// Those of plugins, and one for each parameter that was set and never read.
  std::vector<std::string> warnings() const;

  const std::vector<Parameter> &parameters() const { return parameters_; }
  const std::vector<Section> &sections() const { return sections_; }

private:
  void check_section(const Statement &statement) const;
  /// The declared parameter that a statement sets, with the statement's checked value.
  Parameter resolve(const Statement &statement);

  std::vector<Parameter> parameters_;
  std::map<std::string, std::size_t> indices_;
  std::vector<Section> sections_;
  std::vector<std::string> warnings_;
  std::filesystem::path main_file_;
  std::size_t statements_applied_ = 0;
};

} // namespace weldtip
