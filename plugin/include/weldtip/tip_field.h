#pragma once

#include <weldtip/tensors.h>

namespace weldtip {

/// The stress around a crack tip, in the tip frame: x1 points from the tip along the ligament, and
/// angles, in radians, run anticlockwise from it to the crack faces at plus and minus pi.
class TipField {
public:
  virtual ~TipField() = default;

  /// Under the load that was solved for. The radius lies between zero and reach().
  virtual Stress stress(double radius, double angle) const = 0;
  /// How far the ray at `angle` runs before it leaves the material.
  virtual double reach(double angle) const = 0;
  /// The radius of the largest disc that holds only elastically equal material and this crack's
  /// faces, as far as those have no corner.
  virtual double clearance() const = 0;
};

} // namespace weldtip
