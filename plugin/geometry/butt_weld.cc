#include "geometry/dimensions.h"
#include "geometry/welded_plate.h"
#include "meshing/outline/sites.h"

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
    declare_misalignment(section);
  }

  explicit ButtWeld(const Parameters &section)
      : WeldedPlate(section, section.flag("Both sides")),
        half_width_(section.number_or("Cap width", thickness_) / 2) {
    offset_ = read_misalignment(section, thickness_);
    read_length("Cap width");
    require_room(section, shoulder({{half_width_, 0}, angle_}, 1).x, 2 * end_,
                 {"Toe radius", "Cap width"}, "the cap");
    if (!(std::min(flank(1).angle, flank(-1).angle) >= to_radians(1)))
      section.fail({"Misalignment", "Cap width", "Toe angle"},
                   "The cap is too flat to rise above the higher plate.",
                   "Widen the cap, or make its toe angle larger.");
    if (offset_ != 0 && std::max(flank(1).angle, flank(-1).angle) > pi / 2)
      section.fail({"Misalignment", "Toe angle"}, "The tilted cap overhangs the lower plate.",
                   "Make the toe angle smaller.");
  }

private:
  double half_width() const final { return half_width_; }
  double height() const final { return half_width_ * std::tan(angle_ / 2) + std::abs(offset_); }

  /// Where a toe's arc goes over into the cap's.
  Point shoulder(const Flank &flank, double side) const {
    return {side * (side * flank.toe.x + toe_shift(flank.angle) - radius_ * std::sin(flank.angle)),
            flank.toe.y + radius_ * (1 - std::cos(flank.angle))};
  }

  /// A misalignment tilts the cap's circle with the line between its toes. Each toe's circle then
  /// touches that circle and its own plate.
  Flank flank(double side) const final {
    if (offset_ == 0)
      return {{side * half_width_, 0}, angle_};
    const Vector half_chord{half_width_, offset_ / 2};
    const auto [x, y] = shoulder({{norm(half_chord), 0}, angle_}, 1);
    const Point centre =
        Frame({0, offset_ / 2}, normalized(half_chord)).global_point({0, y - x / std::tan(angle_)});
    const double reach = x / std::sin(angle_) + radius_;
    const double level = side > 0 ? offset_ : 0;
    // Past the tilt at which the cap only touches the higher plate, there is no toe.
    if (side * std::atan2(half_chord.y, half_chord.x) >= angle_)
      return {{side * half_width_, level}, 0};
    const double angle = std::acos(std::min(1.0, (level + radius_ - centre.y) / reach));
    return {{centre.x + side * (reach * std::sin(angle) - toe_shift(angle)), level}, angle};
  }

  void draw_side(Shape &shape, bool is_lower) const final {
    const Frame side = frame(is_lower);
    const Flank right = flank(1);
    const Flank left = flank(-1);
    const Point first{right.toe.x + toe_shift(right.angle), right.toe.y};
    const Point last{left.toe.x - toe_shift(left.angle), left.toe.y};
    const Point from = shoulder(right, 1);
    const Point to = shoulder(left, -1);
    const double cap_radius = (from.x - to.x) / (std::sin(right.angle) + std::sin(left.angle));
    const double middle = offset_ == 0 ? 0 : from.x - cap_radius * std::sin(right.angle);
    const Point centre{middle, from.y - (from.x - middle) / std::tan(right.angle)};
    const auto arc = [&](Point point, Point about, const std::string &name) {
      shape.arc_to(side.global_point(point), side.global_point(about), name);
    };

    const std::string cap = is_lower ? "seat" : "";
    shape.line_to(side.global_point(first));
    if (radius_ > 0)
      arc(from, first + Vector{0, radius_}, place_name(is_lower, 1));
    // One arc must stay well short of half a turn.
    if (angle_ > to_radians(80))
      arc(centre + Vector{0, cap_radius}, centre, cap);
    arc(to, centre, cap);
    if (radius_ > 0)
      arc(last, last + Vector{0, radius_}, place_name(is_lower, -1));
    shape.line_to(side.global_point({-end_, 0}));
  }

  WeldDetail toe_detail() const final {
    return {"",
            has_both_sides_ ? WeldDetail::Type::butt_toe : WeldDetail::Type::one_sided_butt_toe,
            {}};
  }

  void describe(Model &model, const PlateStress &stress, double gap) const final {
    model.dimensions.push_back({"cap", {-half_width_, 0}, {half_width_, 0}, {0, height() + gap}});
    if (offset_ != 0)
      model.dimensions.push_back({"e", {-end_, 0}, {-end_, offset_}, {-gap, 0}});
    if (has_both_sides_)
      return;
    WeldDetail root{"root",
                    WeldDetail::Type::butt_root,
                    {0, offset_ / 2 - thickness_},
                    stress.membrane,
                    -stress.bending,
                    thickness_,
                    2 * half_seat(),
                    0,
                    1 + 3 * std::abs(offset_) / thickness_};
    // The underside ramps from one plate to the other. A steep ramp has a toe at the higher plate.
    if (std::atan2(std::abs(offset_), 2 * half_seat()) >= flattest_toe) {
      const double side = offset_ > 0 ? 1 : -1;
      WeldDetail &toe = model.details.emplace_back(root);
      toe.name = place_name(true, -side);
      toe.type = WeldDetail::Type::one_sided_butt_toe;
      toe.position = {side * half_seat(), std::max(offset_, 0.0) - thickness_};
    }
    // Under three-point bending, the moment is larger in the middle than at the toes.
    root.bending_stress -= 3 * stress.force * half_width_ / (thickness_ * thickness_);
    model.details.push_back(root);
  }

  double half_width_;
};

WELDTIP_REGISTER_PLUGIN(
    ButtWeld, "butt weld",
    "A plate with a circular weld cap. Its toes are `right` and `left`, and a weld from one side "
    "has the `root`. It takes "
    "`Nominal stress`, `Bending stress`, and `Transverse force` under the weld for three-point "
    "bending.");

} // namespace
} // namespace weldtip
