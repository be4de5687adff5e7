#pragma once

#include <weldtip/design_method.h>
#include <weldtip/section_stress.h>

// What the design codes say of each kind of place. The built-in design methods are written with
// these functions, and yours may be too. doc/design_codes.md has the sources.
namespace weldtip {

/// The type of a place's detail. A place without one is an `other_toe` or an `other_root`.
WeldDetail::Type type_of(const WeldPlace &place);
/// Whether the plate is thinner than 5 mm, where the notch radius of 1 mm ends (Sonsino 2009).
bool is_thin_sheet(const WeldPlace &place);
bool is_butt_weld(const WeldPlace &place);
/// Whether the place is a smooth notch, such as a hole, and so no toe of a weld.
bool is_smooth_notch(const WeldPlace &place);

/// The class that the code gives a detail for its nominal stress. It is blank if there is none.
std::string class_of(const WeldDetail &detail, const DesignCode &code);

/// The misalignment that a nominal stress must allow for, beyond what its class holds already.
Misalignment nominal_misalignment(const DesignCase &design_case);
/// The misalignment that a solved stress must allow for, beyond what the model's shape has. With
/// `has_default`, a model that is drawn straight gets the misalignment that IIW presumes.
Misalignment local_misalignment(const DesignCase &design_case, bool has_default);

/// The membrane and bending stress of the plate at a toe. They are read on two sections beside the
/// weld and extrapolated to the toe. The result is empty if the plate does not run straight there.
std::optional<SectionStress> plate_stress_at(const WeldPlace &toe, const Solution &solution);

/// Why a method for the toes and roots of arc welds does not apply. It is blank if it does.
std::string objection_unless_arc_weld(const DesignCase &design_case);

} // namespace weldtip
