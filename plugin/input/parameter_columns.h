#pragma once

#include "input/table_file.h"
#include "input/varied_parameter.h"

namespace weldtip {

/// The columns of a table of specimens: those that name a parameter, and those that label a row.
/// Any other is refused, as a misspelt one would leave its parameter silently unchanged.
struct ParameterColumns {
  struct Column {
    std::size_t index;
    VariedParameter parameter;
  };

  /// Declares "Label columns".
  static void declare_parameters(const Declarations &section);
  static bool is_label(const Parameters &section, const std::string &heading);

  /// The columns `taken` have another use, under one of `known` names. See VariedParameter::find()
  /// for `store` and `scope`.
  ParameterColumns(const TableFile &table, const Parameters &section, const ParameterStore &store,
                   const std::string &scope, const std::vector<std::size_t> &taken = {},
                   const ColumnNames &known = {});

  std::vector<Column> parameters;
  std::vector<std::size_t> labels;
};

} // namespace weldtip
