#pragma once

#include "output/display.h"

namespace weldtip {

/// What a reader wants first.
struct Answer {
  std::string headline;
  /// What the headline is, and is not.
  std::string detail;
  /// The table that it comes from, if it is one of several.
  Record tables = {};
};

Answer find_answer(const Record &results);

} // namespace weldtip
