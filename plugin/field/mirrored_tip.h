#pragma once

#include <weldtip/solution.h>

namespace weldtip {

/// The tip of that name and frame, from the solved tip that it mirrors.
Tip mirror_image(const Tip &original, const std::string &name, const Frame &frame);

} // namespace weldtip
