#include "model/notches.h"

#include "common/box_tree.h"
#include "model/outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace weldtip {
namespace {

/// Flatter corners are mostly those of a polygon that stands for a curve.
constexpr double widest_notch = to_radians(160.5);

/// Follows the arcs that hollow out the body from `start` on. They are the end of a slot if they
/// turn the outline back on itself, within a small part of the body.
std::optional<Notch> round_end(const Mesh &mesh, const Outline &outline, unsigned start,
                               const std::set<unsigned> &on_toes, double size) {
  std::vector<Arc> arcs;
  double turn = 0;
  double length = 0;
  for (unsigned vertex = start; arcs.empty() || vertex != start; vertex = outline.after(vertex)) {
    const Arc arc = mesh.arc({vertex, outline.after(vertex)});
    if (arc.turn >= 0 || (!arcs.empty() && outline.angle(vertex) > 1.5 * pi))
      break;
    if (on_toes.count(vertex) + on_toes.count(outline.after(vertex)) == 2)
      return {};
    arcs.push_back(arc);
    turn -= arc.turn;
    length += arc.length();
  }
  if (arcs.empty() || length > turn * size / 50)
    return {};
  // Half of a slot's end lies on each side of a plane of symmetry. An arc with both ends on planes
  // is part of a hole.
  unsigned end = start;
  for (std::size_t i = 0; i < arcs.size(); ++i)
    end = outline.after(end);
  // An arc that runs up to a tip is the face of a curved crack.
  if (std::max(outline.angle(start), outline.angle(end)) > 1.99 * pi)
    return {};
  const int planes = outline.planes_at(start) + outline.planes_at(end);
  const double whole_turn = (1 + planes) * turn;
  if (planes > 1 || whole_turn < to_radians(150))
    return {};
  const Point middle = arcs[arcs.size() / 2].point(arcs.size() % 2 == 0 ? 0 : 0.5);
  const Point on_plane = mesh.vertices[outline.planes_at(start) > 0 ? start : end];
  return Notch{planes > 0 ? on_plane : middle, std::max(0.0, pi - whole_turn), length / turn};
}

} // namespace

std::string Notch::text() const {
  const double degrees = std::round(10 * to_degrees(opening)) / 10;
  // Round-off would show as 1e-16.
  const auto plain = [](double coordinate) { return std::round(1e9 * coordinate) / 1e9 + 0.0; };
  return fmt::format("{} at ({:g}, {:g}), with an opening angle of {:g} degrees",
                     radius > 0 ? fmt::format("a notch of radius {:.3g} mm", radius)
                                : "a sharp notch",
                     plain(position.x), plain(position.y), degrees);
}

std::vector<Notch> find_notches(const Model &model) {
  const Mesh &mesh = model.mesh;
  const Outline outline(mesh, model.symmetries);
  const double size = mesh.size();
  std::vector<Point> tips;
  tips.reserve(model.tips.size());
  for (const CrackTip &tip : model.tips)
    tips.push_back(tip.position);
  const BoxTree tree(tips);
  std::set<unsigned> on_toes;
  for (const Toe &toe : model.toes)
    for (const Mesh::Edge &edge : mesh.boundaries.at(toe.boundary))
      on_toes.insert(edge.begin(), edge.end());

  std::vector<Notch> notches;
  for (const auto &[vertex, next] : outline.edges()) {
    const Point position = mesh.vertices[vertex];
    const int planes = outline.planes_at(vertex);
    const double opening = 2 * pi - (1 + planes) * outline.angle(vertex);
    if (planes < 2 && opening <= widest_notch &&
        tree.overlapping(Box::around(position, 1e-10 * size)).empty())
      notches.push_back({position, std::max(0.0, opening)});
    if (mesh.arc({outline.before(vertex), vertex}).turn >= 0)
      if (const std::optional<Notch> end = round_end(mesh, outline, vertex, on_toes, size))
        notches.push_back(*end);
  }
  const auto rank = [](const Notch &notch) {
    return std::tuple(std::round(1e4 * notch.opening), notch.position.x, notch.position.y);
  };
  std::sort(notches.begin(), notches.end(),
            [&](const Notch &a, const Notch &b) { return rank(a) < rank(b); });
  return notches;
}

std::string name_notches(const Model &model) {
  const std::vector<Notch> notches = find_notches(model);
  if (notches.empty())
    return "";
  return fmt::format(" It has {}{}. A notch has no K, unless it is narrow enough to be taken as a "
                     "crack: at most a "
                     "tenth as wide as it is deep, and a twentieth as wide as the material beside "
                     "it. Draw a crack "
                     "at its root, or round it and name it as a toe.",
                     notches.front().text(),
                     notches.size() > 1 ? fmt::format(", and {} more", notches.size() - 1) : "");
}

} // namespace weldtip
