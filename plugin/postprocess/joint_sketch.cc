#include "postprocess/joint_sketch.h"

#include "common/text.h"
#include "model/outline_table.h"
#include "postprocess/label_layout.h"

#include <fmt/core.h>

#include <limits>
#include <map>
#include <utility>

namespace weldtip {
namespace {

using SketchLine = std::array<Point, 2>;

/// More names would hide the joint, so one with more places gets only a few.
constexpr std::size_t most_named_places = 12;
constexpr std::size_t few_named_places = 4;

/// The places that were given, and then those of the model's own that they do not stand for.
std::vector<Figure::Label> sketch_places(const Model &model, std::vector<Figure::Label> places) {
  const double near = 1e-6 * model.mesh.size();
  const auto add = [&](const std::string &name, const char *kind, Point position) {
    const std::string words = fold(name);
    const bool says_kind = words.find("toe") != std::string::npos ||
                           words.find("root") != std::string::npos ||
                           words.find("tip") != std::string::npos;
    const std::string text = says_kind ? name : kind + name;
    if (std::none_of(places.begin(), places.end(), [&](const Figure::Label &place) {
          return place.text == text || norm(place.position - position) < near;
        }))
      places.push_back({position, text, 1});
  };

  std::vector<CrackTip> tips = model.tips;
  const std::vector<Mirror> mirrors = mirrors_of(model);
  for (std::size_t i = 0; i < mirrors.size(); ++i)
    for (const CrackTip &tip : std::vector(tips))
      if (const Point image = mirrors[i].point(tip.position); norm(image - tip.position) > near) {
        const auto name = model.symmetries[i].mirrored_tips.find(tip.name);
        tips.push_back({name == model.symmetries[i].mirrored_tips.end() ? "mirrored " + tip.name
                                                                        : name->second,
                        image,
                        {}});
      }
  for (const CrackTip &tip : tips)
    add(tip.name, "tip ", tip.position);
  for (const Toe &toe : model.toes) {
    const std::vector<Mesh::Edge> &edges = model.mesh.boundaries.at(toe.boundary);
    Point position = model.mesh.arc(edges.at(edges.size() / 2)).point(0.5);
    for (const WeldDetail &detail : model.details)
      if (detail.name == toe.name && !detail.is_root())
        position = detail.position;
    add(toe.name, "toe ", position);
  }
  for (const WeldDetail &detail : model.details)
    add(detail.name, detail.is_root() ? "root " : "toe ", detail.position);
  return places;
}

/// Draws the body and its cracks. A crack is a piece of the surface that is there in both senses.
void draw_body(const std::vector<SketchLine> &surface, double size, Figure &figure) {
  using Key = std::pair<long, long>;
  // The odd offset keeps round numbers away from where the rounding flips.
  const auto key = [&](Point point) {
    return Key{std::lround(1e8 * point.x / size + 0.137),
               std::lround(1e8 * point.y / size + 0.137)};
  };
  std::multimap<Key, Point> ends;
  for (const auto &[from, to] : surface)
    ends.emplace(key(from), to);

  Figure::Series &area = figure.add("", Figure::Style::area, Figure::grey);
  Figure::Series &edges = figure.add("", Figure::Style::line, Figure::black);
  Figure::Series &cracks = figure.add("crack or unfused face", Figure::Style::line, 1);
  for (const SketchLine &line : surface) {
    const auto [first, last] = ends.equal_range(key(line[1]));
    const bool is_crack =
        std::any_of(first, last, [&](const auto &end) { return key(end.second) == key(line[0]); });
    (is_crack ? cracks : edges).pieces.push_back({line[0], line[1]});
  }
  // One polygon goes to each loop and back. A hole runs clockwise, and so stays empty.
  std::vector<Point> &polygon = area.pieces.back();
  for (const SketchLine &line : surface) {
    if (ends.count(key(line[0])) == 0)
      continue;
    polygon.push_back(line[0]);
    for (auto next = ends.find(key(line[0])); next != ends.end();
         next = ends.find(key(polygon.back()))) {
      polygon.push_back(next->second);
      ends.erase(next);
    }
    polygon.push_back(surface.front()[0]);
  }
}

/// Cuts a polygon to a box, side by side (Sutherland and Hodgman's rule). The plotter fills one
/// wrongly that leaves its frame.
void clip_polygon(const Box &box, std::vector<Point> &polygon) {
  for (const Vector outward : {Vector{1, 0}, Vector{0, 1}, Vector{-1, 0}, Vector{0, -1}}) {
    const double limit = std::max(dot(outward, box.lower), dot(outward, box.upper)) -
                         1e-4 * norm(box.upper - box.lower);
    const std::vector<Point> whole = std::exchange(polygon, {});
    for (std::size_t i = 0; i < whole.size(); ++i) {
      const Point next = whole[(i + 1) % whole.size()];
      const double here = dot(outward, whole[i]) - limit;
      const double there = dot(outward, next) - limit;
      if (here <= 0)
        polygon.push_back(whole[i]);
      if ((here <= 0) != (there <= 0))
        polygon.push_back(whole[i] + (here / (here - there)) * (next - whole[i]));
    }
  }
}

double length_of(const Dimension &dimension) { return norm(dimension.to - dimension.from); }

std::string dimension_text(const Dimension &dimension) {
  return fmt::format("{} = {:.4g}", dimension.label, length_of(dimension));
}

/// Those that can be read in one picture. A plate's length would shrink its weld to a dot.
std::vector<Dimension> readable_dimensions(std::vector<Dimension> dimensions) {
  std::stable_sort(
      dimensions.begin(), dimensions.end(),
      [](const Dimension &a, const Dimension &b) { return length_of(a) < length_of(b); });
  const double usual = length_of(dimensions[(dimensions.size() - 1) / 2]);
  while (length_of(dimensions.back()) > 7 * usual)
    dimensions.pop_back();
  return dimensions;
}

/// Moves a thickness along its plate, from the far end to just beyond the places.
void bring_near(const std::vector<Figure::Label> &places, const std::vector<SketchLine> &surface,
                Dimension &dimension) {
  if (places.empty() || norm(dimension.offset) == 0)
    return;
  const Vector along = normalized(dimension.offset);
  double distance = std::numeric_limits<double>::infinity();
  for (const Figure::Label &place : places)
    distance = std::min(distance, dot(along, dimension.from - place.position));
  const Vector shift = (2.5 * length_of(dimension) - distance) * along;
  const auto stays_on_surface = [&](Point point) {
    return std::any_of(surface.begin(), surface.end(), [&](const SketchLine &line) {
      return distance_to_segment(point + shift, line[0], line[1]) < 1e-6 * length_of(dimension);
    });
  };
  if (dot(shift, along) < 0 && stays_on_surface(dimension.from) && stays_on_surface(dimension.to))
    dimension = {dimension.label, dimension.from + shift, dimension.to + shift,
                 1e-6 * dimension.offset};
}

/// Puts numbers in the place of the first `count` names if those would crowd the picture, and
/// returns the sentence that explains them.
std::string number_places(std::size_t count, std::vector<Figure::Label> &places) {
  std::size_t letters = 0;
  for (std::size_t i = 0; i < count; ++i)
    letters += places[i].text.size();
  if (letters <= 70)
    return "";
  std::vector<std::string> names;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string number = std::to_string(i + 1);
    names.push_back(number + ", " + std::exchange(places[i].text, number));
  }
  return " The places: " + join(names, "; ") + ".";
}

/// With room for the texts, and neither very tall nor very flat.
Box sketch_window(const std::vector<Point> &points) {
  const Box box = Box::around(points);
  Vector half = 0.5 * (box.upper - box.lower);
  const double margin = 0.3 * std::max(half.x, half.y);
  half = half + Vector{1.3 * margin, margin};
  half = {std::max(half.x, 1.22 * half.y), std::max(half.y, half.x / 2.4)};
  const Point centre = 0.5 * (box.lower + box.upper);
  return {centre - half, centre + half};
}

/// Writes a text near its point, with a line to it if it could not stand right beside it.
void write_label(const Figure::Label &label, Vector side, double gap, LabelLayout &layout,
                 Figure &figure) {
  const auto [box, leader] = layout.place(label.text, label.position, side, gap);
  figure.labels.push_back({0.5 * (box.lower + box.upper), label.text, label.colour});
  if (leader)
    figure.add("", Figure::Style::hairline, label.colour).pieces = {
        {leader->front(), leader->back()}};
}

void draw_dimensions(const std::vector<Dimension> &dimensions, LabelLayout &layout,
                     Figure &figure) {
  Figure::Series &helpers = figure.add("", Figure::Style::hairline, 0);
  Figure::Series &arrows = figure.add("", Figure::Style::arrows, 0);
  for (const Dimension &dimension : dimensions) {
    const Point from = dimension.from + dimension.offset;
    const Point to = dimension.to + dimension.offset;
    helpers.pieces.push_back({dimension.from, from, to, dimension.to});
    layout.avoid(dimension.from, from);
    layout.avoid(dimension.to, to);
    // Where the two heads have no room, they point inwards from outside.
    const Vector lead = 13 * layout.pixel() * normalized(to - from);
    const bool is_short = length_of(dimension) < 20 * layout.pixel();
    const SketchLine tails = is_short ? SketchLine{from - lead, to + lead}
                                      : SketchLine{0.5 * (from + to), 0.5 * (from + to)};
    arrows.pieces.push_back({tails[0], from});
    arrows.pieces.push_back({tails[1], to});
    layout.avoid(is_short ? tails[0] : from, is_short ? tails[1] : to);
  }
  for (const Dimension &dimension : dimensions)
    write_label(
        {0.5 * (dimension.from + dimension.to) + dimension.offset, dimension_text(dimension), 0},
        normalized(norm(dimension.offset) > 0 ? dimension.offset
                                              : perpendicular(dimension.to - dimension.from)),
        4, layout, figure);
}

} // namespace

Figure joint_sketch(const Model &model, const std::vector<Figure::Label> &places) {
  const std::vector<SketchLine> surface = surface_pieces(model);
  std::vector<Point> corners;
  corners.reserve(surface.size());
  for (const SketchLine &line : surface)
    corners.push_back(line[0]);
  const Box body = Box::around(corners);
  const Vector span = body.upper - body.lower;

  std::vector<Dimension> dimensions;
  std::vector<std::string> texts;
  for (const Dimension &dimension : model.dimensions)
    if (length_of(dimension) > 1e-9 * norm(span)) {
      dimensions.push_back(dimension);
      texts.push_back(dimension_text(dimension));
    }
  Figure figure{"sketch",
                "Dimensions and places",
                fmt::format("To scale, in mm. The whole body is {:.4g} wide and {:.4g} high.{}",
                            span.x, span.y,
                            texts.empty() ? "" : " Its dimensions: " + join(texts, ", ") + "."),
                {"x", "mm"},
                {"y", "mm"},
                true};
  std::vector<Figure::Label> all = sketch_places(model, places);
  for (Dimension &dimension : dimensions)
    bring_near(all, surface, dimension);
  if (dimensions.empty())
    dimensions = {{"width", body.lower, {body.upper.x, body.lower.y}, {0, -norm(span) / 20}},
                  {"height", {body.upper.x, body.lower.y}, body.upper, {norm(span) / 20, 0}}};
  else
    dimensions = readable_dimensions(dimensions);

  const std::size_t named =
      all.size() <= most_named_places ? all.size() : std::max(places.size(), few_named_places);
  if (named < all.size())
    figure.caption += fmt::format(" Of its {} places, {} are named.", all.size(), named);
  figure.caption += number_places(named, all);
  std::vector<Point> shown;
  for (const Dimension &dimension : dimensions)
    shown.insert(shown.end(), {dimension.from, dimension.to, dimension.from + dimension.offset,
                               dimension.to + dimension.offset});
  for (std::size_t i = 0; i < named; ++i)
    shown.push_back(all[i].position);
  const Box window = sketch_window(shown);
  figure.x.range = {window.lower.x, window.upper.x};
  figure.y.range = {window.lower.y, window.upper.y};

  draw_body(surface, norm(span), figure);
  clip_polygon(window, figure.series.front().pieces.back());
  LabelLayout layout(window);
  for (const auto &[from, to] : surface)
    layout.avoid(from, to);
  draw_dimensions(dimensions, layout, figure);
  for (const Figure::Label &place : all)
    layout.mark(place.position);
  Point centre;
  for (const Figure::Label &place : all)
    centre = centre + (1.0 / static_cast<double>(all.size())) * place.position;
  for (std::size_t i = 0; i < named; ++i)
    write_label(all[i],
                normalized({all[i].position.x < centre.x ? -1.0 : 1.0,
                            all[i].position.y < centre.y ? -1.0 : 1.0}),
                14, layout, figure);
  Figure::Series &marks = figure.add("", Figure::Style::dots, 1);
  for (const Figure::Label &place : all)
    marks.add(place.position.x, place.position.y);
  return figure;
}

} // namespace weldtip
