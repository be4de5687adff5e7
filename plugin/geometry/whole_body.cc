#include "geometry/whole_body.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

namespace weldtip {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

Mirror mirror_of(const Mesh &mesh, const Symmetry &symmetry) {
  const std::vector<Mesh::Edge> &edges = mesh.boundaries.at(symmetry.boundary);
  const Point origin = mesh.vertices[edges[0][0]];
  const Vector normal = normalized(perpendicular(mesh.vertices[edges[0][1]] - origin));
  const double tolerance = 1e-9 * mesh.size();
  for (const Mesh::Edge &edge : edges)
    for (const unsigned vertex : edge)
      if (std::abs(dot(mesh.vertices[vertex] - origin, normal)) > tolerance)
        throw InputError(fmt::format("The plane of symmetry '{}' is not straight. Give each plane "
                                     "a boundary of its own.",
                                     symmetry.boundary));
  return {origin, normal};
}

template <class Conditions>
std::set<Mesh::Edge> edges_of(const Mesh &mesh, const Conditions &conditions) {
  std::set<Mesh::Edge> edges;
  for (const auto &condition : conditions)
    for (const Mesh::Edge &edge : mesh.boundaries.at(condition.boundary))
      edges.insert(edge);
  return edges;
}

} // namespace

double distance_to_segment(Point point, Point from, Point to) {
  const Vector along = to - from;
  const double square = dot(along, along);
  const double share = square > 0 ? std::clamp(dot(point - from, along) / square, 0.0, 1.0) : 0;
  return norm(from + share * along - point);
}

std::vector<Support> all_supports(const Model &model) {
  std::vector<Support> supports = model.supports;
  for (const Symmetry &symmetry : model.symmetries)
    supports.push_back({symmetry.boundary, {mirror_of(model.mesh, symmetry).normal}});
  return supports;
}

double WholeBody::Surroundings::reach(double angle) const {
  const Vector ray = unit_vector(angle);
  double reach = infinity;
  for (const Segment &segment : obstacles_) {
    const double side_from = cross(ray, segment.from);
    const double side_to = cross(ray, segment.to);
    // A ray along another crack, or through its tip, ends there.
    for (const auto &[end, side] : {std::pair{segment.from, side_from}, {segment.to, side_to}})
      if (std::abs(side) < 1e-9 * dot(ray, end))
        reach = std::min(reach, dot(ray, end));
    if (side_from * side_to < 0) {
      const double share = side_from / (side_from - side_to);
      const double distance = dot(ray, segment.from + share * (segment.to - segment.from));
      if (distance > 0)
        reach = std::min(reach, distance);
    }
  }
  return reach;
}

WholeBody::WholeBody(const Model &model)
    : tolerance_(1e-10 * model.mesh.size()), tips_(model.tips) {
  const Mesh &mesh = model.mesh;
  const std::set<Mesh::Edge> on_planes = edges_of(mesh, model.symmetries);
  const std::set<Mesh::Edge> held = edges_of(mesh, model.supports);
  const std::set<Mesh::Edge> loaded = edges_of(mesh, model.tractions);
  for (const Mesh::Edge &edge : mesh.boundary_edges())
    if (on_planes.count(edge) == 0)
      outline_.push_back({mesh.vertices[edge[0]], mesh.vertices[edge[1]],
                          held.count(edge) + loaded.count(edge) == 0});

  for (const Symmetry &symmetry : model.symmetries) {
    mirrors_.push_back(mirror_of(mesh, symmetry));
    add_mirror_image(mirrors_.back(), symmetry);
  }
  for (const CrackTip &tip : tips_)
    surroundings_.push_back(look_around(tip));
}

void WholeBody::add_mirror_image(const Mirror &mirror, const Symmetry &symmetry) {
  for (const Segment &segment : std::vector<Segment>(outline_))
    outline_.push_back({mirror.point(segment.to), mirror.point(segment.from), segment.is_free});
  for (const CrackTip &tip : std::vector<CrackTip>(tips_)) {
    const Point image = mirror.point(tip.position);
    if (norm(image - tip.position) <= tolerance_)
      continue;
    const auto name = symmetry.mirrored_tips.find(tip.name);
    tips_.push_back({name == symmetry.mirrored_tips.end() ? "mirrored " + tip.name : name->second,
                     image, mirror.vector(tip.direction)});
  }
}

WholeBody::Surroundings WholeBody::look_around(const CrackTip &tip) const {
  const Frame frame(tip.position, tip.direction);
  const auto is_behind = [&](Point p) { return p.x <= tolerance_ && std::abs(p.y) <= tolerance_; };

  Surroundings view;
  unsigned faces = 0;
  for (const Segment &segment : outline_) {
    const Segment local{frame.local_point(segment.from), frame.local_point(segment.to)};
    if (!segment.is_free || !is_behind(local.from) || !is_behind(local.to))
      view.obstacles_.push_back(local);
    else if (std::min(norm(local.from), norm(local.to)) <= tolerance_)
      ++faces;
  }
  for (const CrackTip &other : tips_)
    if (&other != &tip)
      view.obstacles_.push_back(
          {frame.local_point(other.position), frame.local_point(other.position)});

  view.clearance_ = infinity;
  for (const Segment &obstacle : view.obstacles_)
    view.clearance_ =
        std::min(view.clearance_, distance_to_segment({}, obstacle.from, obstacle.to));
  if (faces != 2 || view.clearance_ <= tolerance_)
    throw InputError(
        fmt::format("The tip '{}' at ({:g}, {:g}) is not the end of an open crack with "
                    "two free faces. Check its direction, and that the faces have "
                    "separate vertices.",
                    tip.name, tip.position.x, tip.position.y));
  return view;
}

} // namespace weldtip
