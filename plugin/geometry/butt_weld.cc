#include "geometry/dimensions.h"
#include "geometry/welded_plate.h"

namespace weldtip {
namespace {

class ButtWeld : public WeldedPlate {
public:
  static void declare_parameters(const Declarations &section) {
    declare_plate(section, 30, 1);
    section.number("Cap width", {}, "mm", length_range,
                   "Between the unrounded toes. If blank, the plate's thickness.");
    section.flag(
        "Both sides", true,
        "Whether the lower side has a cap too, with the toes `lower right` and `lower left`.");
  }

  explicit ButtWeld(const Parameters &section)
      : WeldedPlate(section),
        half_width_(section.optional_number("Cap width").value_or(thickness_) / 2),
        has_both_sides_(section.flag("Both sides")) {
    check_length(section, "Cap width");
    require_room(section, shoulder().x, 2 * end_, {"Toe radius", "Cap width"}, "the cap");
  }

private:
  double half_width() const final { return half_width_; }

  /// Where the right toe's arc goes over into the cap's.
  Point shoulder() const {
    return {half_width_ + toe_shift() - radius_ * std::sin(angle_),
            radius_ * (1 - std::cos(angle_))};
  }

  /// The lower side is the upper one turned about the plate's centre.
  void draw_cap(Shape &shape, const Frame &side, const std::string &first,
                const std::string &second) const {
    const double toe = half_width_ + toe_shift();
    const auto [x, y] = shoulder();
    shape.line_to(side.global_point({toe, 0}));
    if (radius_ > 0)
      shape.arc_to(side.global_point({x, y}), side.global_point({toe, radius_}), first);
    shape.arc_to(side.global_point({-x, y}), side.global_point({0, y - x / std::tan(angle_)}),
                 side.origin().y < 0 ? "seat" : "");
    if (radius_ > 0)
      shape.arc_to(side.global_point({-toe, 0}), side.global_point({-toe, radius_}), second);
    shape.line_to(side.global_point({-end_, 0}));
  }

  void draw_top(Shape &shape) const override { draw_cap(shape, {{0, 0}, {1, 0}}, "right", "left"); }

  bool draw_bottom(Shape &shape) const override {
    if (!has_both_sides_)
      return WeldedPlate::draw_bottom(shape);
    draw_cap(shape, {{0, -thickness_}, {-1, 0}}, "lower left", "lower right");
    return true;
  }

  double half_width_;
  bool has_both_sides_;
};

WELDTIP_REGISTER_PLUGIN(
    ButtWeld, "butt weld",
    "A plate with a circular weld cap. Its toes are `right` and `left`. It takes "
    "`Nominal stress`, `Bending stress`, and `Transverse force` under the weld for three-point "
    "bending.");

} // namespace
} // namespace weldtip
