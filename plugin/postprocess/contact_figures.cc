#include "postprocess/contact_figures.h"

#include "common/box_tree.h"
#include "common/records.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr std::size_t most_charted_cracks = 4;

Point position_in(const Record &row, const std::string &prefix = "") {
  return {row.number(prefix + "x").value(), row.number(prefix + "y").value()};
}

/// The cracks on which a quantity is above zero, from its largest value down.
std::vector<const Record *> cracks_by(const Record &results, const std::string &key) {
  std::vector<const Record *> sorted;
  for (const Record &crack : rows_of(results, "contact"))
    if (crack.number(key) > 0.0)
      sorted.push_back(&crack);
  // Rounded, so that round-off does not order mirror images.
  const auto rank = [&](const Record *crack) {
    return std::round(1e3 * std::log(crack->number(key).value()));
  };
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](const Record *a, const Record *b) { return rank(a) > rank(b); });
  return sorted;
}

Figure along_cracks(const std::vector<const Record *> &cracks, const std::string &key,
                    const std::string &unit, const std::string &title, const std::string &caption) {
  Figure figure{"contact_" + key, title, caption, {"distance from the tip", "mm"}, {key, unit}};
  if (cracks.size() > most_charted_cracks)
    figure.caption +=
        fmt::format(" Of {} cracks, these are the {} with the largest {}.", cracks.size(),
                    most_charted_cracks, key == "pressure" ? "force" : key);
  for (std::size_t i = 0; i < std::min(cracks.size(), most_charted_cracks); ++i)
    add_points(rows_of(*cracks[i], "contact_points"), "distance", key,
               figure.add(cracks[i]->text("name"),
                          i % 2 == 0 ? Figure::Style::line : Figure::Style::dashed,
                          static_cast<int>(i)));
  return figure;
}

Figure pressure_figure(const std::vector<const Record *> &cracks) {
  Figure figure = along_cracks(cracks, "pressure", "MPa", "Contact pressure along the cracks",
                               "It is zero where the faces are apart.");
  double top = 0;
  bool is_cut = false;
  for (std::size_t i = 0; i < std::min(cracks.size(), most_charted_cracks); ++i) {
    const Record &crack = *cracks[i];
    const double peak = crack.number("peak_pressure").value();
    const double most = 5 * crack.number("force").value() / crack.number("touching_length").value();
    top = std::max(top, 1.1 * std::min(peak, most));
    is_cut = is_cut || peak > most;
  }
  figure.y.range = {0, top};
  if (is_cut)
    figure.caption += " A peak goes on above the chart.";
  return figure;
}

/// The outline, with the touching parts of the cracks on it. `is_far` marks each with a dot too.
Figure touching_figure(const Record &results, const Box &box, bool is_far) {
  Figure figure{is_far ? "contact_places" : "contact",
                is_far ? "Where the faces touch, on the whole joint" : "Where the faces touch",
                is_far ? "On the undeformed joint."
                       : "On the undeformed joint, around the crack that carries the most force.",
                {"x", "mm", false, std::pair(box.lower.x, box.upper.x)},
                {"y", "mm", false, std::pair(box.lower.y, box.upper.y)},
                true};
  Figure::Series &edges = figure.add("", Figure::Style::line, Figure::black);
  for (const Record &row : rows_of(results, "outline"))
    if (row.text("kind") == "edge")
      edges.pieces.push_back({position_in(row), position_in(row, "end_")});
  Figure::Series &apart = figure.add("faces apart", Figure::Style::line, 0);
  Figure::Series &touching =
      figure.add("faces touch", is_far ? Figure::Style::points : Figure::Style::dots, 1);
  Figure::Series &stretches = figure.add("", Figure::Style::line, 1);
  for (const Record &crack : rows_of(results, "contact")) {
    const std::vector<Record> &points = rows_of(crack, "contact_points");
    for (std::size_t i = 1; i < points.size(); ++i)
      (points[i - 1].flag("touches") && points[i].flag("touches") ? stretches : apart)
          .pieces.push_back({position_in(points[i - 1]), position_in(points[i])});
    // Dots at even steps show a part that is too short to be seen as a line.
    std::optional<Point> last;
    for (const Record &row : points)
      if (const Point point = position_in(row);
          row.flag("touches") && (!last || norm(point - *last) > (box.upper.x - box.lower.x) / 80))
        touching.pieces.back().push_back(last.emplace(point));
  }
  return figure;
}

/// With the proportions of a figure, and that margin around the box.
Box framed(const Box &box, double factor) {
  const Vector span = box.upper - box.lower;
  const Point centre = 0.5 * (box.lower + box.upper);
  const double half = factor * std::max(span.x, span.y / 0.6) / 2;
  const Vector reach{half, 0.6 * half};
  return {centre - reach, centre + reach};
}

} // namespace

void add_contact_figures(const Record &results, Presentation &shown) {
  if (const std::vector<const Record *> cracks = cracks_by(results, "force"); !cracks.empty()) {
    std::vector<Point> worst;
    for (const Record &row : rows_of(*cracks.front(), "contact_points"))
      worst.push_back(position_in(row));
    const Box near = framed(Box::around(worst), 8);
    shown.figures.push_back(touching_figure(results, near, false));

    std::vector<Point> all;
    bool is_all_shown = true;
    for (const Record *const crack : cracks)
      for (const Record &zone : rows_of(*crack, "contact_zones")) {
        const Point point = all.emplace_back(position_in(zone));
        is_all_shown = is_all_shown && point.x > near.lower.x && point.x < near.upper.x &&
                       point.y > near.lower.y && point.y < near.upper.y;
      }
    for (const Record &row : rows_of(results, "outline"))
      all.push_back(position_in(row));
    if (!is_all_shown)
      shown.figures.push_back(touching_figure(results, framed(Box::around(all), 1.1), true));
    shown.figures.push_back(pressure_figure(cracks));
  }
  if (const auto cracks = cracks_by(results, "largest_opening"); !cracks.empty())
    shown.figures.push_back(along_cracks(cracks, "opening", "mm", "Opening along the cracks",
                                         "The distance between the faces, with the initial gap."));
}

} // namespace weldtip
