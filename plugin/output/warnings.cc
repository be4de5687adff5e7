#include "output/warnings.h"

#include "common/text.h"

#include <algorithm>

namespace weldtip {
namespace {

/// The titles of the records that have a warning, under the path of titles that leads to them.
struct Places {
  Record::Warning warning;
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;

  void add(const std::string &path, const std::string &title) {
    if (title.empty())
      return;
    if (groups.empty() || groups.back().first != path)
      groups.push_back({path, {}});
    std::vector<std::string> &titles = groups.back().second;
    if (std::find(titles.begin(), titles.end(), title) == titles.end())
      titles.push_back(title);
  }

  std::string message() const {
    std::vector<std::string> parts;
    for (const auto &[path, titles] : groups) {
      // Each place still has the warning in its own results.
      constexpr std::size_t most_named = 12;
      std::vector<std::string> named = titles;
      if (named.size() > most_named + 1) {
        named.resize(most_named);
        named.push_back("and " + std::to_string(titles.size() - most_named) + " more");
      }
      parts.push_back((path.empty() ? "" : path + ": ") + join(named, ", "));
    }
    return parts.empty() ? warning.text : warning.text + " (" + join(parts, "; ") + ")";
  }
};

void collect(const Record &record, const std::string &path, std::vector<Places> &all) {
  for (const Record::Warning &warning : record.warnings()) {
    auto places = std::find_if(all.begin(), all.end(), [&](const Places &known) {
      return known.warning.text == warning.text;
    });
    if (places == all.end())
      places = all.insert(all.end(), {warning, {}});
    places->warning.is_refusal = places->warning.is_refusal || warning.is_refusal;
    if (warning.kind == Record::Warning::Kind::note)
      places->warning.kind = warning.kind;
    places->add(path, record.title);
  }

  const std::string own_path =
      path + (path.empty() || record.title.empty() ? "" : ", ") + record.title;
  for (const Entry &entry : record.entries()) {
    if (const auto *const nested = std::get_if<Record>(&entry.value))
      collect(*nested, own_path, all);
    else if (const auto *const table = std::get_if<Table>(&entry.value))
      for (const Record &row : table->rows)
        collect(row, own_path.empty() && table->labels.empty() ? entry.key : own_path, all);
  }
}

std::vector<CollectedWarning> collect_kind(const Record &results, bool wants_notes) {
  std::vector<Places> all;
  collect(results, "", all);
  std::stable_partition(all.begin(), all.end(),
                        [](const Places &places) { return places.warning.is_refusal; });
  std::vector<CollectedWarning> found;
  for (const Places &places : all)
    if (is_note(places.warning) == wants_notes)
      found.push_back({places.warning.text, places.message(), places.warning.is_refusal});
  return found;
}

} // namespace

bool is_note(const Record::Warning &warning) {
  return warning.kind == Record::Warning::Kind::note && !warning.is_refusal;
}

std::vector<CollectedWarning> collect_warnings(const Record &results) {
  return collect_kind(results, false);
}

std::vector<CollectedWarning> collect_notes(const Record &results) {
  return collect_kind(results, true);
}

bool has_refusal(const Record &results) {
  const std::vector<CollectedWarning> warnings = collect_warnings(results);
  return !warnings.empty() && warnings.front().is_refusal;
}

} // namespace weldtip
