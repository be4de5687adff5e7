#pragma once

#include "model/hardening_curve.h"

#include <weldtip/material.h>
#include <weldtip/parameters.h>

namespace weldtip {

/// Fills a subsection "Material".
void declare_material(const Declarations &material);

/// Reads a subsection "Material".
Material read_material(const Parameters &section);

/// Only its law, which is null if it is linear. Equal parameters give the same pointer, so that
/// equal materials compare equal.
const MaterialLaw *read_law(const Parameters &section);

/// The law that a subsection with these valid curves would give.
const MaterialLaw *ramberg_osgood_law(const HardeningCurve &curve,
                                      const std::optional<HardeningCurve> &cyclic = {});

/// The stress at which the material's law leaves the plastic strain `proof_strain`, in MPa. It is
/// empty if the law stays elastic.
std::optional<double> proof_stress(const Material &material);

} // namespace weldtip
