#pragma once

#include "field/williams_terms.h"
#include "model/tip_faces.h"

namespace weldtip {

/// Muskhelishvili's two potentials, as series in sqrt(z / radius).
struct Potentials {
  Coefficients phi;
  Coefficients psi;
};

/// The series for faces that are curved, or are shut and slide without friction. Each term is an
/// exact elastic field. Together they best match the conditions on the faces, and the displacement
/// on the circle of that radius. Its angle runs from one face to the other.
Potentials fit_between_faces(const Material &material, const TipFaces &faces, bool is_shut,
                             double radius, unsigned terms,
                             const std::function<Vector(double)> &displacement);

} // namespace weldtip
