#include "geometry/dimensions.h"
#include "geometry/welded_plate.h"

namespace weldtip {
namespace {

class FilletTJoint : public WeldedPlate {
public:
  static void declare_parameters(const Declarations &section) {
    declare_plate(section, 45, 0.5);
    section.number("Attachment thickness", {}, "mm", length_range, "If blank, the plate's.");
    section.number("Attachment height", {}, "mm", length_range,
                   "If blank, two of its thicknesses above the weld.");
    section.number("Leg length", {}, "mm", length_range,
                   "Along the plate, to the unrounded toe. If blank, half the plate's thickness.");
  }

  explicit FilletTJoint(const Parameters &section)
      : WeldedPlate(section),
        side_(section.optional_number("Attachment thickness").value_or(thickness_) / 2),
        leg_(section.optional_number("Leg length").value_or(thickness_ / 2)),
        rise_(leg_ * std::tan(angle_)),
        height_(section.optional_number("Attachment height").value_or(rise_ + 4 * side_)) {
    check_length(section, "Leg length");
    require_room(section, height_ - rise_, 2 * end_,
                 {"Attachment height", "Leg length", "Toe angle"}, "the attachment above the weld");
    require_room(section, norm({leg_, rise_}) - toe_shift(), 2 * end_, {"Toe radius", "Leg length"},
                 "the weld's face");
  }

private:
  double half_width() const final { return side_ + leg_; }

  void draw_top(Shape &shape) const override {
    shape.line_to({half_width(), 0}).round(radius_, "right");
    shape.line_to({side_, rise_})
        .line_to({side_, height_})
        .line_to({-side_, height_})
        .line_to({-side_, rise_});
    shape.line_to({-half_width(), 0}).round(radius_, "left").line_to({-end_, 0});
  }

  double side_;
  double leg_;
  double rise_;
  double height_;
};

WELDTIP_REGISTER_PLUGIN(
    FilletTJoint, "fillet T-joint",
    "A plate with an unloaded, fully welded attachment on one side. Its toes are "
    "`right` and `left`. It takes `Nominal stress`, `Bending stress`, and `Transverse force` under "
    "the weld for three-point bending.");

} // namespace
} // namespace weldtip
