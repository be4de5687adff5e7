#include "analysis/job.h"

#include "common/text.h"
#include "fatigue/comparison_settings.h"
#include "fatigue/toe/initiation_settings.h"
#include "fatigue/toe/toe_settings.h"
#include "input/parameter_writer.h"
#include "input/plugin_libraries.h"

#include <weldtip/errors.h>
#include <weldtip/fatigue.h>
#include <weldtip/joint_solver.h>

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
  Registry<Analysis>::declare(file);

  const Declarations fatigue = file.subsection(
      "Fatigue", "Its own parameters and the two curves are those of a joint comparison.");
  fatigue.choice("Model", "solved ratio", Registry<FatigueModel>::names(), "Where F_R comes from.");
  ComparisonSettings::declare_parameters(fatigue);
  ToeSettings::declare_parameters(fatigue);
  InitiationSettings::declare_parameters(fatigue);
  Registry<FatigueModel>::declare(fatigue);
  return store;
}

Job::Job(const std::filesystem::path &file, const std::vector<std::string> &overrides) {
  std::vector<Statement> statements = read_parameter_file(file);
  for (const std::string &argument : overrides)
    statements.push_back(parse_override(argument));
  const std::vector<std::string> libraries = load_plugin_libraries(statements);
  store_ = declare_all_parameters();
  store_->apply(statements, file);
  // With absolute paths, and with those of the joints' files, for `parameters.prm`.
  store_->at(plugin_libraries_name).value = join(libraries, ", ");
  store_->at(plugin_libraries_name).is_read = true;

  const Parameters parameters(store_, "");
  analysis_name_ = parameters.text("Analysis");
  output_folder_ = parameters.path("Output directory");
  if (output_folder_.empty())
    output_folder_ = "output" / file.stem();
  analysis_ = Registry<Analysis>::create(analysis_name_, parameters);
  analysis_->prepare(parameters);
}

std::string Job::used_parameters() const { return weldtip::used_parameters(*store_); }

Record Job::run(const Context &context) {
  Record results;
  try {
    analysis_->run(context, results);
  } catch (const NoResultError &error) {
    results.refuse(error.what());
  }
  results.entries().push_front({"analysis", analysis_name_});
  for (const std::string &warning : input_warnings())
    results.warn(warning);
  return results;
}

} // namespace weldtip
