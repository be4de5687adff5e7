#pragma once

#include <weldtip/parameters.h>

#include <fmt/core.h>

namespace weldtip {

/// Fails unless a length that follows from the named parameters is positive, and large enough
/// beside a body of the given size: slenderer cells would lose the solution to round-off.
inline void require_room(const Parameters &section, double length, double body,
                         const std::vector<std::string> &names, const std::string &what) {
  if (length <= 0)
    section.fail(names, "These dimensions leave nothing of " + what + ".", "Change one of them.");
  if (length < 1e-5 * body)
    section.fail(
        names,
        fmt::format("At {:g} mm, {} is too small beside the body to be meshed.", length, what),
        fmt::format("Make it at least {:g} mm. Lengths are in mm.", 1e-5 * body));
}

} // namespace weldtip
