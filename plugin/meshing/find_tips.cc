#include "meshing/find_tips.h"

#include "meshing/crack_polygons.h"
#include "model/outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace weldtip {
namespace {

using Edge = Mesh::Edge;

/// A wedge up to this angle is a crack, however thin the material beside it is.
constexpr double widest_opening = to_radians(1);

void project(Mesh &mesh, const std::vector<unsigned> &vertices, const Frame &line) {
  for (const unsigned vertex : vertices)
    mesh.vertices[vertex] = line.global_point({line.local_point(mesh.vertices[vertex]).x, 0});
}

/// The vertices that follow `tip` along the outline, as far as it runs straight away from the tip.
std::vector<unsigned> straight_run(const Mesh &mesh, const Outline &outline, unsigned tip,
                                   bool is_forward, double rounding) {
  std::vector<unsigned> run;
  const Point origin = mesh.vertices[tip];
  for (unsigned last = tip; run.size() < outline.edges().size();) {
    const unsigned next = is_forward ? outline.after(last) : outline.before(last);
    const Vector reach = mesh.vertices[next] - origin;
    if (mesh.arc({last, next}).turn != 0 ||
        dot(mesh.arc({last, next}).tangent(0), normalized(reach)) < std::cos(widest_opening * 5) ||
        std::any_of(run.begin(), run.end(), [&](unsigned vertex) {
          return std::abs(cross(mesh.vertices[vertex] - origin, normalized(reach))) > rounding;
        }))
      break;
    run.push_back(last = next);
  }
  return run;
}

/// The vertices of the outline at which the material closes all round, in the whole body.
std::vector<unsigned> tip_vertices(const Mesh &mesh, const Outline &outline, double rounding) {
  std::vector<unsigned> tips;
  for (const auto &[vertex, next] : outline.edges()) {
    const double opening =
        2 * pi - (outline.planes_at(vertex) == 1 ? 2 : 1) * outline.angle(vertex);
    const double noise = 0.1 * rounding /
                         std::min(mesh.arc({vertex, next}).length(),
                                  mesh.arc({outline.before(vertex), vertex}).length());
    // Arcs that stand for one curve between unlike nodes may overlap a little.
    const bool is_curved =
        mesh.arc({vertex, next}).turn != 0 && mesh.arc({outline.before(vertex), vertex}).turn != 0;
    if (opening <= widest_opening &&
        opening >= -(is_curved ? widest_opening : std::min(noise, widest_opening)))
      tips.push_back(vertex);
  }
  return tips;
}

/// Gives the faces at a tip one tangent, where one of them or both are curved. A plane of symmetry,
/// or else a straight face, stays as it is.
FoundTip align_curved_faces(Mesh &mesh, const Outline &outline, unsigned tip, double rounding) {
  const std::array<Edge, 2> edges{{{tip, outline.before(tip)}, {tip, outline.after(tip)}}};
  const Arc first = mesh.arc(edges[0]);
  const Arc second = mesh.arc(edges[1]);
  const bool is_half = outline.planes_at(tip) == 1;
  const Vector along = first.turn == 0    ? first.tangent(0)
                       : second.turn == 0 ? second.tangent(0)
                                          : normalized(first.tangent(0) + second.tangent(0));
  const Vector back = is_half ? -1 * along : along;
  const double opening = std::abs(2 * pi - (is_half ? 2 : 1) * outline.angle(tip));
  for (const Edge &edge : edges)
    if (const Arc arc = mesh.arc(edge); arc.turn != 0)
      mesh.set_turn(edge, 2 * turn_between(back, arc.to - arc.from));
  const bool is_drawn = opening * std::min(first.length(), second.length()) > 4 * rounding;
  FoundTip found{tip, -1 * back, is_drawn ? opening : 0};
  if (is_drawn)
    found.note = fmt::format(
        "has curved faces that meet at {:.2g} degrees. They are given one tangent there.",
        to_degrees(opening));
  return found;
}

std::string note_on(const Slit &slit) {
  std::string note = fmt::format("ends a wedge or gap that is up to {:.2g} mm wide. It is taken as "
                                 "one straight crack of the same depth.",
                                 slit.width);
  // Beside a crack, the K of a bent beam goes as its thickness to the power -1.5.
  if (const double loss = 100 * 1.5 * slit.width / 2 / slit.thickness; loss >= 0.5)
    note +=
        fmt::format(" That thickens the material beside it, so K may be {:.1f} % too low.", loss);
  return note;
}

} // namespace

bool lie_on(const Mesh &mesh, const std::vector<unsigned> &points, const std::string &boundary) {
  std::set<unsigned> vertices;
  for (const Edge &edge : mesh.boundaries.at(boundary))
    vertices.insert(edge.begin(), edge.end());
  return std::all_of(points.begin(), points.end(),
                     [&](unsigned point) { return vertices.count(point) > 0; });
}

void straighten(Mesh &mesh, const std::string &boundary, double rounding) {
  std::vector<unsigned> vertices;
  for (const Edge &edge : mesh.boundaries.at(boundary))
    vertices.insert(vertices.end(), edge.begin(), edge.end());
  const auto farthest = [&](Point from) {
    return mesh
        .vertices[*std::max_element(vertices.begin(), vertices.end(), [&](unsigned a, unsigned b) {
          return norm(mesh.vertices[a] - from) < norm(mesh.vertices[b] - from);
        })];
  };
  const Point end = farthest(mesh.vertices[vertices[0]]);
  const Frame line(end, farthest(end) - end);

  if (std::all_of(vertices.begin(), vertices.end(), [&](unsigned vertex) {
        return std::abs(line.local_point(mesh.vertices[vertex]).y) <= rounding;
      }))
    project(mesh, vertices, line);
}

std::vector<FoundTip> find_tips(Mesh &mesh, const std::vector<Symmetry> &symmetries,
                                double rounding, const IsToe &is_toe, unsigned edges_per_side) {
  const std::map<unsigned, Slit> slits = close_slits(mesh, symmetries, rounding, is_toe);
  const std::map<unsigned, std::string> polygons =
      round_crack_polygons(mesh, symmetries, rounding, edges_per_side);
  const Outline outline(mesh, symmetries);

  std::vector<FoundTip> tips;
  for (const unsigned vertex : tip_vertices(mesh, outline, rounding)) {
    if (mesh.arc({vertex, outline.before(vertex)}).turn != 0 ||
        mesh.arc({vertex, outline.after(vertex)}).turn != 0) {
      tips.push_back(align_curved_faces(mesh, outline, vertex, rounding));
      continue;
    }
    const Point position = mesh.vertices[vertex];
    const bool is_plane_after = outline.is_on_plane({vertex, outline.after(vertex)});
    const bool is_half = outline.planes_at(vertex) == 1;
    const double opening = 2 * pi - (is_half ? 2 : 1) * outline.angle(vertex);
    std::vector<unsigned> leading = straight_run(mesh, outline, vertex, false, rounding);
    std::vector<unsigned> following = straight_run(mesh, outline, vertex, true, rounding);
    if (leading.empty() || following.empty())
      continue;
    const auto reach = [&](const std::vector<unsigned> &run) {
      return mesh.vertices[run.back()] - position;
    };
    // The plane, or else the longer face, stays where it is.
    if (is_half ? is_plane_after : norm(reach(following)) > norm(reach(leading)))
      std::swap(leading, following);
    const Vector direction = is_half ? normalized(mesh.vertices[leading.front()] - position)
                                     : normalized(-1 * reach(leading));
    const double drawn =
        std::abs(cross(normalized(reach(following)), direction)) * norm(reach(following)) > rounding
            ? std::abs(opening)
            : 0;
    project(mesh, leading, {position, direction});
    project(mesh, following, {position, direction});
    FoundTip &tip = tips.emplace_back(FoundTip{vertex, direction, drawn});
    if (const auto slit = slits.find(vertex); slit != slits.end()) {
      tip.opening = slit->second.width / slit->second.length;
      tip.note = note_on(slit->second);
    } else if (drawn > 0)
      tip.note = fmt::format(
          "has faces that open by {:.2g} degrees. They are taken as one straight crack.",
          to_degrees(drawn));
  }
  for (FoundTip &tip : tips)
    if (const auto polygon = polygons.find(tip.vertex); polygon != polygons.end())
      tip.note = polygon->second;

  const auto place = [&](const FoundTip &tip) {
    return std::pair(std::round(mesh.vertices[tip.vertex].x / rounding),
                     mesh.vertices[tip.vertex].y);
  };
  std::sort(tips.begin(), tips.end(),
            [&](const FoundTip &a, const FoundTip &b) { return place(a) < place(b); });
  return tips;
}

} // namespace weldtip
