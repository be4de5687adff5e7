#pragma once

#include <weldtip/geometry.h>
#include <weldtip/shape.h>

namespace weldtip {

/// The base of the plates with a weld on them, in tension and bending. The plate lies between
/// y = -thickness and 0, and the weld is centred on x = 0. Its upper toes are "right" and "left".
class WeldedPlate : public Geometry {
public:
  static void declare_plate(const Declarations &section, double toe_angle, double toe_radius);

  Model build(const Material &material, const Parameters &loading) const final;

protected:
  explicit WeldedPlate(const Parameters &section);

  /// How far rounding moves the start of a toe beyond the sharp corner.
  double toe_shift() const { return radius_ * std::tan(angle_ / 2); }
  /// Call it once the weld's own dimensions are read.
  void check_length(const Parameters &section, const std::string &width_name) const;

  /// Goes on from the plate's lower left end to its lower right one, and tells whether it has toes.
  /// The transverse force pushes on its piece "seat".
  virtual bool draw_bottom(Shape &shape) const;

  double thickness_;
  double end_;
  double angle_;
  double radius_;

private:
  /// From the middle to where the weld's face, drawn straight, meets the plate.
  virtual double half_width() const = 0;
  /// Goes on from the plate's upper right end to its upper left one.
  virtual void draw_top(Shape &shape) const = 0;

  double crack_;
  double crack_angle_;
};

} // namespace weldtip
