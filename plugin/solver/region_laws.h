#pragma once

#include <weldtip/model.h>
#include <weldtip/parameters.h>

namespace weldtip {

/// What a deck that is run takes from the subsection "Material". It has its own elastic constants.
/// Left unread, any that are set draw a warning.
Material material_for_deck(const Parameters &section);

/// Settles between the laws of a deck and that of `base`, which material_for_deck() gave.
void settle_laws_of_deck(const Parameters &section, const Material &base, Model &model);

/// Warns of a region that stays elastic unasked, and of a curve that belies its yield strength.
void check_laws(const Parameters &joint, const Material &base, const Model &model);

/// The same model with Hooke's law throughout. `base` is the subsection "Material" as it was read.
Model with_hookes_law(Model model, const Material &base);

} // namespace weldtip
