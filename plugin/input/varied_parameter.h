#pragma once

#include "input/parameter_store.h"

namespace weldtip {

/// A numeric parameter that takes another value in each case of a sweep or test of a series.
struct VariedParameter {
  /// `name` is a whole path, or enough of its parts to leave one parameter below `scope`. Of
  /// several, those that were read from `store` count. Throws an InputError with the cause and the
  /// cure, which may suggest one of `other_names`.
  static VariedParameter find(const ParameterStore &store, const std::string &name,
                              const std::string &scope = "",
                              const std::vector<std::string> &other_names = {});
  /// Without their subsections, and a familiar one first.
  static std::vector<std::string> all_names(const ParameterStore &store);

  /// The statements that give it a value.
  void set(double value, const Origin &origin, std::vector<Statement> &statements) const;

  bool overlaps(const VariedParameter &other) const;
  bool was_read(ParameterStore &store) const;

  std::string unit;
  bool is_integer = false;
  /// A joint's parameter at the top level stands for that of both compared joints too.
  std::vector<std::string> paths;
};

} // namespace weldtip
