#pragma once

#include "input/parameter_store.h"

namespace weldtip {

/// Warns of each length and stress that was read, and looks as if it were in another unit.
void warn_of_wrong_units(ParameterStore &store);

} // namespace weldtip
