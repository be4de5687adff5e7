#include "postprocess/elastic_estimates.h"

#include "common/records.h"
#include "common/text.h"

#include <algorithm>

namespace weldtip {

std::vector<std::string> computed_keys(const Record &joint) {
  std::vector<std::string> keys;
  const auto add = [&](const Record &record) {
    for (const Entry &entry : record.entries())
      if (const auto *const quantity = std::get_if<Quantity>(&entry.value);
          quantity != nullptr && quantity->is_computed &&
          std::find(keys.begin(), keys.end(), entry.key) == keys.end())
        keys.push_back(entry.key);
  };
  add(joint);
  for (const char *places : {"tips", "toes"})
    for (const Record &row : rows_of(joint, places))
      add(row);
  return keys;
}

void mark_as_elastic_estimate(const std::string &key, Record &joint) {
  const std::string known = joint.text("elastic_estimates");
  joint.set_text("elastic_estimates", known.empty() ? key : known + ", " + key);
}

bool has_elastic_estimates(const Record &joint) { return !joint.text("elastic_estimates").empty(); }

void mark_elastic_symbols(const Record &joint, std::vector<Symbol> &symbols) {
  for (const std::string &key : split(joint.text("elastic_estimates"), ',')) {
    // The last symbol of a key is the one that counts.
    const auto known = std::find_if(symbols.rbegin(), symbols.rend(),
                                    [&](const Symbol &symbol) { return symbol.key == key; });
    Symbol marked = known == symbols.rend() ? Symbol{key, replace_all(key, "_", " ")} : *known;
    marked.heading += " (elastic)";
    symbols.push_back(marked);
  }
}

} // namespace weldtip
