#include "postprocess/deformed_figure.h"

#include "common/box_tree.h"
#include "common/records.h"
#include "postprocess/field_figures.h"

#include <weldtip/arc.h>

#include <fmt/core.h>

#include <array>

namespace weldtip {
namespace {

/// The numbers of the plot's points along each side of a patch that lies on the surface.
std::vector<std::vector<std::size_t>>
surface_sides(const FieldPlot &plot, const std::vector<std::vector<Point>> &surface) {
  std::vector<Box> boxes;
  boxes.reserve(surface.size());
  for (const std::vector<Point> &piece : surface)
    boxes.push_back(Box::around(piece));
  const BoxTree tree(boxes);
  const auto is_on_surface = [&](Point point, double tolerance) {
    const std::vector<std::size_t> near = tree.overlapping(Box::around(point, tolerance));
    return std::any_of(near.begin(), near.end(), [&](std::size_t i) {
      return distance_to_segment(point, surface[i][0], surface[i][1]) <= tolerance;
    });
  };

  std::vector<std::vector<std::size_t>> sides;
  const std::size_t steps = plot.subdivisions;
  const std::size_t row = steps + 1;
  const std::array<std::size_t, 5> corners{0, steps, row * row - 1, steps * row, 0};
  for (std::size_t first = 0; first < plot.points.size(); first += row * row)
    for (std::size_t side = 0; side < 4; ++side) {
      std::vector<std::size_t> numbers(row);
      for (std::size_t i = 0; i < row; ++i)
        numbers[i] = first + (corners[side] * (steps - i) + corners[side + 1] * i) / steps;
      // The far side of a long, thin patch must not pass for the surface.
      const Point start = plot.points[numbers.front()];
      const double tolerance =
          std::min(norm(plot.points[numbers.back()] - start) / 50,
                   norm(plot.points[first + corners[(side + 3) % 4]] - start) / 3);
      if (std::all_of(numbers.begin(), numbers.end(),
                      [&](std::size_t i) { return is_on_surface(plot.points[i], tolerance); }))
        sides.push_back(std::move(numbers));
    }
  return sides;
}

/// The largest of 1, 2 and 5 times a power of ten that is not above the value.
double round_down(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
}

} // namespace

Figure deformed_figure(const Record &results) {
  Figure figure{"deformed", "Deformed shape", "", {"x", "mm"}, {"y", "mm"}, true};
  const auto *const found = find_in<std::shared_ptr<const FieldPlot>>(results, "solution");
  std::vector<std::vector<Point>> surface;
  for (const Record &row : rows_of(results, "outline"))
    if (row.text("kind") == "edge" || row.text("kind") == "crack")
      surface.push_back(
          {{*row.number("x"), *row.number("y")}, {*row.number("end_x"), *row.number("end_y")}});
  if (found == nullptr || surface.empty())
    return figure;
  const FieldPlot &plot = **found;
  const auto moves =
      std::find_if(plot.data.begin(), plot.data.end(),
                   [](const FieldPlot::Data &data) { return data.name == "displacement"; });
  if (moves == plot.data.end())
    return figure;
  const auto move = [&](std::size_t i) {
    return Vector{moves->values[2 * i], moves->values[2 * i + 1]};
  };
  double largest = 0;
  for (std::size_t i = 0; i < plot.points.size(); ++i)
    largest = std::max(largest, norm(move(i)));
  if (largest == 0)
    return figure;

  const Box body = Box::around(plot.points);
  const double size = norm(body.upper - body.lower);
  const double scale = round_down(size / 12 / largest);
  figure.caption = fmt::format("At {}, with the displacements drawn {:g} times "
                               "their size. The largest is {:.3g} mm.",
                               drawn_load_text(results), scale, largest);
  figure.add("unloaded", Figure::Style::dashed, Figure::grey).pieces = surface;
  Figure::Series &loaded = figure.add("loaded", Figure::Style::line, 0);
  std::vector<Point> all{body.lower, body.upper};
  for (const std::vector<std::size_t> &side : surface_sides(plot, surface)) {
    loaded.pieces.emplace_back();
    for (const std::size_t i : side)
      loaded.pieces.back().push_back(all.emplace_back(plot.points[i] + scale * move(i)));
  }
  const Box box = Box::around(all);
  const Vector span = box.upper - box.lower;
  const Vector margin{std::max(size / 30, (span.y - span.x) / 2),
                      std::max(size / 30, (span.x / 2.5 - span.y) / 2)};
  figure.x.range = {box.lower.x - margin.x, box.upper.x + margin.x};
  figure.y.range = {box.lower.y - margin.y, box.upper.y + margin.y};
  return figure;
}

} // namespace weldtip
