#pragma once

#include <weldtip/parameters.h>

// The load is declared once, under "Loading". Release 0.3.0 declared it in the subsection of each
// analysis, and those names are aliases.
namespace weldtip {

/// Call it once all subsections are declared.
void declare_load_aliases(const Declarations &file, ParameterStore &store);

/// Gives the subsection "Loading" what the user wrote under its aliases in the subsection
/// `analysis`, and returns it. The aliases of other analyses stay unused.
Parameters loading_of(const Parameters &file, const std::string &analysis);

/// Whether a parameter of "Loading" says how the load changes in time, and not how large it is.
bool describes_cycles(const std::string &name);

} // namespace weldtip
