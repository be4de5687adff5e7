#include "model/whole_body.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <array>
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

std::vector<Support> all_supports(const Model &model) {
  std::vector<Support> supports = model.supports;
  for (const Symmetry &symmetry : model.symmetries)
    supports.push_back({symmetry.boundary, {mirror_of(model.mesh, symmetry).normal}});
  return supports;
}

WholeBody::WholeBody(const Model &model, const Material &material)
    : tolerance_(1e-10 * model.mesh.size()), materials_(model, material), tips_(model.tips) {
  const Mesh &mesh = model.mesh;
  const std::set<Mesh::Edge> on_planes = edges_of(mesh, model.symmetries);
  const std::set<Mesh::Edge> held = edges_of(mesh, model.supports);
  const std::set<Mesh::Edge> loaded = edges_of(mesh, model.tractions);
  std::map<Mesh::Edge, double> pressures;
  for (const Pressure &pressure : model.pressures)
    for (const Mesh::Edge &edge : mesh.boundaries.at(pressure.boundary))
      pressures[edge] += pressure.value;

  const std::map<Mesh::Edge, unsigned> owners = mesh.cells_of_edges();
  std::vector<double> thicknesses(mesh.cells.size(), 1);
  for (const auto &[region, thickness] : model.thicknesses)
    for (const unsigned cell : mesh.regions.at(region))
      thicknesses[cell] = thickness;
  std::vector<bool> is_passed(mesh.vertices.size());
  for (const auto &[edge, cell] : owners) {
    const auto other = owners.find({edge[1], edge[0]});
    const bool is_inner = other != owners.end();
    // The force through a point falls to zero with refinement, but too slowly to be seen.
    if (!is_inner && is_passed[edge[0]])
      throw InputError(fmt::format("The outline touches itself at ({:g}, {:g}). Give each side a "
                                   "vertex of its own there, or join them along an edge.",
                                   mesh.vertices[edge[0]].x, mesh.vertices[edge[0]].y));
    if (!is_inner)
      is_passed[edge[0]] = true;
    std::optional<std::array<unsigned, 2>> between;
    if (is_inner) {
      const unsigned beside = other->second;
      if (std::pair(materials_.of_cells[cell], thicknesses[cell]) >=
          std::pair(materials_.of_cells[beside], thicknesses[beside]))
        continue;
      if (thicknesses[cell] == thicknesses[beside])
        between = {materials_.of_cells[cell], materials_.of_cells[beside]};
      interfaces_.push_back(edge);
    } else if (on_planes.count(edge) > 0)
      continue;
    const std::vector<Point> points = mesh.arc(edge).polyline();
    for (std::size_t i = 0; i + 1 < points.size(); ++i)
      outline_.push_back({points[i], points[i + 1],
                          !is_inner && held.count(edge) + loaded.count(edge) == 0, pressures[edge],
                          is_inner, between,
                          mesh.arc(edge).turn / static_cast<double>(points.size() - 1)});
  }
  for (const Pin &pin : model.pins)
    pins_.push_back(pin.position);
  for (const PointForce &force : model.point_forces)
    pins_.push_back(force.position);

  for (const Symmetry &symmetry : model.symmetries) {
    mirrors_.push_back(mirror_of(mesh, symmetry));
    add_mirror_image(mirrors_.back(), symmetry);
  }
  look_around_tips(std::ldexp(2 * mesh.size(), static_cast<int>(mirrors_.size())));
}

WholeBody WholeBody::shape_of(const Model &model) {
  Model shape;
  shape.mesh = model.mesh;
  shape.symmetries = model.symmetries;
  return {shape, Material()};
}

WholeBody::FarSide WholeBody::far_side(const Frame &section) const {
  FarSide far{infinity, {}};
  for (const Segment &segment : outline_) {
    const Point from = section.local_point(segment.from);
    const Point to = section.local_point(segment.to);
    // With the material on its left, a segment that the axis leaves through crosses it upwards.
    if (segment.is_interface || from.y > tolerance_ || to.y < -tolerance_ || to.y <= from.y)
      continue;
    const double distance = from.x - from.y * (to.x - from.x) / (to.y - from.y);
    if (distance > tolerance_ && distance < far.distance)
      far = {distance, normalized(segment.to - segment.from), segment.turn == 0};
  }
  return far;
}

std::optional<Material> WholeBody::weakest_material(std::size_t tip) const {
  std::optional<Material> weakest;
  for (const unsigned number : surroundings_[tip].materials())
    if (const Material &material = materials_.materials[number];
        !weakest || material.yield_strength < weakest->yield_strength)
      weakest = material;
  return weakest;
}

void WholeBody::add_mirror_image(const Mirror &mirror, const Symmetry &symmetry) {
  for (const Segment &segment : std::vector<Segment>(outline_))
    outline_.push_back({mirror.point(segment.to), mirror.point(segment.from), segment.is_free,
                        segment.pressure, segment.is_interface, segment.materials, segment.turn});
  for (const Point pin : std::vector<Point>(pins_))
    pins_.push_back(mirror.point(pin));
  for (std::size_t i = 0, count = tips_.size(); i < count; ++i) {
    const CrackTip tip = tips_[i];
    const Point image = mirror.point(tip.position);
    if (norm(image - tip.position) <= tolerance_)
      continue;
    originals_[tips_.size()] = i;
    const auto name = symmetry.mirrored_tips.find(tip.name);
    tips_.push_back({name == symmetry.mirrored_tips.end() ? "mirrored " + tip.name : name->second,
                     image, mirror.vector(tip.direction)});
  }
}

} // namespace weldtip
