#pragma once

#include <weldtip/material.h>
#include <weldtip/model.h>
#include <weldtip/registry.h>

namespace weldtip {

/// A plugin that describes a joint.
class Geometry : public Plugin<Geometry> {
public:
  /// `loading` is the subsection "Loading", which all geometries share.
  virtual Model build(const Material &material, const Parameters &loading) const = 0;
};

} // namespace weldtip
