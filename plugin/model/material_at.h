#pragma once

#include <weldtip/model.h>

namespace weldtip {

/// The material at a point in the body or on its outline, which may lie in a mirror image of the
/// model. The nearest cell decides. Where materials meet, the result is the one with the lowest
/// Young's modulus, and among those the one with the lowest yield strength.
///
/// `base` is the material of the subsection "Material". Model::material takes its place if set.
Material material_at(const Model &model, const Material &base, Point position);

} // namespace weldtip
