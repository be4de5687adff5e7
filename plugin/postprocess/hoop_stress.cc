#include "postprocess/shown_tip.h"

#include <weldtip/postprocessor.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

void draw_hoop_stress(const Record &tip, Figure &figure) {
  const double r_y = tip.number("r_y").value();
  const double limit = tip.number("limit_stress").value();
  const double top = 4 * limit;
  Figure::Series &area =
      figure.add(tip.number("F1") ? fmt::format("F1 = {:.4g} N/mm", *tip.number("F1")) : "",
                 Figure::Style::area, 1);
  Figure::Series &curve = figure.add("hoop stress", Figure::Style::line, 0);
  add_points(rows_of(tip, "hoop_stress"), "radius", "stress", curve);
  area.pieces = {{{0, limit}, {0, top}}};
  for (const Point point : curve.pieces.back())
    if (point.x < r_y)
      area.add(point.x, std::min(point.y, top));
  area.add(r_y, limit);

  const double end = curve.pieces.back().back().x;
  figure.add(fmt::format("limit stress, {:.4g} MPa", limit), Figure::Style::dashed, Figure::black)
      .pieces = {{{0, limit}, {end, limit}}};
  figure.add(fmt::format("r_y = {:.4g} mm", r_y), Figure::Style::dashed, 1).pieces = {
      {{r_y, 0}, {r_y, limit}}};
  figure.x.range = {0, end};
  figure.y.range = {0, top};
}

void draw_driving_force(const Record &tip, Figure &figure) {
  Figure::Series &curve = figure.add("this tip", Figure::Style::line, 0);
  curve.add(0, 0);
  add_points(rows_of(tip, "driving_force"), "r_y", "F1", curve);
  const double end = curve.pieces.back().back().x;
  figure.add("a pure K field", Figure::Style::dashed, Figure::grey).pieces = {
      {{0, 0}, {end, end * tip.number("limit_stress").value()}}};
  figure.add("at the given load", Figure::Style::points, 1)
      .add(tip.number("r_y"), tip.number("F1"));
}

class HoopStress : public Postprocessor {
public:
  Stage stage() const override { return Stage::last_cycle; }
  bool is_illustration() const override { return true; }
  bool needs_elastic_field() const override { return true; }
  std::vector<std::string> requirements() const override { return {"driving force"}; }

  void evaluate_tip(const Solution &solution, const Tip &tip, Record &results) const override {
    const std::optional<double> r_y = results.number("r_y");
    if (!r_y)
      return;
    const double angle = to_radians(results.number("r_y_angle").value());
    results.set("limit_stress", Quantity::given(tip.yield_rule.limit_stress, "MPa"));

    Table &stresses = results.table("hoop_stress");
    stresses.is_in_json = false;
    const double end = std::min(2.5 * *r_y, 0.999 * tip.field->reach(angle));
    const int steps = 50;
    for (int i = 1; i <= steps; ++i) {
      const double radius = end * i * i / (steps * steps);
      Record &row = stresses.rows.emplace_back();
      row.set("radius", Quantity::computed(radius, "mm"));
      row.set("stress", Quantity::computed(tip.field->stress(radius, angle).hoop(angle), "MPa"));
    }

    // With contact or large rotation, each of these loads would need a solve of its own.
    if (!solution.physics.is_linear())
      return;
    Table &forces = results.table("driving_force");
    forces.is_in_json = false;
    for (int i = 1; i <= 10; ++i) {
      const PlasticZone zone(*tip.field, tip.yield_rule, i / 10.0);
      const std::optional<double> radius = zone.first_order_size(angle);
      Record &row = forces.rows.emplace_back();
      row.set("load_factor", Quantity::given(i / 10.0, ""));
      row.set("r_y", Quantity::computed(radius, "mm"));
      row.set("F1", Quantity::computed(radius ? zone.driving_force(angle, *radius) : std::nullopt,
                                       "N/mm"));
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    shown.symbols.insert(shown.symbols.end(),
                         {{"limit_stress", "σ_L",
                           "The limit stress: √3 times the yield strength by the plane strain "
                           "rule, and the yield strength by the plane stress rule."}});
    const Record *const tip = shown_tip(results);
    if (tip == nullptr || rows_of(*tip, "hoop_stress").empty())
      return;
    const std::string place = " at the tip '" + tip->text("name") + "'";
    draw_hoop_stress(
        *tip,
        shown.figures.emplace_back(Figure{
            "hoop_stress",
            "Hoop stress" + place,
            fmt::format("Along {:.1f}°. F1 is the shaded area, which goes on above the chart.",
                        tip->number("r_y_angle").value()),
            {"distance from the tip", "mm"},
            {"hoop stress", "MPa"}}));
    if (rows_of(*tip, "driving_force").empty())
      return;
    draw_driving_force(
        *tip, shown.figures.emplace_back(Figure{"driving_force",
                                                "F1 against r_y" + place,
                                                "As the load rises, along the same direction.",
                                                {"r_y", "mm"},
                                                {"F1", "N/mm"}}));
  }
};

WELDTIP_REGISTER_PLUGIN(HoopStress, "hoop stress",
                        "Along the direction of r_y: the hoop stress against the distance, and r_y "
                        "and F1 at each tenth of the load, if the field is in proportion to it.");

} // namespace
} // namespace weldtip
