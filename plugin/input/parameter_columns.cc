#include "input/parameter_columns.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

void ParameterColumns::declare_parameters(const Declarations &section) {
  section.text("Label columns", "name, specimen, block, id, note",
               "The headings of the table's columns that only label a row.");
}

bool ParameterColumns::is_label(const Parameters &section, const std::string &heading) {
  const std::vector<std::string> labels = section.texts("Label columns");
  return std::any_of(labels.begin(), labels.end(), [&](const std::string &label) {
    return fold_loosely(label) == fold_loosely(heading);
  });
}

ParameterColumns::ParameterColumns(const TableFile &table, const Parameters &section,
                                   const ParameterStore &store, const std::string &scope,
                                   const std::vector<std::size_t> &taken,
                                   const ColumnNames &known) {

  for (std::size_t column = 0; column < table.headings().size(); ++column) {
    const std::string &name = table.headings()[column].name;
    if (std::count(taken.begin(), taken.end(), column) > 0 || table.is_blank(column))
      continue;
    // A data frame's index has no heading.
    if (name.empty() && column == 0)
      continue;
    if (is_label(section, name)) {
      labels.push_back(column);
      continue;
    }
    try {
      parameters.push_back({column, VariedParameter::find(store, name, scope, known)});
    } catch (const InputError &error) {
      table.fail_header(error.what() + std::string(" Or list it in Label columns."));
    }
    for (std::size_t earlier = 0; earlier + 1 < parameters.size(); ++earlier)
      if (parameters[earlier].parameter.overlaps(parameters.back().parameter))
        table.fail_header(fmt::format("Two columns set '{}'. Remove one.", name));
  }
}

} // namespace weldtip
