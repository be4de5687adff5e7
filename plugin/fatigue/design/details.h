#pragma once

#include <weldtip/design_method.h>
#include <weldtip/section_stress.h>

// What the design codes say of each kind of detail. doc/design_codes.md has the sources.
namespace weldtip {

/// The citation of a code.
std::string code_source(const DesignCode &code);

/// Without a detail, a place is of the type `other_toe` or `other_root`.
WeldDetail::Type type_of(const WeldPlace &place);
bool is_root(WeldDetail::Type type);
/// Whether it is thinner than 5 mm, where the usual notch radius of 1 mm ends (Sonsino 2009).
bool is_thin_sheet(const WeldPlace &place);
bool is_butt_weld(const WeldPlace &place);
/// Whether it is a smooth notch, such as a hole, and so no toe of a weld.
bool is_smooth_notch(const WeldPlace &place);

/// The class that the code gives a detail for its nominal stress. It is blank if there is none.
std::string class_of(const WeldDetail &detail, const DesignCode &code);

/// The factor on a nominal stress, for the misalignment that its class does not hold already.
DesignFactor nominal_misalignment(const DesignCase &own);
/// The factor on a stress from the model. `has_default` gives an ideal model the one that IIW asks
/// for.
DesignFactor local_misalignment(const DesignCase &own, bool has_default);

/// Why a method for the toes and roots of arc welds does not apply. It is blank if it does.
std::string objection_unless_arc_weld(const DesignCase &own);

} // namespace weldtip
