#pragma once

#include <weldtip/solution.h>

namespace weldtip {

/// The stress on a straight section through a plate, linearised through the thickness. Its parts
/// have the same force and moment as the true stress. All are in MPa.
struct SectionStress {
  /// The mean of the normal stress.
  double membrane = 0;
  /// The linear part of the normal stress, at the surface where the section starts.
  double bending = 0;
  /// The mean of the shear stress.
  double shear = 0;

  /// The structural stress at the surface where the section starts, and at the opposite surface.
  double at_surface() const { return membrane + bending; }
  double at_opposite_surface() const { return membrane - bending; }

  /// Linearises any stress. `stress_at` takes a depth from zero to `thickness`, and returns the
  /// normal stress as x and the shear stress as y. The stress may be singular at the depth zero.
  static SectionStress of(const std::function<Vector(double depth)> &stress_at, double thickness);
  /// Linearises a solution on the section that starts at the origin of `section` and runs along
  /// its first axis. A part of the section that lies outside the body carries no stress.
  static SectionStress of(const Solution &solution, const Frame &section, double thickness);
};

/// The stress at a point, in axes that turn with the material. After a large rotation its
/// components therefore still belong to the directions of the undeformed joint.
Stress unrotated_stress(const Solution &solution, const FieldValue &value);

} // namespace weldtip
