#include "postprocess/manager.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {

std::vector<std::string>
sort_by_requirements(const std::vector<std::string> &wanted,
                     const std::function<std::vector<std::string>(const std::string &)> &needs) {
  std::vector<std::string> sorted;
  std::vector<std::string> chain;
  const std::function<void(const std::string &)> visit = [&](const std::string &name) {
    if (std::find(sorted.begin(), sorted.end(), name) != sorted.end())
      return;
    if (const auto start = std::find(chain.begin(), chain.end(), name); start != chain.end())
      throw InputError(
          "Postprocessors require each other in a cycle: " + join({start, chain.end()}, " -> ") +
          " -> " + name + ". Remove one of these requirements.");
    chain.push_back(name);
    for (const std::string &needed : needs(name))
      visit(needed);
    chain.pop_back();
    sorted.push_back(name);
  };
  for (const std::string &name : wanted)
    visit(name);
  return sorted;
}

PostprocessorManager::PostprocessorManager(const std::vector<std::string> &wanted,
                                           const Parameters &section) {
  std::map<std::string, std::unique_ptr<Postprocessor>> plugins;
  std::vector<std::string> checks;
  const auto needs = [&](const std::string &name) {
    std::unique_ptr<Postprocessor> &plugin = plugins[name];
    if (!plugin) {
      plugin = Registry<Postprocessor>::create(name, section);
      for (const std::string &check : plugin->checks())
        checks.push_back(check);
    }
    return plugin->requirements();
  };
  std::vector<std::string> sorted = wanted;
  do {
    sorted.insert(sorted.end(), checks.begin(), checks.end());
    checks.clear();
    sorted = sort_by_requirements(sorted, needs);
  } while (!checks.empty());

  std::map<std::string, Postprocessor::Stage> stages;
  for (const std::string &name : sorted) {
    Postprocessor::Stage stage = plugins[name]->stage();
    for (const std::string &needed : plugins[name]->requirements())
      stage = std::max(stage, stages[needed]);
    stages[name] = stage;
    steps_.push_back({std::move(plugins[name]), stage});
  }
}

void PostprocessorManager::run(Postprocessor::Stage stage, const Solution &solution,
                               Record &results) const {
  Table &tips = results.table("tips");
  tips.layout = Table::Layout::columns;
  tips.title = "Crack tips";
  tips.labels = {"name"};
  for (std::size_t i = tips.rows.size(); i < solution.tips.size(); ++i) {
    Record &row = tips.rows.emplace_back();
    row.title = "tip " + solution.tips[i].name;
    row.set_text("name", solution.tips[i].name);
  }

  for (const Step &step : steps_)
    if (step.stage == stage) {
      for (std::size_t i = 0; i < solution.tips.size(); ++i)
        step.plugin->evaluate_tip(solution, solution.tips[i], tips.rows[i]);
      step.plugin->evaluate(solution, results);
    }
}

} // namespace weldtip
