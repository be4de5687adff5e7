#pragma once

#include <weldtip/material_law.h>

namespace weldtip {

/// A material's law for the cells under a point force or a held point.
///
/// A true point sinks into a yielding material without limit, whereas a real roller spreads its
/// force as it indents. So beyond a von Mises strain of 3 %, this law adds the elastic stiffness
/// against shear. Below that, it is the material's own.
class IndentedLaw : public MaterialLaw {
public:
  /// That law must outlive it.
  explicit IndentedLaw(const MaterialLaw &own) : own_(own) {}

  Response respond(const Material &material, const Strain &strain) const override;

private:
  const MaterialLaw &own_;
};

} // namespace weldtip
