#pragma once

#include <weldtip/field.h>
#include <weldtip/material.h>
#include <weldtip/plastic_zone.h>
#include <weldtip/tip_field.h>

#include <memory>
#include <string>
#include <vector>

namespace weldtip {

/// A quadrature point near a tip, in the tip frame.
struct TipSample {
  Point position;
  Gradient gradient;
  Stress stress;
  double area = 0;
};

/// The domain of a domain integral: the weight q = (1 - r^2 / radius^2)^4 falls from one at the
/// tip to zero at `radius`.
struct Ring {
  double radius = 0;

  Vector weight_gradient(Point position) const {
    const double rest = 1 - dot(position, position) / (radius * radius);
    return rest > 0 ? (-8 * rest * rest * rest / (radius * radius)) * position : Vector{};
  }
};

/// One crack tip, and what all integrals and plastic-zone quantities need of it.
struct Tip {
  std::string name;
  Frame frame;
  std::shared_ptr<const TipField> field;
  /// The largest first. All lie within the tip's clearance.
  std::vector<Ring> rings;
  /// One quadrature rule that serves every ring.
  std::vector<TipSample> samples;
};

/// A solved joint as a postprocessor sees it: whole, whatever its symmetry and the MPI ranks.
struct Solution {
  Material material;
  YieldRule yield_rule;
  std::shared_ptr<const Field> field;
  std::vector<Tip> tips;
};

} // namespace weldtip
