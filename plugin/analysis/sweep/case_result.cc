#include "analysis/sweep/case_result.h"

#include "common/records.h"
#include "common/text.h"
#include "output/warnings.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace weldtip {
namespace {

using Value = CaseResult::Value;

/// What tells a table's rows apart, and is the same in every case.
std::vector<std::vector<std::string>> row_labels(const Table &table) {
  std::vector<std::vector<std::string>> labels;
  std::map<std::vector<std::string>, int> uses;
  for (const Record &row : table.rows) {
    std::vector<std::string> &label = labels.emplace_back();
    for (const Entry &entry : row.entries()) {
      const bool is_label = std::count(table.labels.begin(), table.labels.end(), entry.key) > 0;
      if (const auto *const text = std::get_if<std::string>(&entry.value);
          text != nullptr && is_label)
        label.push_back(*text);
      else if (const auto *const count = std::get_if<long>(&entry.value);
               count != nullptr && (is_label || &entry == &row.entries().front()))
        label.push_back(fmt::format("{} {}", entry.key, *count));
    }
    ++uses[label];
  }
  std::map<std::vector<std::string>, int> seen;
  for (std::vector<std::string> &label : labels)
    if (uses[label] > 1)
      label.push_back(std::to_string(++seen[label]));
  return labels;
}

/// Every quantity with its path. Those of the worst tip and toe come a second time, without its
/// name.
struct Flattened {
  struct Item {
    Value value;
    std::size_t depth;
    std::string place;
  };

  void add(const Record &record, const std::vector<std::string> &path, std::size_t depth,
           const std::string &place) {
    for (const Entry &entry : record.entries()) {
      std::vector<std::string> own = path;
      own.push_back(entry.key);
      if (const auto *const quantity = std::get_if<Quantity>(&entry.value))
        items.push_back(
            {{own, *quantity, !quantity->value && is_run_out(record, entry.key)}, depth, place});
      else if (const auto *const nested = std::get_if<Record>(&entry.value))
        add(*nested, own, depth + 2, place);
      else if (const auto *const table = std::get_if<Table>(&entry.value);
               table != nullptr && table->is_in_json && !table->rows.empty())
        add_rows(*table, own, depth);
    }
  }

  void add_rows(const Table &table, const std::vector<std::string> &path, std::size_t depth) {
    if (path.back() == "tips" || path.back() == "toes") {
      const Record &worst = table.rows[worst_row(table.rows)];
      add(worst, path, depth + 1, worst.text("name"));
    }
    const std::vector<std::vector<std::string>> labels = row_labels(table);
    for (std::size_t i = 0; i < labels.size(); ++i) {
      std::vector<std::string> own = path;
      own.insert(own.end(), labels[i].begin(), labels[i].end());
      add(table.rows[i], own, depth + 2, "");
    }
  }

  static bool is_run_out(const Record &record, const std::string &key) {
    return record.text("status") == "run-out" &&
           (key == "cycles" || key == "cycles_mean" || key == "repeats" || key == "cycles_lower" ||
            key == "cycles_upper");
  }

  /// Adds the least deep of the quantities that the name fits, and tells whether there are any.
  bool take(const std::string &name, CaseResult &result) const {
    const std::vector<std::string> parts = split(name, '/');
    std::vector<const Item *> found;
    for (const Item &item : items) {
      // Keys such as `T` and `t` may differ in their case alone.
      if (parts.empty() || item.value.path.back() != parts.back() ||
          !abbreviates(parts, item.value.path))
        continue;
      if (!found.empty() && item.depth < found.front()->depth)
        found.clear();
      if (found.empty() || item.depth == found.front()->depth)
        found.push_back(&item);
    }
    for (const Item *item : found) {
      result.values.push_back(item->value);
      if (result.place.empty())
        result.place = item->place;
    }
    return !found.empty();
  }

  std::string fault(const std::string &name) const {
    std::vector<std::string> keys;
    for (const Item &item : items)
      if (std::find(keys.begin(), keys.end(), item.value.path.back()) == keys.end())
        keys.push_back(item.value.path.back());
    const std::optional<std::string> guess = nearest(name, keys);
    return fmt::format("A case has no result '{}'. {}Use some of: {}.", name,
                       guess ? "Did you mean '" + *guess + "'? " : "", join(keys, ", "));
  }

  std::vector<Item> items;
};

void take_main_results(const Flattened &all, CaseResult &result) {
  const std::vector<std::vector<std::string>> choices{
      {"assessment/cycles", "assessment/cycles_mean", "assessment/utilisation"},
      {"remaining_life/cycles", "remaining_life/growth"},
      {"service/cycles", "service/repeats", "governing/cycles", "governing/F_R", "lives/cycles"},
      {"curve/slope", "curve/strength"},
      {"J", "J_elastic", "delta_J", "K_I", "K_II", "T", "mpzr_angle", "r_y", "F1", "Kt"}};
  for (const std::vector<std::string> &names : choices)
    if (result.values.empty())
      for (const std::string &name : names)
        all.take(name, result);
  if (result.values.empty())
    for (const Flattened::Item &item : all.items)
      if (item.depth <= 2)
        result.values.push_back(item.value);
}

/// A single run says this in a note, and a sweep keeps no notes.
void warn_of_elastic_estimates(const Record &results, CaseResult &result) {
  std::vector<std::string> keys;
  for (const std::string &key : split(results.text("elastic_estimates"), ','))
    if (std::any_of(result.values.begin(), result.values.end(),
                    [&](const Value &value) { return value.path.back() == key; }))
      keys.push_back(key);
  if (!keys.empty())
    result.warnings.push_back(
        {"These are elastic estimates, from the same joint and load with Hooke's law: " +
         join(keys, ", ") + "."});
}

} // namespace

CaseResult CaseResult::failure(std::size_t index, Status status, std::string reason) {
  std::replace(reason.begin(), reason.end(), '\n', ' ');
  return {index, status, {}, {}, {{std::move(reason)}}};
}

CaseResult CaseResult::select(std::size_t index, const Record &results,
                              const std::vector<std::string> &wanted) {
  CaseResult result{index};
  for (const CollectedWarning &warning : collect_warnings(results)) {
    result.warnings.push_back({warning.text, warning.message.substr(warning.text.size())});
    if (warning.is_refusal)
      result.status = Status::failed;
  }
  if (result.status == Status::failed)
    return result;

  Flattened all;
  all.add(results, {}, 0, "");
  if (wanted.empty())
    take_main_results(all, result);
  for (const std::string &name : wanted)
    if (!all.take(name, result))
      result.fault = all.fault(name);
  warn_of_elastic_estimates(results, result);
  // This too is only a note in a single run.
  if (const auto *const life = find_in<Record>(results, "remaining_life");
      life != nullptr && life->text("fracture_check") == "not checked")
    result.warnings.push_back({"This is no fracture assessment: fracture was not checked."});
  return result;
}

} // namespace weldtip
