#include "app/job.h"

#include "app/invented_data.h"
#include "common/text.h"
#include "fatigue/driving_force/comparison_settings.h"
#include "fatigue/toe/initiation_settings.h"
#include "fatigue/toe/toe_settings.h"
#include "input/parameter_writer.h"
#include "input/plugin_libraries.h"
#include "load/load_aliases.h"
#include "load/load_history.h"
#include "report/presentation.h"

#include <weldtip/fatigue.h>
#include <weldtip/joint_solver.h>

#include <set>

namespace weldtip {

std::shared_ptr<ParameterStore> declare_all_parameters() {
  auto store = std::make_shared<ParameterStore>();
  const Declarations file(store, "");
  file.choice("Analysis", "single joint", Registry<Analysis>::names(), "What the run does.");
  file.path("Output directory", "The folder for the results. `--output` overrides it. If blank, "
                                "`output/` and the parameter file's name, in the working folder.");
  file.text(plugin_libraries_name, "",
            "A list of libraries with your own plugins. Their paths resolve from this file. "
            "Loading one runs its code.");
  JointSolver::declare_parameters(file);
  LoadHistory::declare_parameters(file.subsection("Loading"));
  Registry<Analysis>::declare(file);

  const Declarations fatigue = file.subsection(
      "Fatigue", "Its own parameters and the two curves are those of a joint comparison.");
  fatigue.choice("Model", "solved ratio", Registry<FatigueModel>::names(), "Where F_R comes from.");
  ComparisonSettings::declare_parameters(fatigue);
  ToeSettings::declare_parameters(fatigue);
  InitiationSettings::declare_parameters(fatigue);
  Registry<FatigueModel>::declare(fatigue);
  ReportSettings::declare_parameters(file);
  declare_load_aliases(file, *store);
  return store;
}

Job::Job(const CommandLine &command) : file_(command.file) {
  std::vector<Statement> statements = read_parameter_file(file_);
  for (const std::string &argument : command.overrides)
    statements.push_back(parse_override(argument));
  const std::vector<std::string> libraries = load_plugin_libraries(statements);
  store_ = declare_all_parameters();
  store_->apply(statements, file_);
  // With absolute paths, and with those of the joints' files, for `parameters.prm`.
  store_->at(plugin_libraries_name).value = join(libraries, ", ");
  store_->at(plugin_libraries_name).is_read = true;

  const Parameters parameters(store_, "");
  analysis_name_ = parameters.text("Analysis");
  output_folder_ = parameters.path("Output directory");
  if (!command.output.empty())
    output_folder_ = command.output;
  else if (output_folder_.empty())
    output_folder_ = "output" / file_.stem();
  report_ = ReportSettings::read(parameters);
  analysis_ = prepare_analysis(analysis_name_, parameters,
                               {output_folder_, command.jobs, command.is_restart,
                                command.action == CommandLine::Action::validate});
  has_invented_data_ = command.action == CommandLine::Action::run && warn_of_invented_data(*store_);
}

Job::Job(const std::filesystem::path &file, const std::vector<std::string> &overrides)
    : Job(CommandLine{CommandLine::Action::run, file, overrides, {}}) {}

std::vector<std::filesystem::path> Job::input_files() const {
  std::set<std::filesystem::path> files{file_};
  for (const ParameterStore::Parameter &parameter : store_->parameters()) {
    if (parameter.origin)
      files.insert(parameter.origin->file);
    if (parameter.pattern.type == Pattern::Type::path)
      files.insert(parameter.value);
  }
  return {files.begin(), files.end()};
}

std::string Job::used_parameters() const { return weldtip::used_parameters(*store_); }

Record Job::run(const Context &context) {
  Record results = run_analysis(*analysis_, {store_, ""}, context);
  name_analysis(results);
  return results;
}

Presentation Job::present(const Record &results) const {
  Presentation shown = present_records(results, report_.is_wanted && report_.has_figures);
  analysis_->present(results, shown);
  if (shown.answer && has_invented_data_)
    shown.answer->headline += ", from invented example data";
  shown.answer = final_answer(results, shown);
  return shown;
}

Files Job::report(Presentation shown, Record &results) const {
  return report_.is_wanted ? report_files(report_, file_, *store_, std::move(shown), results)
                           : Files();
}

} // namespace weldtip
