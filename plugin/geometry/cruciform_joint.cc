#include "geometry/dimensions.h"
#include "geometry/weld_details.h"

#include <weldtip/geometry.h>
#include <weldtip/shape.h>

namespace weldtip {
namespace {

/// The loaded plates lie along x, on both sides of a cross plate along y. A misalignment raises the
/// right one and lowers the left one, by half of it each.
class CruciformJoint : public Geometry {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Plate thickness", 10, "mm", length_range, "Of the loaded plates.");
    section.number("Cross plate thickness", {}, "mm", length_range,
                   "If blank, that of the loaded plates.");
    section.number("Leg length", 7.071, "mm", length_range, "Of the four fillets, at 45 degrees.");
    section.number("Root length", {}, "mm", optional_length_range,
                   "2a, the unfused width. If blank, the plate's thickness. Less is partial "
                   "penetration, and 0 is full penetration.");
    section.number("Toe radius", 0, "mm", optional_length_range,
                   "Of the toes on the loaded plates. With 0 they are sharp, and have no Kt.");
    declare_misalignment(section);
    section.flag("Use symmetry", false,
                 "Whether only the right half of an aligned joint is modelled, or without bending "
                 "its upper right quarter. An assessment does that by itself, and still lists all "
                 "places.");
  }

  explicit CruciformJoint(const Parameters &section)
      : surface_(section.number("Plate thickness") / 2),
        side_(section.number_or("Cross plate thickness", 2 * surface_) / 2),
        leg_(section.number("Leg length")),
        root_(section.number_or("Root length", 2 * surface_) / 2),
        radius_(section.number("Toe radius")), axis_(read_misalignment(section, 2 * surface_) / 2),
        is_half_(section.flag("Use symmetry") && axis_ == 0) {
    require_room(section, surface_ + leg_ - root_, 2 * end(),
                 {"Root length", "Plate thickness", "Leg length"}, "the welds");
    require_room(section, leg_ - toe_shift(), 2 * end(), {"Toe radius", "Leg length"},
                 "the welds' faces");
    if (root_ > 0)
      require_room(section, 2 * root_, 2 * end(), {"Root length"}, "the root");
  }

  Model build(const Material & /*material*/, const Parameters &loading) const override {
    const NominalLoad load = nominal_load(loading, {"Nominal stress", "Bending stress"});
    const double membrane = loading.number("Nominal stress");
    const double bending = loading.number("Bending stress");
    const bool is_quarter = is_half_ && bending == 0;
    Model model = (is_half_ ? draw_right_side(is_quarter) : draw()).make_model();
    model.load = load;
    // The force runs along y = 0, midway between the plates' axes.
    model.tractions.push_back(
        {"ends", [membrane, bending, surface = surface_, axis = axis_](Point p) {
           const double right = p.x > 0 ? 1 : -1;
           const double all_bending = bending - right * 3 * membrane * axis / surface;
           return Vector{right * (membrane + all_bending * (p.y - right * axis) / surface), 0};
         }});
    if (is_quarter)
      model.symmetries.push_back({"mid-plane"});
    if (is_half_)
      model.symmetries.push_back({"centre line"});
    if (is_half_ && root_ > 0) {
      model.symmetries.front().mirrored_tips = {{"upper right", "lower right"}};
      model.symmetries.back().mirrored_tips = {{"upper right", "upper left"},
                                               {"lower right", "lower left"}};
    }
    if (!is_half_)
      pin(model, {-end(), -surface_ - axis_}, {end(), axis_ - surface_});
    else if (!is_quarter)
      model.pins.push_back({{end(), -surface_}, {0, 1}});
    for (const double right : {1, -1})
      for (const double up : {1, -1})
        if ((right > 0 || !is_half_) && (up > 0 || !is_quarter))
          describe_weld(model, right, up, membrane, bending);
    model.dimensions = dimensions();
    return model;
  }

private:
  /// Five thicknesses beyond the toes, the loaded ends no longer affect them.
  double end() const { return side_ + leg_ + toe_shift() + 10 * surface_; }
  double top() const { return surface_ + leg_ + 4 * side_ + std::abs(axis_); }
  double toe_shift() const { return radius_ * std::tan(pi / 8); }

  Shape draw() const {
    const double right = surface_ + axis_;
    const double left = surface_ - axis_;
    Shape shape;
    shape.start({end(), -left});
    for (const double s : {1, -1}) {
      const std::string half = s > 0 ? "upper " : "lower ";
      shape.line_to(s * Point{end(), right}, "ends");
      shape.line_to(s * Point{side_ + leg_, right})
          .round(radius_, half + (s > 0 ? "right" : "left"));
      shape.line_to(s * Point{side_, right + leg_}).line_to(s * Point{side_, top()});
      shape.line_to(s * Point{-side_, top()}).line_to(s * Point{-side_, left + leg_});
      shape.line_to(s * Point{-side_ - leg_, left})
          .round(radius_, half + (s > 0 ? "left" : "right"));
      shape.line_to(s * Point{-end(), left});
    }
    shape.close();
    if (root_ > 0) {
      shape.inner_crack({side_, axis_ + root_}, "upper right", {side_, axis_ - root_},
                        "lower right");
      shape.inner_crack({-side_, root_ - axis_}, "upper left", {-side_, -root_ - axis_},
                        "lower left");
    }
    return shape;
  }

  /// The right half of an aligned joint, or the upper part of that half.
  Shape draw_right_side(bool is_quarter) const {
    Shape shape;
    if (is_quarter)
      shape.start({0, 0}).line_to({end(), 0}, "mid-plane");
    else {
      shape.start({0, -top()}).line_to({side_, -top()}).line_to({side_, -surface_ - leg_});
      shape.line_to({side_ + leg_, -surface_}).round(radius_, "lower right");
      shape.line_to({end(), -surface_});
    }
    shape.line_to({end(), surface_}, "ends");
    shape.line_to({side_ + leg_, surface_}).round(radius_, "upper right");
    shape.line_to({side_, surface_ + leg_}).line_to({side_, top()}).line_to({0, top()});
    shape.close("centre line");
    if (root_ > 0 && is_quarter)
      shape.edge_crack({side_, 0}, {side_, root_}, "upper right");
    else if (root_ > 0)
      shape.inner_crack({side_, root_}, "upper right", {side_, -root_}, "lower right");
    return shape;
  }

  /// The two toes and the root of one fillet.
  void describe_weld(Model &model, double right, double up, double membrane, double bending) const {
    using Type = WeldDetail::Type;
    const std::string name =
        std::string(up > 0 ? "upper " : "lower ") + (right > 0 ? "right" : "left");
    const auto place = [&](Point p) { return Point{right * p.x, up * p.y + right * axis_}; };
    const Point toe{side_ + leg_, surface_};
    const Point other_toe{side_, surface_ + leg_};
    const double thickness = 2 * surface_;
    // From the plate's axis to the force, towards this weld.
    const double eccentricity = -right * up * axis_;

    if (radius_ > 0)
      model.toes.push_back({name, name, membrane + up * bending, Vector{0, -up}});
    model.details.push_back({name, root_ > 0 ? Type::cruciform_toe : Type::penetrated_cruciform_toe,
                             place(toe), membrane, up * bending, thickness, 2 * toe.x, 2 * side_,
                             1 + 6 * eccentricity / thickness});
    model.details.push_back(
        {name + " cross plate", Type::other_toe, place(other_toe), 0, 0, 2 * side_});
    if (root_ == 0)
      return;
    const Arc throat = throat_of({side_, root_}, toe, other_toe);
    const double height = throat.point(0.5).y;
    model.details.push_back({name, Type::cruciform_root, place(throat.from),
                             membrane * thickness / (2 * throat.length()),
                             couple_stress(up * bending, thickness, throat.length(), height),
                             thickness, 2 * toe.x, 2 * side_, 1 + eccentricity / height});
  }

  std::vector<Dimension> dimensions() const {
    const double gap = clearance(2 * std::max(end(), top()));
    const double low = axis_ - surface_;
    std::vector<Dimension> all{{"t", {end(), low}, {end(), axis_ + surface_}, {gap, 0}},
                               {"cross plate", {-side_, top()}, {side_, top()}, {0, gap}},
                               {"leg", {side_, low}, {side_ + leg_, low}, {0, -top() - low - gap}}};
    if (root_ > 0)
      all.push_back(
          {"root", {-side_, -root_ - axis_}, {-side_, root_ - axis_}, {side_ - end() - gap, 0}});
    if (axis_ != 0)
      all.push_back({"e", {-end(), surface_ - axis_}, {-end(), surface_ + axis_}, {-3 * gap, 0}});
    return all;
  }

  double surface_;
  double side_;
  double leg_;
  double root_;
  double radius_;
  /// The height of the right plate's axis.
  double axis_;
  bool is_half_;
};

WELDTIP_REGISTER_PLUGIN(
    CruciformJoint, "cruciform joint",
    "A load-carrying cruciform joint, with two root cracks unless it is fully penetrated. Its tips "
    "and toes are `upper right`, `lower left` and so on. It takes `Nominal stress`, and "
    "`Bending stress`, which stretches the upper side.");

} // namespace
} // namespace weldtip
