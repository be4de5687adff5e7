#pragma once

#include "input/parameter_store.h"

#include <string>

namespace weldtip {

/// A parameter file with every value that was read or set. It needs no other parameter file.
std::string used_parameters(const ParameterStore &store);

/// The reference of all parameters, in Markdown.
std::string parameter_reference(const ParameterStore &store);

} // namespace weldtip
