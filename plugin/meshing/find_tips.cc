#include "meshing/find_tips.h"

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

using Edge = Mesh::Edge;
using Links = std::map<unsigned, unsigned>;

/// A wedge up to this angle is a crack that was drawn with a small gap.
constexpr double widest_opening = to_radians(1);

void project(Mesh &mesh, const std::vector<unsigned> &vertices, const Frame &line) {
  for (const unsigned vertex : vertices)
    mesh.vertices[vertex] = line.global_point({line.local_point(mesh.vertices[vertex]).x, 0});
}

/// The vertices that follow `tip` along the outline, as far as it runs straight away from the tip.
std::vector<unsigned> straight_run(const Mesh &mesh, unsigned tip, const Links &links,
                                   double rounding) {
  std::vector<unsigned> run;
  const Point origin = mesh.vertices[tip];
  for (unsigned last = tip; links.count(last) > 0;) {
    const unsigned next = links.at(last);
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

} // namespace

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
                                double rounding) {
  std::set<Edge> on_planes;
  for (const Symmetry &symmetry : symmetries)
    for (const Edge &edge : mesh.boundaries.at(symmetry.boundary))
      on_planes.insert(edge);
  Links after;
  Links before;
  for (const Edge &edge : mesh.boundary_edges()) {
    after[edge[0]] = edge[1];
    before[edge[1]] = edge[0];
  }

  std::vector<FoundTip> tips;
  for (const auto &[vertex, next] : after) {
    const Point position = mesh.vertices[vertex];
    const unsigned previous = before.at(vertex);
    const bool is_plane_before = on_planes.count({previous, vertex}) > 0;
    const bool is_plane_after = on_planes.count({vertex, next}) > 0;
    const Vector back = -1 * mesh.arc({previous, vertex}).tangent(1);
    const Vector forth = mesh.arc({vertex, next}).tangent(0);
    const bool is_half = is_plane_before != is_plane_after;
    // With the material on the left, the faces of a slit open anticlockwise from `back`.
    const double opening = is_half ? 2 * std::atan2(cross(forth, back), -dot(forth, back))
                                   : std::atan2(cross(back, forth), dot(back, forth));
    const double noise =
        0.1 * rounding /
        std::min(norm(mesh.vertices[next] - position), norm(mesh.vertices[previous] - position));
    if (opening > widest_opening || opening < -std::min(noise, widest_opening))
      continue;

    std::vector<unsigned> leading = straight_run(mesh, vertex, before, rounding);
    std::vector<unsigned> following = straight_run(mesh, vertex, after, rounding);
    if (leading.empty() || following.empty()) {
      // Curved faces: the check of the model names this fault.
      tips.push_back({vertex, -1 * forth, 0});
      continue;
    }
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
    tips.push_back({vertex, direction, drawn});
  }

  const auto place = [&](const FoundTip &tip) {
    return std::pair(std::round(mesh.vertices[tip.vertex].x / rounding),
                     mesh.vertices[tip.vertex].y);
  };
  std::sort(tips.begin(), tips.end(),
            [&](const FoundTip &a, const FoundTip &b) { return place(a) < place(b); });
  return tips;
}

} // namespace weldtip
