#include "input/parameter_file.h"

#include "common/text.h"
#include "input/text_file.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace weldtip {
namespace {

std::string without_comment(const std::string &line) {
  std::string text;
  for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i)
    text += line.compare(i, 2, "\\#") == 0 ? line[++i] : line[i];
  return trim(text);
}

[[noreturn]] void fail(const Origin &origin, const std::string &message) {
  throw InputError(origin.describe() + ": " + message);
}

class Reader {
public:
  std::vector<Statement> statements;

  void read(const std::filesystem::path &file, const std::string &section,
            const std::string &place) {
    std::istringstream lines(read_text_file(file, place));
    open_files_.push_back({file, {{section, "", "", {}}}, {}});
    ++files_read_;

    std::string text;
    Origin origin{file, 0};
    unsigned number = 0;
    for (std::string line; std::getline(lines, line);) {
      ++number;
      if (text.empty())
        origin.line = number;
      text += without_comment(line);
      if (!text.empty() && text.back() == '\\') {
        text.pop_back();
        continue;
      }
      if (!trim(text).empty())
        interpret(trim(text), origin);
      text.clear();
    }
    if (!text.empty())
      fail(origin, "The last line ends with '\\'. Complete it, or remove the '\\'.");
    if (const std::vector<Statement> &open = open_files_.back().sections; open.size() > 1)
      fail(open.back().origin,
           fmt::format("The subsection '{}' is never closed. Add 'end'.", open.back().section));
    open_files_.pop_back();
  }

private:
  struct OpenFile {
    std::filesystem::path path;
    /// The first is the subsection that the file was included in.
    std::vector<Statement> sections;
    std::map<std::string, unsigned> lines_of_values;
  };

  void interpret(const std::string &text, const Origin &origin) {
    const std::size_t gap = std::min(text.find_first_of(" \t"), text.size());
    const std::string keyword = fold(text.substr(0, gap));
    const std::string rest = trim(text.substr(gap));
    std::vector<Statement> &sections = open_files_.back().sections;
    const std::string section = sections.back().section;
    if (statements.size() >= most_statements)
      fail(origin,
           fmt::format("There are more than {} statements. Check that this is a parameter file.",
                       most_statements));

    if (keyword == "set")
      set(section, rest, origin);
    else if (keyword == "subsection" && !rest.empty()) {
      if (section.size() + rest.size() > longest_name)
        fail(
            origin,
            "The subsections are nested too deep, or their names too long. Close some with 'end'.");
      sections.push_back({parameter_path(section, rest), "", "", origin});
      statements.push_back(sections.back());
    } else if (keyword == "end" && rest.empty()) {
      if (sections.size() == 1)
        fail(origin, "This 'end' closes no subsection. Remove it.");
      sections.pop_back();
    } else if (keyword == "include" && !rest.empty())
      include(section, origin.file.parent_path() / rest, origin);
    else
      fail(origin, fmt::format("Cannot read '{:.60}'. Write 'set Name = value', 'subsection Name', "
                               "'end' or 'include FILE'; a comment starts with '#'.",
                               text));
  }

  void set(const std::string &section, const std::string &text, const Origin &origin) {
    const std::size_t equals = text.find('=');
    const std::string name = trim(text.substr(0, equals));
    if (equals == std::string::npos || name.empty())
      fail(origin, fmt::format("Cannot read 'set {:.60}'. Write 'set Name = value'.", text));
    const auto [earlier, is_new] = open_files_.back().lines_of_values.emplace(
        fold(parameter_path(section, name)), origin.line);
    if (!is_new)
      fail(origin, fmt::format("'{}' was already set on line {}. Remove one of the two.", name,
                               earlier->second));
    statements.push_back({section, name, trim(text.substr(equals + 1)), origin});
  }

  void include(const std::string &section, const std::filesystem::path &file,
               const Origin &origin) {
    std::error_code ignored;
    for (const OpenFile &open : open_files_)
      if (std::filesystem::equivalent(open.path, file, ignored))
        fail(origin,
             fmt::format("'{}' includes itself, in a cycle. Remove this line.", file.string()));
    if (open_files_.size() >= deepest_include)
      fail(origin, fmt::format("Includes are nested more than {} deep. Merge some files.",
                               deepest_include));
    if (files_read_ >= most_included_files)
      fail(origin,
           fmt::format("More than {} files are included. Merge some.", most_included_files));
    read(file, section, origin.describe());
  }

  std::vector<OpenFile> open_files_;
  unsigned files_read_ = 0;
};

} // namespace

std::string Origin::describe() const {
  return is_command_line() ? "--set" : fmt::format("{}:{}", file.string(), line);
}

std::string parameter_path(const std::string &section, const std::string &name) {
  return section.empty() ? name : section + "/" + name;
}

std::pair<std::string, std::string> split_last(const std::string &path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string::npos)
    return {"", path};
  return {path.substr(0, slash), path.substr(slash + 1)};
}

std::vector<Statement> read_parameter_file(const std::filesystem::path &file,
                                           const std::string &place) {
  Reader reader;
  reader.read(file, "", place);
  return reader.statements;
}

Statement parse_override(const std::string &argument) {
  const std::size_t equals = argument.find('=');
  std::vector<std::string> names = split(argument.substr(0, equals), '/');
  if (equals == std::string::npos || names.empty() || names.back().empty())
    fail({}, fmt::format("Cannot read '{}'. Write --set \"Subsection/Name=value\".", argument));
  if (argument.find_first_of("\r\n") != std::string::npos)
    fail({}, "The value has a line break. Write it on one line.");
  const std::string name = names.back();
  names.pop_back();
  return {join(names, "/"), name, trim(argument.substr(equals + 1)), {}};
}

} // namespace weldtip
