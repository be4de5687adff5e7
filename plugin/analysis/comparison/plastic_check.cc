#include "analysis/comparison/plastic_check.h"

#include "analysis/life_text.h"
#include "common/records.h"
#include "common/sources.h"
#include "common/text.h"
#include "postprocess/elastic_estimates.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr const char *yielding_in = "Small-scale yielding is over in the ";

void reword_warnings(Record &record,
                     const std::function<std::string(const std::string &)> &reword) {
  Record reworded;
  reworded.title = record.title;
  reworded.is_shown = record.is_shown;
  reworded.presenter = record.presenter;
  for (const Record::Warning &warning : record.warnings())
    if (warning.is_refusal)
      reworded.refuse(reword(warning.text));
    else
      reworded.warn(reword(warning.text), warning.kind);
  reworded.entries().swap(record.entries());
  record = std::move(reworded);
}

/// Adds a sentence to the warnings that begin with `start`, and tells whether there are any.
bool extend_warnings(Record &row, const std::string &start, const std::string &sentence) {
  bool is_found = false;
  reword_warnings(row, [&](const std::string &text) {
    if (text.rfind(start, 0) != 0)
      return text;
    is_found = true;
    return text + " " + sentence;
  });
  return is_found;
}

} // namespace

void PlasticCheck::declare_parameters(const Declarations &section) {
  section.choice("Plastic check", "with a plastic law", {"with a plastic law", "true", "false"},
                 "Whether each level is also solved with `Material/Law`, to report how far J and "
                 "the cyclic J are from the elastic J. F_R and the lives stay elastic.");
  section.number("Plastic check tolerance", 0.01, "", Range::closed(1e-8, 0.5),
                 "It stands in for `Solver/Tolerance` in those solves.");
}

PlasticCheck::PlasticCheck(const Parameters &section, const Comparison &comparison) {
  const std::string wanted = section.text("Plastic check");
  if (!comparison.reference() || !comparison.target()) {
    if (wanted == "true")
      section.top().fail({"Joint comparison/Plastic check", "Fatigue/Model"},
                         "This model solves no joints, so none can be checked.",
                         "Set Fatigue/Model = solved ratio, or remove the check.");
    return;
  }
  for (const Joint &joint : {Joint{"reference", "load_reference", &*comparison.reference()},
                             Joint{"target", "target_load", &*comparison.target()}})
    if (joint.joint->has_plasticity())
      joints_.push_back(joint);
    else if (wanted == "true")
      section.fail({"Plastic check", joint.role + " joint/Material/Law"},
                   "The check needs a plastic law for both joints.",
                   "Set Material/Law = Ramberg-Osgood and its curve, at the top level.");
  if (wanted == "false" && !joints_.empty()) {
    section.warn("Plastic check", "so the joints' plastic laws are not used.");
    joints_.clear();
  }
  if (joints_.size() == 1)
    section.warn("Plastic check", "only the " + joints_[0].role +
                                      " joint has a plastic law, and is checked. For both, set "
                                      "Material/Law at the top level.");
  if (!joints_.empty())
    tolerance_ = section.number("Plastic check tolerance");
}

const Record &PlasticCheck::tip_at(Joint &joint, const Quantity &load,
                                   const Context &context) const {
  const double size = std::abs(load.value.value());
  for (const auto &[known, tip] : joint.tips)
    if (std::abs(known - size) <= 1e-6 * size)
      return tip;
  const std::string place = "the " + joint.role + " joint at " + load_text(load);
  context.log("Solving " + place + " with plasticity");
  Record tip;
  try {
    tip = joint.joint->plastic_tip(size, tolerance_, {context.communicator});
  } catch (const NoResultError &error) {
    tip.warn("There is no elastic-plastic J of " + place +
             ", which may be beyond its limit load. " + error.what());
  }
  return joint.tips.emplace_back(size, std::move(tip)).second;
}

void PlasticCheck::fill(const Record &level, Record &row, const Context &context) {
  for (Joint &joint : joints_) {
    const Quantity load = quantity_of(level, joint.load_key);
    const Record tip = load.value ? tip_at(joint, load, context) : Record();
    for (const std::string key : {"J_ratio", "delta_J_ratio"})
      row.set(key + "_" + joint.role, quantity_of(tip, key));
    if (const auto first = tip.number("J_ratio"), cyclic = tip.number("delta_J_ratio");
        first && cyclic) {
      const std::string numbers = fmt::format("At {}, its elastic-plastic J is {:.2f} times the "
                                              "elastic J, and its cyclic J {:.2f} times.",
                                              load_text(load), *first, *cyclic);
      if (!extend_warnings(row, yielding_in + joint.role, numbers) && *first > most_j_ratio)
        row.warn("The " + joint.role + " joint yields more widely than its elastic zone shows. " +
                 numbers);
    }
    row.copy_warnings(tip);
  }
}

void PlasticCheck::add_to(Record &lives, const Context &context) {
  const auto check = [&](const Record &level, Record &row) {
    if (joints_.empty())
      extend_warnings(row, yielding_in, "To see by how much, set Material/Law = Ramberg-Osgood.");
    fill(level, row, context);
  };
  if (lives.find("comparisons") == nullptr || lives.find("governing") == nullptr)
    return;
  std::vector<Record> &governing = lives.table("governing").rows;
  std::vector<Record> shown(governing.size());
  for (Record &comparison : lives.table("comparisons").rows)
    for (std::size_t i = 0; i < rows_of(comparison, "levels").size(); ++i) {
      Record &level = comparison.table("levels").rows[i];
      check(level, level);
      if (i >= governing.size() || governing[i].text("direction") != comparison.text("direction") ||
          governing[i].text("matching") != comparison.text("matching"))
        continue;
      check(level, governing[i]);
      for (const Entry &entry : level.entries())
        if (entry.key == "level" || entry.key == "sqrt_J" || entry.key == "load_reference" ||
            entry.key == "target_load" || entry.key.find("J_ratio_") != std::string::npos)
          shown[i].entries().push_back(entry);
    }
  if (joints_.empty())
    return;
  Table &table = lives.table("plastic_check");
  table.title = "Elastic-plastic J and cyclic J over the elastic J, at the governing loads";
  table.layout = Table::Layout::lines;
  table.digits = 3;
  table.labels = {"level"};
  table.shown = {"level",
                 "target_load",
                 "J_ratio_reference",
                 "J_ratio_target",
                 "delta_J_ratio_reference",
                 "delta_J_ratio_target"};
  table.rows = std::move(shown);
}

void PlasticCheck::amend(Record &joint) const {
  if (joints_.empty())
    return;
  for (Record &tip : joint.table("tips").rows)
    reword_warnings(tip, [](const std::string &text) {
      return replace_all(text, cure_for_yielding,
                         "The plastic check has the true J at each level.");
    });
}

void PlasticCheck::present(const Record &results, Presentation &shown) {
  if (results.find("plastic_check") == nullptr)
    return;
  shown.sources.insert(shown.sources.end(), {sources::masing_1926, sources::dowling_1976});
  shown.symbols.insert(
      shown.symbols.end(),
      {{"J_ratio_reference", "J over elastic J, reference"},
       {"J_ratio_target", "J over elastic J, target",
        "The elastic-plastic J on first loading, over the elastic J that the method uses."},
       {"delta_J_ratio_reference", "ΔJ over elastic J, reference"},
       {"delta_J_ratio_target", "ΔJ over elastic J, target",
        "The cyclic J once the cycles have settled, over the elastic J that the method uses."}});
  if (shown.answer)
    shown.answer->tables.entries().push_back(*results.find("plastic_check"));
}

} // namespace weldtip
