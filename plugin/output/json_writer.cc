#include "output/warnings.h"
#include "output/writers.h"

#include <weldtip/version.h>

#include <nlohmann/json.hpp>

namespace weldtip {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

Json number_or_null(const std::optional<double> &value) {
  return value && std::isfinite(*value) ? Json(*value) : Json();
}

/// Adds the record's keys to `object`, and their units to `units` under the same keys.
void convert(const Record &record, Json &object, Json &units);

Json convert_nested(const Record &record, Json &units) {
  Json object = Json::object();
  convert(record, object, units);
  // Readers of release 0.2.0 look for this key where its warnings have become notes.
  if (!record.warnings().empty())
    object["warnings"] = Json::array();
  for (const Record::Warning &warning : record.warnings())
    object[is_note(warning) ? "notes" : "warnings"].push_back(warning.text);
  return object;
}

void convert(const Record &record, Json &object, Json &units) {
  Json errors = Json::object();
  for (const auto &[key, value] : record.entries()) {
    if (const auto *const quantity = std::get_if<Quantity>(&value)) {
      object[key] = number_or_null(quantity->value);
      units[key] = quantity->unit;
      if (quantity->is_computed)
        errors[key] = quantity->value ? number_or_null(quantity->error) : Json();
    } else if (const auto *const text = std::get_if<std::string>(&value))
      object[key] = *text;
    else if (const auto *const flag = std::get_if<bool>(&value))
      object[key] = *flag;
    else if (const auto *const count = std::get_if<long>(&value))
      object[key] = *count;
    else if (const auto *const nested = std::get_if<Record>(&value))
      object[key] = convert_nested(*nested, units[key]);
    else if (const auto *const table = std::get_if<Table>(&value);
             table != nullptr && table->is_in_json) {
      Json &rows = object[key] = Json::array();
      for (const Record &row : table->rows)
        rows.push_back(convert_nested(row, units[key]));
    }
  }
  if (!errors.empty())
    object["error"] = errors;
}

} // namespace

std::string json_text(const Record &results, const std::vector<std::string> &files) {
  Json object{{"format", format_version},
              {"version", version},
              {"trustworthy", !has_refusal(results)},
              {"warnings", Json::array()},
              {"notes", Json::array()}};
  for (const CollectedWarning &warning : collect_warnings(results))
    object["warnings"].push_back(warning.message);
  for (const CollectedWarning &note : collect_notes(results))
    object["notes"].push_back(note.message);
  Json units = Json::object();
  convert(results, object, units);
  object["units"] = units;
  object["files"] = files;
  return object.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

bool is_of_finished_run(const std::string &json) {
  const Json object = Json::parse(json, nullptr, false);
  return object.is_object() && object.contains("format") && !object.contains("interrupted");
}

std::vector<std::string> listed_files(const std::string &json) {
  const Json object = Json::parse(json, nullptr, false);
  std::vector<std::string> names;
  if (object.is_object() && object.contains("format") && object.contains("files"))
    for (const Json &name : object["files"])
      if (name.is_string())
        names.push_back(name.get<std::string>());
  return names;
}

} // namespace weldtip
