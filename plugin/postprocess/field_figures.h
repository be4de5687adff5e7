#pragma once

#include <weldtip/presentation.h>

namespace weldtip {

/// The mesh and stress of a solved joint, as a whole and at its worst place. None without the plot
/// "solution".
std::vector<Figure> field_figures(const Record &results);

/// The words of a caption for the load that a field belongs to: "a load of 80 MPa".
std::string drawn_load_text(const Record &results);

} // namespace weldtip
