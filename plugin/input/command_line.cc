#include "input/command_line.h"

#include "common/text.h"
#include "input/limits.h"

#include <weldtip/errors.h>

#include <boost/program_options.hpp>
#include <fmt/core.h>

#include <cmath>
#include <sstream>

namespace weldtip {
namespace {

namespace options = boost::program_options;

options::options_description documented_options() {
  options::options_description description("Options", 100);
  auto add = description.add_options();
  add("set", options::value<std::vector<std::string>>()->value_name("\"Subsection/Name=value\""),
      "override a parameter; may be repeated");
  add("output", options::value<std::string>()->value_name("DIR"),
      "folder for the results (default: output/FILE)");
  add("jobs,j", options::value<std::string>()->value_name("N"),
      "cores for a sweep (default: all, or one for each MPI rank)");
  add("restart", "solve every case of a sweep again, instead of resuming it");
  add("no-report", "write no report and no figures");
  add("validate", "check the input, and solve nothing");
  add("list-plugins", "list the plugins, with those that FILE.prm loads");
  add("parameter-reference", "print every parameter, in Markdown");
  add("version", "print the version");
  add("help,h", "print this text");
  return description;
}

options::variables_map parse(const std::vector<std::string> &arguments) {
  options::options_description all = documented_options();
  all.add_options()("file", options::value<std::vector<std::string>>());
  options::positional_options_description positional;
  positional.add("file", -1);
  // An abbreviation that works today would break when an option is added.
  const int style =
      options::command_line_style::default_style & ~options::command_line_style::allow_guessing;
  options::variables_map values;
  try {
    options::store(options::command_line_parser(arguments)
                       .options(all)
                       .positional(positional)
                       .style(style)
                       .run(),
                   values);
  } catch (const options::unknown_option &error) {
    std::vector<std::string> names;
    const options::options_description known = documented_options();
    for (const auto &option : known.options())
      names.push_back("--" + option->long_name());
    const std::optional<std::string> guess = nearest(error.get_option_name(), names);
    throw InputError("There is no option '" + error.get_option_name() + "'. " +
                     (guess ? "Did you mean '" + *guess + "'?" : "See weldtip --help."));
  } catch (const options::error &error) {
    // Boost fills in its message without end if an argument holds one of its %placeholders%.
    std::vector<std::string> plain = arguments;
    for (std::string &argument : plain)
      argument = replace_all(argument, "%", "?");
    if (plain != arguments)
      parse(plain);
    throw InputError(std::string(error.what()) + ". See weldtip --help.");
  }
  return values;
}

} // namespace

CommandLine parse_command_line(const std::vector<std::string> &arguments) {
  using Action = CommandLine::Action;
  const options::variables_map values = parse(arguments);
  const auto list = [&](const char *name) {
    return values.count(name) > 0 ? values[name].as<std::vector<std::string>>()
                                  : std::vector<std::string>();
  };

  CommandLine command;
  for (const auto &[name, action] : {std::pair{"help", Action::help},
                                     {"version", Action::version},
                                     {"list-plugins", Action::list_plugins},
                                     {"parameter-reference", Action::parameter_reference}})
    if (values.count(name) > 0) {
      command.action = action;
      command.file = list("file").empty() ? "" : list("file")[0];
      return command;
    }

  const std::vector<std::string> files = list("file");
  if (files.empty() || files[0].empty())
    throw InputError("No parameter file is given. Run weldtip FILE.prm, or see weldtip --help.");
  if (files.size() > 1)
    throw InputError("'" + files[1] + "' is a second parameter file. Give one, and put quotes " +
                     "around a path or a --set argument that has spaces.");
  command.action = values.count("validate") > 0 ? Action::validate : Action::run;
  command.file = files[0];
  command.overrides = list("set");
  command.is_restart = values.count("restart") > 0;
  if (values.count("no-report") > 0)
    command.overrides.emplace_back("Report/Write=false");
  if (values.count("jobs") > 0) {
    const std::string text = values["jobs"].as<std::string>();
    const double jobs = parse_number(text).value_or(0);
    if (jobs < 1 || jobs > most_jobs || jobs != std::floor(jobs))
      throw InputError(fmt::format(
          "-j {} is not a number of cores. Use a whole number from 1 to {}.", text, most_jobs));
    command.jobs = static_cast<unsigned>(jobs);
  }
  if (values.count("output") > 0) {
    command.output = values["output"].as<std::string>();
    if (command.output.empty())
      throw InputError("--output is empty. Name a folder.");
  }
  return command;
}

std::string usage() {
  std::ostringstream text;
  text << "Usage: weldtip FILE.prm [options]\n\n"
          "Crack-tip quantities and fatigue lives of welded joints, with error estimates.\n\n"
       << documented_options()
       << "\nExit status: 0 done, 2 bad input, 3 no trustworthy result, 1 anything else.\n";
  return text.str();
}

} // namespace weldtip
