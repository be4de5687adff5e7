#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// Throws an InputError, with the cause and the cure, if the model cannot be solved as it stands.
void check_model(const Model &model);

} // namespace weldtip
