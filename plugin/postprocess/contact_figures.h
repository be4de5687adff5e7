#pragma once

#include <weldtip/presentation.h>

namespace weldtip {

/// Adds the pressure and the opening along the cracks, and the touching parts on the joint, from
/// the tables of the postprocessor "contact".
void add_contact_figures(const Record &results, Presentation &shown);

} // namespace weldtip
