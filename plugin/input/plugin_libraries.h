#pragma once

#include "input/parameter_file.h"

namespace weldtip {

inline constexpr const char *plugin_libraries_name = "Plugin libraries";

/// Loads the libraries that the statements name, and those of the joints' own files. It must come
/// before any parameter is declared. Returns their absolute paths, and throws an InputError.
std::vector<std::string> load_plugin_libraries(const std::vector<Statement> &statements);

} // namespace weldtip
