#include "common/box_tree.h"
#include "common/numerics.h"
#include "postprocess/polar_table.h"
#include "postprocess/shown_tip.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The first radius at which the von Mises stress of a solution with plasticity falls to the yield
/// strength. It is empty if the ray yields for as long as `end`.
std::optional<double> true_radius(const Solution &solution, const Tip &tip, double angle,
                                  double end) {
  // A ray along a face must stay on its side of the crack.
  const Vector ray = unit_vector(std::clamp(angle, 1e-7 - pi, pi - 1e-7));
  const auto excess = [&](double radius) {
    const FieldValue value = solution.field->near(tip.frame.global_point(radius * ray));
    return solution.stress(value).von_mises() / solution.materials[value.material].yield_strength -
           1;
  };
  // The cells at the tip do not resolve its field, so a dip of the stress within them is no end.
  double inner = 1e-6 * tip.field->clearance();
  std::optional<double> crossing = 0;
  double before = excess(inner);
  while (inner < end) {
    const double outer = std::min(1.3 * inner, end);
    const double after = excess(outer);
    if (after > 0)
      crossing.reset();
    else if (before > 0)
      crossing = find_root(excess, inner, outer, before, after, 1e-6);
    if (crossing && outer > 1e-2 * tip.field->clearance())
      break;
    inner = outer;
    before = after;
  }
  return crossing;
}

void draw_plastic_zone(const Record &tip, Figure &figure) {
  std::vector<Point> all{{0, 0}};
  const bool has_true_zone = tip.find("J_elastic") != nullptr;
  std::vector<std::tuple<const char *, const char *, Figure::Style, int>> curves{
      {"radius", "", Figure::Style::area, 1},
      {"radius", has_true_zone ? "elastic estimate" : "elastic-plastic boundary",
       Figure::Style::line, 1},
      {"singular_radius", "of K alone", Figure::Style::dashed, Figure::grey}};
  if (has_true_zone)
    curves.emplace_back("true_radius", "true plastic zone", Figure::Style::line, 2);
  for (const auto &[key, label, style, colour] : curves) {
    Figure::Series &series = figure.add(label, style, colour);
    for (const Record &row : rows_of(tip, "plastic_boundary"))
      if (const std::optional<double> radius = row.number(key)) {
        all.push_back(*radius * unit_vector(to_radians(row.number("angle").value())));
        series.pieces.back().push_back(all.back());
      } else if (style == Figure::Style::area)
        series.pieces.back().emplace_back();
      else
        series.pieces.emplace_back();
  }
  const Box box = Box::around(all);
  const Vector span = box.upper - box.lower;
  const double size = std::max(span.x, span.y);
  const Point centre = 0.5 * (box.lower + box.upper);
  figure.x.range = {centre.x - 0.75 * size, centre.x + 0.75 * size};
  figure.y.range = {centre.y - 0.56 * size, centre.y + 0.56 * size};
  figure.add("crack", Figure::Style::line, Figure::black).pieces = {
      {{std::max(figure.x.range->first, -tip.number("clearance").value_or(size)), 0}, {0, 0}}};

  if (const std::optional<double> angle = tip.number("mpzr_angle")) {
    const Vector ray = unit_vector(to_radians(*angle));
    const double radius = tip.number("mpzr_radius").value();
    figure.add(fmt::format("MPZR direction, {:.1f}°", *angle), Figure::Style::arrows, 0).pieces = {
        {{0, 0}, std::max(1.3 * radius, 0.36 * size) * ray}};
    figure.add("", Figure::Style::points, 0).add(radius * ray.x, radius * ray.y);
  }
}

class PlasticBoundary : public PolarTable {
public:
  explicit PlasticBoundary(const Parameters &section) : PolarTable(section, "plastic_boundary") {}

  void evaluate_tip(const Solution &solution, const Tip &tip, Record &results) const override {
    if (!solution.elastic) {
      PolarTable::evaluate_tip(solution, tip, results);
      return;
    }
    const Tip &elastic =
        solution.elastic->tips[static_cast<std::size_t>(&tip - solution.tips.data())];
    PolarTable::evaluate_tip(*solution.elastic, elastic, results);
    for (Record &row : results.table("plastic_boundary").rows) {
      const double angle = to_radians(row.number("angle").value());
      row.set(
          "true_radius",
          Quantity::computed(
              true_radius(solution, tip, angle, (1 - 1e-9) * elastic.field->reach(angle)), "mm"));
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    const Record *const tip = shown_tip(results);
    if (tip == nullptr || rows_of(*tip, "plastic_boundary").empty())
      return;
    draw_plastic_zone(*tip, shown.figures.emplace_back(
                                Figure{"plastic_zone",
                                       "Plastic zone at the tip '" + tip->text("name") + "'",
                                       "In the tip's frame: x1 points along the ligament. The "
                                       "crack is taken to start where the zone's radius is least.",
                                       {"x1", "mm"},
                                       {"x2", "mm"},
                                       true}));
    if (tip->find("J_elastic") != nullptr)
      shown.figures.back().caption =
          "In the tip's frame: x1 points along the ligament. The true zone is that of the "
          "elastic-plastic field, and all else is from the elastic one. A line has a gap where its "
          "zone reaches a surface.";
  }

private:
  void evaluate_ray(const Material &material, const PlasticZone &zone, const Record &tip,
                    double angle, Record &row) const override {
    const double singular =
        singular_boundary(material, tip.number("K_I").value(), tip.number("K_II").value(), angle);
    row.set("radius", Quantity::computed(zone.boundary(angle), "mm"));
    row.set("singular_radius", Quantity::computed(singular, "mm"));
  }
};

WELDTIP_REGISTER_PLUGIN(PlasticBoundary, "plastic boundary",
                        "The von Mises elastic-plastic boundary against the angle, beside that of "
                        "the singular field. A ray that yields up to a surface has no radius. With "
                        "plasticity, the true boundary is added to these elastic ones.");

} // namespace
} // namespace weldtip
