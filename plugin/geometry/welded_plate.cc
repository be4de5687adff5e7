#include "geometry/welded_plate.h"

#include "geometry/dimensions.h"

namespace weldtip {

void WeldedPlate::declare_plate(const Declarations &section, double toe_angle, double toe_radius) {
  section.number("Plate thickness", 16, "mm", length_range, "t.");
  section.number("Plate length", {}, "mm", length_range,
                 "From end to end. If blank, twelve times the thickness.");
  section.number("Toe angle", toe_angle, "deg", Range::closed(5, 80),
                 "Between the plate and the weld's face.");
  section.number("Toe radius", toe_radius, "mm", optional_length_range,
                 "With 0 the toes are sharp, and have no Kt.");
  section.number("Toe crack depth", 0, "mm", optional_length_range,
                 "Of a crack normal to the plate, at the right toe. Its tip is `toe crack`.");
  section.number("Toe crack position", 0.45, "", Range::closed(0, 0.9),
                 "Of its mouth, as a share of the toe's arc from the plate. The stress usually "
                 "peaks near the default.");
}

WeldedPlate::WeldedPlate(const Parameters &section)
    : thickness_(section.number("Plate thickness")),
      end_(section.optional_number("Plate length").value_or(12 * thickness_) / 2),
      angle_(to_radians(section.number("Toe angle"))), radius_(section.number("Toe radius")),
      crack_(section.number("Toe crack depth")),
      crack_angle_(section.number("Toe crack position") * angle_) {
  require_room(section, thickness_ - crack_, 2 * end_, {"Plate thickness", "Toe crack depth"},
               "the ligament");
  if (radius_ == 0 && crack_ == 0)
    section.fail({"Toe radius", "Toe crack depth"},
                 "A sharp toe has an infinite Kt, and there is no crack.",
                 "Give the toe a radius or a crack.");
  if (radius_ > 0)
    require_room(section, radius_ * angle_, 2 * end_, {"Toe radius"}, "the toe");
  if (crack_ > 0)
    require_room(section, crack_, 2 * end_, {"Toe crack depth"}, "the crack");
}

void WeldedPlate::check_length(const Parameters &section, const std::string &width_name) const {
  const double free_length = end_ - half_width() - toe_shift();
  require_room(section, free_length, 2 * end_, {"Plate length", width_name},
               "the plate beside the weld");
  if (free_length < 2 * thickness_)
    section.warn("Plate length",
                 "the plate's ends are within two thicknesses of the toes, and affect them.");
}

bool WeldedPlate::draw_bottom(Shape &shape) const {
  const double half_seat = std::min(half_width(), thickness_ / 2);
  shape.line_to({-half_seat, -thickness_})
      .line_to({half_seat, -thickness_}, "seat")
      .line_to({end_, -thickness_});
  return false;
}

Model WeldedPlate::build(const Material & /*material*/, const Parameters &loading) const {
  const NominalLoad load =
      nominal_load(loading, {"Nominal stress", "Bending stress", "Transverse force"});
  const double membrane = loading.number("Nominal stress");
  const double bending = loading.number("Bending stress");
  const double force = loading.number("Transverse force");
  const double beam = 3 * force * (end_ - half_width()) / (thickness_ * thickness_);

  Shape shape;
  const bool has_lower_toes = draw_bottom(shape.start({-end_, -thickness_}));
  draw_top(shape.line_to({end_, 0}, "ends"));
  shape.close("ends");
  if (crack_ > 0) {
    const Point mouth{half_width() + toe_shift() - radius_ * std::sin(crack_angle_),
                      radius_ * (1 - std::cos(crack_angle_))};
    shape.edge_crack(mouth, mouth - Vector{0, crack_}, "toe crack");
  }

  Model model = shape.make_model();
  model.load = load;
  model.tractions.push_back(
      {"ends", [membrane, bending, thickness = thickness_](Point p) {
         return Vector{(p.x > 0 ? 1 : -1) * (membrane + bending * (1 + 2 * p.y / thickness)), 0};
       }});
  // Three-point bending: the plate's ends take the force as a uniform shear.
  double seat = 0;
  for (const Mesh::Edge &edge : model.mesh.boundaries.at("seat"))
    seat += model.mesh.arc(edge).length();
  model.tractions.push_back({"seat", uniform({0, force / seat})});
  model.tractions.push_back({"ends", uniform({0, -force / (2 * thickness_)})});
  pin(model, {-end_, -thickness_}, {end_, -thickness_});
  if (radius_ == 0)
    return model;
  for (const auto &[name, side] : {std::pair<std::string, double>{"right", 1}, {"left", -1}}) {
    if (side < 0 || crack_ == 0)
      model.toes.push_back({name, name, membrane + bending + beam, Vector{0, -1}});
    if (has_lower_toes)
      model.toes.push_back(
          {"lower " + name, "lower " + name, membrane - bending - beam, Vector{0, 1}});
  }
  return model;
}

} // namespace weldtip
