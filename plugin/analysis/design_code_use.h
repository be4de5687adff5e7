#pragma once

#include <weldtip/parameters.h>
#include <weldtip/results.h>

#include <set>

// What an assessment and a service life on a design curve have in common.
namespace weldtip {

/// The sentence with which every answer by a design code ends.
inline constexpr const char *uncertified_text =
    " Weldtip's constants are not certified: check them against your edition of the code.";

/// IIW and Eurocode 3 limit the range of the nominal stress to this multiple of the yield strength.
inline constexpr double widest_range_over_yield = 1.5;

/// Warns if a nominal stress with this largest range and peak is outside the codes' curves, which
/// are for joints that stay elastic. Returns whether it has warned.
bool warn_beyond_elastic_range(double range, double peak, double yield_strength, Record &results);

/// Marks `Residual stress` and each of the `Constants` in a subsection as unused, unless the code
/// has consulted it for a result. The flags say whether any result is for ranges that are all
/// equal, and for ranges that vary.
void mark_unused_constants(const Parameters &file, const std::string &section,
                           std::set<std::string> consulted, bool has_constant_range,
                           bool has_variable_range);

} // namespace weldtip
