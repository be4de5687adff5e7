#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// The same model with every load and prescribed displacement times a factor. Its nominal load and
/// the nominal stresses of its toes and details follow.
Model with_load_times(Model model, double factor);

} // namespace weldtip
