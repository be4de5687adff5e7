#include "app/application.h"

#include "app/job.h"
#include "common/failure.h"
#include "common/first_rank.h"
#include "input/command_line.h"
#include "input/parameter_writer.h"
#include "input/plugin_libraries.h"
#include "output/output_folder.h"
#include "output/warnings.h"

#include <weldtip/errors.h>
#include <weldtip/fatigue.h>
#include <weldtip/geometry.h>
#include <weldtip/material_law.h>
#include <weldtip/postprocessor.h>
#include <weldtip/refinement.h>
#include <weldtip/version.h>

#include <fmt/core.h>

#include <chrono>
#include <utility>

namespace weldtip {
namespace {

enum ExitStatus { done = 0, failure = 1, bad_input = 2, no_result = 3 };

template <class Kind> std::string plugins_of(const char *heading) {
  std::string text = fmt::format("{}\n", heading);
  for (const auto &[name, entry] : Registry<Kind>::entries())
    text += fmt::format("  {:<22} {}\n", name, entry.description);
  return text;
}

class Application {
public:
  Application(MPI_Comm communicator, std::ostream &out) : communicator_(communicator), out_(out) {}

  bool is_first_rank() const { return own_rank(communicator_) == 0; }
  bool is_alone() const { return rank_count(communicator_) == 1; }

  ExitStatus run(const CommandLine &command) {
    if (!command.file.empty() && (command.action == CommandLine::Action::list_plugins ||
                                  command.action == CommandLine::Action::parameter_reference))
      load_plugin_libraries(read_parameter_file(command.file));
    switch (command.action) {
    case CommandLine::Action::help:
      print(usage());
      break;
    case CommandLine::Action::version:
      print(fmt::format("weldtip {}\n", version));
      break;
    case CommandLine::Action::list_plugins:
      print(plugins_of<Geometry>("Geometries") + plugins_of<MaterialLaw>("Material laws") +
            plugins_of<RefinementStrategy>("Refinement strategies") +
            plugins_of<Postprocessor>("Postprocessors") +
            plugins_of<FatigueModel>("Fatigue models") + plugins_of<Analysis>("Analyses"));
      break;
    case CommandLine::Action::parameter_reference:
      print(parameter_reference(*declare_all_parameters()));
      break;
    case CommandLine::Action::validate:
    case CommandLine::Action::run:
      return run_file(command);
    }
    return done;
  }

private:
  ExitStatus run_file(const CommandLine &command) {
    const auto start = std::chrono::steady_clock::now();
    Job job(command);
    const std::filesystem::path &folder = job.output_folder();
    on_first_rank(communicator_, [&] { check_output_folder(folder); });
    if (command.action == CommandLine::Action::validate) {
      for (const std::string &warning : job.input_warnings())
        print("Warning: " + warning + "\n");
      print(command.file.string() + " is valid.\n");
      return done;
    }

    print(
        fmt::format("Weldtip {}: {}{}\n", version, command.file.string(),
                    is_alone() ? "" : fmt::format(" on {} MPI ranks", rank_count(communicator_))));
    Record results =
        job.run({communicator_, [this](const std::string &line) { print(line + "\n"); },
                 [&](const Record &so_far) { keep_unfinished(job, so_far); }});
    const bool is_refused = has_refusal(results);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    print(summary_text(results) + fmt::format("\n{} in {:.2f} s.\n",
                                              is_refused ? "No trustworthy result" : "Done",
                                              time.count()));

    on_first_rank(communicator_, [&] {
      VtuFiles fields(results);
      Presentation shown = job.present(results);
      const std::string answer = answer_text(shown.answer.value());
      // First, as a figure that cannot be drawn adds a warning.
      const std::size_t known = results.warnings().size();
      Files report = job.report(std::move(shown), results);
      for (std::size_t i = known; i < results.warnings().size(); ++i)
        print("Warning: " + results.warnings()[i].text + "\n");

      const std::size_t count = collect_warnings(results).size();
      const std::string ending =
          "The results are in " + folder.string() + "\n\n" + answer +
          (count == 0 || is_refused ? ""
           : count == 1             ? "  Read the warning above.\n"
                                    : fmt::format("  Read the {} warnings above.\n", count));
      // The log is written before the terminal may say that the results are there.
      log_ += ending;
      report.merge(fields.take(results));
      write_results(job, folder, results, std::move(report), job.streams());
      remove_unfinished(folder, job.input_files());
      job.note_written();
      out_ << ending << std::flush;
    });
    return is_refused ? no_result : done;
  }

  /// Writes the results so far, in case the run is interrupted before its end.
  void keep_unfinished(const Job &job, const Record &so_far) {
    on_first_rank(communicator_, [&] {
      Record results = so_far;
      job.name_analysis(results);
      for (const std::string &warning : job.input_warnings())
        results.warn(warning);
      results.refuse("The run had not finished when these results were written. Run it again to "
                     "its end.");
      results.set_flag("interrupted", true);
      const std::filesystem::path folder = folder_for_unfinished(job.output_folder());
      if (!std::exchange(has_kept_, true) && folder != job.output_folder())
        print(fmt::format("  The results so far are kept in {}. Those of the earlier run stay "
                          "until this one ends.\n",
                          folder.string()));
      write_results(job, folder, results, VtuFiles(results).take(results), {});
    });
  }

  void write_results(const Job &job, const std::filesystem::path &folder, const Record &results,
                     Files files, Streams streams) const {
    files.merge(csv_files(results));
    files["parameters.prm"] = job.used_parameters();
    files["log.txt"] = log_;

    for (const auto &[name, contents] : files)
      streams[name] = [&text = contents](std::ostream &file) { file << text; };
    std::vector<std::string> names{"results.json"};
    for (const auto &[name, write] : streams)
      names.push_back(name);
    streams["results.json"] = [&](std::ostream &file) { file << json_text(results, names); };
    write_output_folder(folder, streams, job.input_files());
  }

  void print(const std::string &text) {
    log_ += text;
    if (is_first_rank())
      out_ << text << std::flush;
  }

  MPI_Comm communicator_;
  std::ostream &out_;
  std::string log_;
  bool has_kept_ = false;
};

} // namespace

int run_application(const std::vector<std::string> &arguments, MPI_Comm communicator,
                    std::ostream &out, std::ostream &errors) {
  Application application(communicator, out);
  try {
    return application.run(parse_command_line(arguments));
  } catch (const InputError &error) {
    if (application.is_first_rank())
      errors << "Error: " << error.what() << std::endl;
    return bad_input;
  } catch (const std::exception &error) {
    errors << "Weldtip failed: " << describe_failure(error) << std::endl;
    // The other ranks may be waiting for this one.
    if (!application.is_alone())
      MPI_Abort(communicator, failure);
    return failure;
  }
}

} // namespace weldtip
