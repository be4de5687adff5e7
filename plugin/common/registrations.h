#pragma once

#include <string>
#include <vector>

namespace weldtip {

/// What plugins have done since this was last reset. They register while their library loads, where
/// nothing may throw, so the loader looks here afterwards.
struct Registrations {
  unsigned count = 0;
  bool has_other_interface = false;
  std::vector<std::string> repeated;
};

Registrations &registrations();

/// Whether the postprocessor of that name is Weldtip's own, and not a user's.
bool is_built_in_postprocessor(const std::string &name);

} // namespace weldtip
