#include "postprocess/manager.h"

#include "common/shared_rows.h"
#include "common/text.h"
#include "field/interaction_integrals.h"
#include "field/j_integrals.h"
#include "postprocess/elastic_estimates.h"
#include "postprocess/tip_postprocessor.h"
#include "postprocess/users_plugins.h"

#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The table with a row for each tip or toe, made on first use.
template <class Place>
Table &table_of(const std::vector<Place> &places, const std::string &noun, const std::string &title,
                Record &results) {
  Table &table = results.table(noun + "s");
  if (table.rows.empty()) {
    table.layout = Table::Layout::columns;
    table.title = title;
    table.labels = {"name"};
    for (const Place &place : places) {
      Record &row = table.rows.emplace_back();
      row.title = noun + " " + place.name;
      row.set_text("name", place.name);
    }
  }
  return table;
}

void evaluate_all(const std::string &name, const Postprocessor &plugin, const Solution &solution,
                  Record &results, MPI_Comm communicator) {
  Table &tips = results.table("tips");
  const auto evaluate_tip = [&](std::size_t i) {
    plugin.evaluate_tip(solution, solution.tips[i], tips.rows[i]);
  };
  if (dynamic_cast<const TipPostprocessor *>(&plugin) != nullptr)
    fill_rows_in_parallel(tips.rows, evaluate_tip, communicator);
  else
    for (std::size_t i = 0; i < solution.tips.size(); ++i)
      evaluate_tip(i);
  for (std::size_t i = 0; i < solution.tips.size(); ++i)
    warn_of_unknown_terms(name, solution.tips[i], tips.rows[i]);
  for (std::size_t i = 0; i < solution.toes.size(); ++i)
    plugin.evaluate_toe(solution, solution.toes[i],
                        table_of(solution.toes, "toe", "Toes", results).rows[i]);
  plugin.evaluate(solution, results);
}

/// Widens the tolerance of a tip that is loaded far less than another, or than its surroundings.
void relax_minor_tips(const Solution &solution, Table &tips) {
  double largest = 0;
  for (const Record &tip : tips.rows)
    largest = std::max(largest, tip.number("J").value_or(0));
  for (std::size_t i = 0; i < solution.tips.size(); ++i) {
    Record &tip = tips.rows[i];
    const double j = std::max(std::abs(tip.number("J").value_or(0)), 1e-12 * largest);
    const double k = norm({tip.number("K_I").value_or(0), tip.number("K_II").value_or(0)});
    const double allowance =
        std::max(j > 0 ? minor_tip_share * largest / j : 1,
                 k > 0 ? Background(solution, solution.tips[i]).least_scale() / k : 1);
    for (Entry &entry : tip.entries())
      if (auto *const quantity = std::get_if<Quantity>(&entry.value))
        quantity->allowance = std::max(quantity->allowance, allowance);
  }
}

} // namespace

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
  const std::vector<std::string> sorted =
      sort_by_requirements(wanted, [&](const std::string &name) {
        return (plugins[name] = Registry<Postprocessor>::create(name, section))->requirements();
      });

  std::map<std::string, Postprocessor::Stage> stages;
  for (const std::string &name : sorted) {
    Postprocessor::Stage stage = plugins[name]->stage();
    for (const std::string &needed : plugins[name]->requirements())
      stage = std::max(stage, stages[needed]);
    stages[name] = stage;
    steps_.push_back({name, std::move(plugins[name]), stage});
  }
}

void PostprocessorManager::run(Postprocessor::Stage stage, const Solution &solution,
                               Record &results, MPI_Comm communicator) const {
  Table &tips = table_of(solution.tips, "tip", "Crack tips", results);
  for (const Step &step : steps_) {
    if (step.stage != stage)
      continue;
    if (!solution.elastic || !step.plugin->needs_elastic_field()) {
      evaluate_all(step.name, *step.plugin, solution, results, communicator);
      continue;
    }
    const std::vector<std::string> before = computed_keys(results);
    evaluate_all(step.name, *step.plugin, *solution.elastic, results, communicator);
    for (const std::string &key : computed_keys(results))
      if (std::find(before.begin(), before.end(), key) == before.end())
        mark_as_elastic_estimate(key, results);
  }
  relax_minor_tips(solution.elastic ? *solution.elastic : solution, tips);
}

void PostprocessorManager::present(const Record &results, Presentation &shown) const {
  for (const Step &step : steps_) {
    const std::size_t figures = shown.figures.size();
    step.plugin->present(results, shown);
    if (has_elastic_estimates(results) && step.plugin->needs_elastic_field())
      for (std::size_t i = figures; i < shown.figures.size(); ++i)
        shown.figures[i].title += " (elastic estimate)";
  }
  mark_elastic_symbols(results, shown.symbols);
}

} // namespace weldtip
