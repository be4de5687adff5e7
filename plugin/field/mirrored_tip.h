#pragma once

#include <weldtip/model.h>
#include <weldtip/solution.h>

namespace weldtip {

/// The tip `image`, from the solved tip that it mirrors.
Tip mirror_image(const Tip &original, const CrackTip &image);

} // namespace weldtip
