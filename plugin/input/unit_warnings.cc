#include "input/unit_warnings.h"

#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace weldtip {
namespace {

bool ends_in(const std::string &name, std::initializer_list<std::string_view> words) {
  const std::string folded = fold(name);
  const std::string_view last = std::string_view(folded).substr(folded.rfind(' ') + 1);
  return std::find(words.begin(), words.end(), last) != words.end();
}

/// Null if the size is a likely one.
const char *doubt(const ParameterStore::Parameter &parameter, double size) {
  const std::string &name = parameter.name;
  if (parameter.unit == "mm" && parameter.section.find("Geometry") != std::string::npos) {
    const bool is_plate = ends_in(name, {"thickness", "width", "height", "spacing"});
    if (size < (is_plate ? 0.1 : 0.01) &&
        (is_plate || ends_in(name, {"length", "distance", "radius"})))
      return "this is very small for a welded joint. The unit is mm, not m.";
    if (size > 500 && ends_in(name, {"thickness"}))
      return "this is very thick for a welded joint. The unit is mm.";
  }
  // The material has checks of its own.
  if (parameter.unit != "MPa" || name == "Young's modulus" || name == "Yield strength")
    return nullptr;
  if (size > 2e4)
    return "no metal bears this. The unit is MPa, not Pa.";
  return size < 5 && ends_in(name, {"strength"}) ? "no structural metal has this. The unit is MPa."
                                                 : nullptr;
}

} // namespace

void warn_of_wrong_units(ParameterStore &store) {
  for (const ParameterStore::Parameter &parameter : store.parameters())
    if (parameter.is_read && parameter.origin)
      for (const std::string &item : split(parameter.value, ','))
        if (const double size = std::abs(parse_number(item).value_or(0)); size > 0)
          if (const char *const text = doubt(parameter, size))
            store.warn(fmt::format("{} = {}: {}", parameter.path(), parameter.value, text));
}

} // namespace weldtip
