#include "common/box_tree.h"
#include "postprocess/crack_line.h"
#include "postprocess/polar_table.h"
#include "postprocess/shown_tip.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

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
  Figure::Series &crack = figure.add("crack", Figure::Style::line, Figure::black);
  add_points(rows_of(tip, "crack_line"), "x1", "x2", crack);
  if (crack.pieces.back().empty())
    crack.pieces = {
        {{std::max(figure.x.range->first, -tip.number("clearance").value_or(size)), 0}, {0, 0}}};

  if (const std::optional<double> angle = tip.number("mpzr_angle")) {
    const Vector ray = unit_vector(to_radians(*angle));
    const double radius = tip.number("mpzr_radius").value();
    figure.add(fmt::format("MPZR direction, {:.1f}°", *angle), Figure::Style::arrows, 0).pieces = {
        {{0, 0}, std::max(1.3 * radius, 0.36 * size) * ray}};
    figure.add("", Figure::Style::points, 0).add(radius * ray.x, radius * ray.y);
  }
}

/// Adds the table that the figure draws the crack from, unless that is straight.
void report_curved_crack(const Tip &tip, Record &results) {
  const std::vector<Point> line = crack_line(tip);
  if (std::all_of(line.begin(), line.end(),
                  [](Point point) { return std::abs(point.y) <= 1e-4 * -point.x; }))
    return;
  Table &table = results.table("crack_line");
  table.is_in_json = false;
  for (const Point point : line) {
    Record &row = table.rows.emplace_back();
    row.set("x1", Quantity::given(point.x, "mm"));
    row.set("x2", Quantity::given(point.y, "mm"));
  }
}

class PlasticBoundary : public PolarTable {
public:
  explicit PlasticBoundary(const Parameters &section) : PolarTable(section, "plastic_boundary") {}

  void evaluate_tip(const Solution &solution, const Tip &tip, Record &results) const override {
    report_curved_crack(tip, results);
    if (!solution.elastic) {
      PolarTable::evaluate_tip(solution, tip, results);
      return;
    }
    const Tip &elastic =
        solution.elastic->tips[static_cast<std::size_t>(&tip - solution.tips.data())];
    PolarTable::evaluate_tip(*solution.elastic, elastic, results);
    const PlasticZone zone(*tip.field, tip.yield_rule);
    for (Record &row : results.table("plastic_boundary").rows)
      row.set("true_radius",
              Quantity::computed(zone.boundary(to_radians(row.number("angle").value())), "mm"));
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
          "zone reaches a surface. A rounded curve yields somewhat below the yield strength too, "
          "so the true zone may be the smaller one.";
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
