#pragma once

#include <weldtip/model.h>
#include <weldtip/presentation.h>

namespace weldtip {

/// The answer, figures and symbols of the record "remaining_life" of cracks that grow along their
/// paths. `model` is the joint before they do.
void present_paths(const Record &life, const Model &model, Presentation &shown);

} // namespace weldtip
