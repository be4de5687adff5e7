#pragma once

#include <weldtip/presentation.h>

// With plasticity, some results are still those of the elastic field. A joint's text
// "elastic_estimates" lists their keys.
namespace weldtip {

/// An elastic J that the true one is more than this multiple of is no estimate of it, whatever the
/// size of the elastic zone. It is 12 % in sqrt(J), and about a third of a life.
inline constexpr double most_j_ratio = 1.25;

/// Ends a warning that small-scale yielding is over, unless a number can.
inline constexpr const char *cure_for_yielding =
    "To see how far the true J is from the elastic one, set Material/Law = Ramberg-Osgood in a "
    "single joint or a joint comparison.";

/// Of the computed quantities of a joint, its tips and its toes, each once.
std::vector<std::string> computed_keys(const Record &joint);

void mark_as_elastic_estimate(const std::string &key, Record &joint);
bool has_elastic_estimates(const Record &joint);

/// Says so in the headings of the report's tables.
void mark_elastic_symbols(const Record &joint, std::vector<Symbol> &symbols);

} // namespace weldtip
