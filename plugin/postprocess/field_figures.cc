#include "postprocess/field_figures.h"

#include "common/box_tree.h"
#include "postprocess/shown_tip.h"

#include <weldtip/arc.h>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

namespace weldtip {
namespace {

/// Along the longer side.
constexpr double pixels = 400;

/// Fills the pixels of an image from triangles with a value at each corner.
class Raster {
public:
  Raster(const Box &window, Figure::Image &image) : origin_(window.lower), image_(image) {
    const Vector span = window.upper - window.lower;
    const double pixel =
        std::max(std::sqrt(span.x * span.y) / pixels, std::max(span.x, span.y) / (4 * pixels));
    size_ = {std::max(2.0, std::round(span.x / pixel)), std::max(2.0, std::round(span.y / pixel))};
    scale_ = {size_.x / span.x, size_.y / span.y};
    image.width = static_cast<std::size_t>(size_.x);
    image.values.assign(static_cast<std::size_t>(size_.x * size_.y),
                        std::numeric_limits<float>::quiet_NaN());
  }

  double pixel() const { return 1 / scale_.x; }

  void fill(std::array<Point, 3> corners, const std::array<double, 3> &values) {
    for (Point &corner : corners)
      corner = {(corner.x - origin_.x) * scale_.x - 0.5, (corner.y - origin_.y) * scale_.y - 0.5};
    const Box box = Box::around(corners);
    const auto first = [](double at, double size) {
      return static_cast<long>(std::ceil(std::clamp(at, 0.0, size)));
    };
    const auto &[a, b, c] = corners;
    const double area = cross(b - a, c - a);
    for (long row = first(box.lower.y, size_.y); row < first(box.upper.y + 1e-9, size_.y); ++row)
      for (long column = first(box.lower.x, size_.x); column < first(box.upper.x + 1e-9, size_.x);
           ++column) {
        const Vector from_a = Point{static_cast<double>(column), static_cast<double>(row)} - a;
        const double of_b = cross(from_a, c - a) / area;
        const double of_c = cross(b - a, from_a) / area;
        // The margin closes the slivers between curved cells of unlike size.
        if (of_b >= -0.02 && of_c >= -0.02 && of_b + of_c <= 1.02)
          image_.values[row * image_.width + column] = static_cast<float>(std::max(
              0.0, values[0] + of_b * (values[1] - values[0]) + of_c * (values[2] - values[0])));
      }
  }

private:
  Point origin_;
  Figure::Image &image_;
  Vector size_;
  Vector scale_;
};

/// A round number that few pixels are above: the stress has no limit at a tip.
double top_of_scale(const Figure::Image &image, double share_above) {
  std::vector<float> values;
  std::copy_if(image.values.begin(), image.values.end(), std::back_inserter(values),
               [](float value) { return value > 0; });
  if (values.empty())
    return 1;
  const auto place = values.begin() +
                     static_cast<long>((1 - share_above) * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  const double decade = std::pow(10, std::floor(std::log10(*place)));
  for (const double step : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0})
    if (step * decade >= *place)
      return step * decade;
  return 10 * decade;
}

void draw_field(const FieldPlot &plot, const std::vector<double> &stress, const Box &window,
                double share_above, Figure &figure) {
  figure.x = {"x", "mm", false, {{window.lower.x, window.upper.x}}};
  figure.y = {"y", "mm", false, {{window.lower.y, window.upper.y}}};
  figure.is_to_scale = true;
  Raster raster(window, figure.image.emplace(Figure::Image{{"von Mises stress", "MPa"}}));
  Figure::Series &mesh = figure.add("", Figure::Style::hairline, Figure::black);

  const std::size_t steps = plot.subdivisions;
  const std::size_t row = steps + 1;
  std::vector<Point> rim;
  for (std::size_t first = 0; first < plot.points.size(); first += row * row) {
    rim.clear();
    const std::array<std::size_t, 5> corners{0, steps, row * row - 1, steps * row, 0};
    for (std::size_t side = 0; side < 4; ++side) {
      const auto point = [&](std::size_t i) {
        return plot.points[first + (corners[side] * (steps - i) + corners[side + 1] * i) / steps];
      };
      const bool is_straight =
          distance_to_segment(point(steps / 2), point(0), point(steps)) < raster.pixel() / 4;
      for (std::size_t i = 0; i < (is_straight ? 1 : steps); ++i)
        rim.push_back(point(i));
    }
    const Box box = Box::around(rim);
    if (box.upper.x < window.lower.x || box.lower.x > window.upper.x ||
        box.upper.y < window.lower.y || box.lower.y > window.upper.y)
      continue;
    // Finer cells would be a black spot.
    if (norm(box.upper - box.lower) > 4 * raster.pixel()) {
      rim.push_back(rim.front());
      mesh.pieces.push_back(rim);
    }
    for (std::size_t j = 0; j < steps; ++j)
      for (std::size_t a = first + j * row; a < first + j * row + steps; ++a)
        for (const std::size_t b : {a + 1, a + row})
          raster.fill({plot.points[a], plot.points[b], plot.points[a + row + 1]},
                      {stress[a], stress[b], stress[a + row + 1]});
  }
  figure.image->colour.range = {0, top_of_scale(*figure.image, share_above)};
}

const std::vector<double> *values_named(const FieldPlot &plot, const std::string &name) {
  const auto found = std::find_if(plot.data.begin(), plot.data.end(),
                                  [&](const FieldPlot::Data &data) { return data.name == name; });
  return found == plot.data.end() ? nullptr : &found->values;
}

/// Where the stress over the yield strength is one, as a line across each triangle of the plot.
void draw_yield_line(const FieldPlot &plot, const std::vector<double> &shares,
                     Figure::Series &line) {
  const auto cross_triangle = [&](const std::array<std::size_t, 3> &corners) {
    std::vector<Point> ends;
    for (std::size_t side = 0; side < 3; ++side)
      if (const std::size_t from = corners[side], to = corners[(side + 1) % 3];
          (shares[from] > 1) != (shares[to] > 1))
        ends.push_back(plot.points[from] + (1 - shares[from]) / (shares[to] - shares[from]) *
                                               (plot.points[to] - plot.points[from]));
    if (!ends.empty())
      line.pieces.push_back(std::move(ends));
  };
  const std::size_t row = plot.subdivisions + 1;
  for (std::size_t a = 0; a < plot.points.size(); ++a)
    if (a % row + 1 < row && a / row % row + 1 < row)
      for (const std::size_t b : {a + 1, a + row})
        cross_triangle({a, b, a + row + 1});
}

void draw_cracks_and_edges(const Record &results, Figure &figure) {
  Figure::Series &lines = figure.add("", Figure::Style::line, Figure::black);
  for (const Record &row : rows_of(results, "outline"))
    if (row.text("kind") == "crack" || row.text("kind") == "edge")
      lines.pieces.push_back(
          {{*row.number("x"), *row.number("y")}, {*row.number("end_x"), *row.number("end_y")}});
}

/// All that yields, by the true field and by the elastic one. It has no points if nothing does.
Figure yielded_figure(const Record &results, const FieldPlot &plot) {
  Figure figure{"yielded",
                "Where the joint yields",
                "The lines on which the von Mises stress is the yield strength.",
                {"x", "mm"},
                {"y", "mm"},
                true};
  std::vector<Point> all;
  for (const auto &[name, label, colour] :
       {std::tuple{"elastic_von_mises_over_yield", "elastic estimate", 1},
        {"von_mises_over_yield", "true plastic zone", 2}}) {
    Figure::Series &line = figure.add(label, Figure::Style::line, colour);
    draw_yield_line(plot, *values_named(plot, name), line);
    for (const std::vector<Point> &piece : line.pieces)
      all.insert(all.end(), piece.begin(), piece.end());
  }
  if (all.empty())
    return figure;
  const Box box = Box::around(all);
  const Vector span = box.upper - box.lower;
  const Point centre = 0.5 * (box.lower + box.upper);
  const Vector half = 0.6 * Vector{std::max(span.x, span.y), std::max(span.x / 3, span.y)};
  figure.x.range = {centre.x - half.x, centre.x + half.x};
  figure.y.range = {centre.y - half.y, centre.y + half.y};
  draw_cracks_and_edges(results, figure);
  return figure;
}

/// The length of the toe nearest to a point. Each toe, and each mirror image of one, is an unbroken
/// run of the outline's rows.
double length_of_toe_at(Point point, const std::vector<Record> &outline) {
  double length_of_nearest = 0;
  double least_distance = std::numeric_limits<double>::infinity();
  for (auto row = outline.begin(); row != outline.end();) {
    const Record &first = *row;
    double length = 0;
    double distance = std::numeric_limits<double>::infinity();
    for (; row != outline.end() && row->text("kind") == first.text("kind") &&
           row->text("place") == first.text("place");
         ++row) {
      const Point from{*row->number("x"), *row->number("y")};
      length += norm(Point{*row->number("end_x"), *row->number("end_y")} - from);
      distance = std::min(distance, norm(from - point));
    }
    if (first.text("kind") == "toe" && distance < least_distance) {
      least_distance = distance;
      length_of_nearest = length;
    }
  }
  return length_of_nearest;
}

/// The place of the worst tip or toe, the half width to show around it, and its name.
std::optional<std::tuple<Point, double, std::string>> find_zoom(const Record &results) {
  const std::vector<Record> &toes = rows_of(results, "toes");
  const std::vector<Record> &tips = rows_of(results, "tips");
  // An assessment names the place that governs its joint.
  const auto governing_in = [&](const std::vector<Record> &rows) -> const Record * {
    for (const Record &row : rows)
      if (row.text("name") == results.text("governing_place"))
        return &row;
    return nullptr;
  };
  const Record *const governing_toe = governing_in(toes);
  const Record *tip = governing_toe != nullptr ? nullptr : governing_in(tips);
  if (tip == nullptr && governing_toe == nullptr)
    tip = shown_tip(results);
  if (tip == nullptr && toes.empty() && !tips.empty())
    tip = &tips.front();
  if (tip != nullptr)
    for (const Record &row : rows_of(results, "outline"))
      if (row.text("kind") == "tip" && row.text("place") == tip->text("name"))
        return {{Point{*row.number("x"), *row.number("y")},
                 0.6 * tip->number("clearance").value_or(1), "tip '" + tip->text("name") + "'"}};
  if (toes.empty())
    return {};
  const Record &toe = governing_toe != nullptr ? *governing_toe : toes[worst_row(toes)];
  const Point peak{toe.number("peak_x").value_or(0), toe.number("peak_y").value_or(0)};
  return {{peak, 1.5 * length_of_toe_at(peak, rows_of(results, "outline")),
           "notch '" + toe.text("name") + "'"}};
}

} // namespace

std::string drawn_load_text(const Record &results) {
  const Quantity load = quantity_of(results, "load");
  return fmt::format("a load of {:g} {}{}", load.value.value_or(0), load.unit,
                     results.find("has_other_loads") == nullptr ? "" : " and the other loads");
}

std::vector<Figure> field_figures(const Record &results) {
  std::vector<Figure> figures;
  const auto *const found = find_in<std::shared_ptr<const FieldPlot>>(results, "solution");
  if (found == nullptr)
    return figures;
  const FieldPlot &plot = **found;
  const std::vector<double> *const stress = values_named(plot, "von_mises");
  const bool has_plasticity = values_named(plot, "elastic_von_mises_over_yield") != nullptr;
  if (stress == nullptr || plot.points.empty())
    return figures;
  const std::string caption =
      fmt::format("The {} stress at {}. The last colour includes all above it, "
                  "and the finest cells are not outlined.",
                  has_plasticity ? "elastic-plastic" : "elastic", drawn_load_text(results));

  const Box body = Box::around(plot.points);
  const Vector span = body.upper - body.lower;
  const Vector margin{std::max(norm(span) / 40, (span.y - span.x) / 2),
                      std::max(norm(span) / 40, (span.x / 2.3 - span.y) / 2)};
  draw_field(plot, *stress, {body.lower - margin, body.upper + margin}, 0.004,
             figures.emplace_back(Figure{"stress", "Mesh and stress", caption, {}, {}}));

  if (const auto zoom = find_zoom(results); zoom && std::get<double>(*zoom) > 0) {
    const auto &[centre, radius, name] = *zoom;
    const Vector half{radius, 0.8 * radius};
    draw_field(plot, *stress, {centre - half, centre + half},
               shown_tip(results) != nullptr || rows_of(results, "toes").empty() ? 0.02 : 0,
               figures.emplace_back(
                   Figure{"stress_zoom", "Mesh and stress at the " + name, caption, {}, {}}));
    draw_cracks_and_edges(results, figures.back());
  }
  if (has_plasticity)
    figures.push_back(yielded_figure(results, plot));
  return figures;
}

} // namespace weldtip
