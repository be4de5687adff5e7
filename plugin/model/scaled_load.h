#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// The same model with every load and prescribed displacement times a factor. Its nominal load and
/// the nominal stresses of its toes and details follow.
Model with_load_times(Model model, double factor);

/// The load of a model, as a load case for another model with the same boundaries.
LoadCase load_case_of(const Model &model);
/// The same body under a load case in place of its own load.
Model with_load_case(Model model, const LoadCase &load_case);

} // namespace weldtip
