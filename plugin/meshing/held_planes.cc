#include "meshing/held_planes.h"

#include "meshing/find_tips.h"
#include "meshing/weld_places.h"
#include "model/model_check.h"

#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The supports along one straight line.
struct HeldLine {
  Point origin;
  /// Into the body.
  Vector normal;
  std::set<std::string> boundaries;
};

std::vector<HeldLine> held_lines(const Model &model, double rounding) {
  const Mesh &mesh = model.mesh;
  std::vector<HeldLine> lines;
  for (const Support &support : model.supports) {
    const auto moves = [&](const SupportMotion &motion) {
      return motion.shapes.count(support.boundary) > 0;
    };
    if (support.directions.size() != 1 || support.displacement ||
        std::any_of(model.support_motions.begin(), model.support_motions.end(), moves))
      continue;
    const std::vector<Mesh::Edge> &edges = mesh.boundaries.at(support.boundary);
    const Point origin = mesh.vertices[edges[0][0]];
    const Vector normal =
        (cross(mesh.arc(edges[0]).tangent(0), support.directions[0]) > 0 ? 1 : -1) *
        normalized(support.directions[0]);
    const auto is_on_line = [&](const Mesh::Edge &edge) {
      return mesh.arc(edge).turn == 0 &&
             std::abs(dot(mesh.vertices[edge[0]] - origin, normal)) <= rounding &&
             std::abs(dot(mesh.vertices[edge[1]] - origin, normal)) <= rounding;
    };
    // The mirror image must not overlap the body.
    if (!std::all_of(edges.begin(), edges.end(), is_on_line) ||
        std::any_of(mesh.vertices.begin(), mesh.vertices.end(),
                    [&](Point vertex) { return dot(vertex - origin, normal) < -2 * rounding; }))
      continue;
    auto line = std::find_if(lines.begin(), lines.end(), [&](const HeldLine &known) {
      return norm(known.normal - normal) < 1e-6;
    });
    if (line == lines.end())
      line = lines.insert(line, {origin, normal, {}});
    line->boundaries.insert(support.boundary);
  }
  return lines;
}

/// Gives all the line's edges the name of its first boundary.
Symmetry make_plane(const HeldLine &line, Mesh &mesh, double rounding) {
  const std::string &name = *line.boundaries.begin();
  for (auto other = std::next(line.boundaries.begin()); other != line.boundaries.end(); ++other)
    mesh.boundaries[name].insert(mesh.boundaries[name].end(), mesh.boundaries[*other].begin(),
                                 mesh.boundaries[*other].end());
  straighten(mesh, name, 2 * rounding);
  return {name};
}

/// A body can be mirrored only in planes that are at right angles.
bool is_square_to_planes(const HeldLine &line, const Model &model) {
  return std::all_of(model.symmetries.begin(), model.symmetries.end(), [&](const Symmetry &plane) {
    const Arc edge = model.mesh.arc(model.mesh.boundaries.at(plane.boundary)[0]);
    return std::abs(cross(edge.tangent(0), line.normal)) < 1e-6;
  });
}

void replace_supports_by_plane(const HeldLine &line, Model &model, double rounding) {
  model.symmetries.push_back(make_plane(line, model.mesh, rounding));
  const auto is_taken = [&](const Support &support) {
    return line.boundaries.count(support.boundary) > 0;
  };
  model.supports.erase(std::remove_if(model.supports.begin(), model.supports.end(), is_taken),
                       model.supports.end());
}

std::set<Mesh::Edge> edges_of(const HeldLine &line, const Mesh &mesh) {
  std::set<Mesh::Edge> edges;
  for (const std::string &name : line.boundaries)
    edges.insert(mesh.boundaries.at(name).begin(), mesh.boundaries.at(name).end());
  return edges;
}

/// True if the line's supports hold all of the surface on that line, and no other support holds
/// any.
bool slides_all_along(const HeldLine &line, const Model &model, double rounding) {
  const Mesh &mesh = model.mesh;
  const std::set<Mesh::Edge> held = edges_of(line, mesh);
  for (const Support &support : model.supports)
    for (const Mesh::Edge &edge : mesh.boundaries.at(support.boundary))
      if (held.count(edge) > 0 && (support.directions.size() != 1 ||
                                   std::abs(cross(support.directions[0], line.normal)) > 1e-3))
        return false;
  const auto is_on_line = [&](unsigned vertex) {
    return std::abs(dot(mesh.vertices[vertex] - line.origin, line.normal)) <= rounding;
  };
  const std::vector<Mesh::Edge> surface = mesh.boundary_edges();
  return std::all_of(surface.begin(), surface.end(), [&](const Mesh::Edge &edge) {
    return !is_on_line(edge[0]) || !is_on_line(edge[1]) || held.count(edge) > 0;
  });
}

/// The toe nearest to the line, among those whose section through the plate ends on its supports.
std::optional<WeldPlace> toe_opposite(const HeldLine &line, const std::vector<WeldPlace> &places,
                                      const Mesh &mesh) {
  const std::set<Mesh::Edge> edges = edges_of(line, mesh);
  std::optional<WeldPlace> nearest;
  for (const WeldPlace &place : places) {
    const Point end = place.position + place.thickness * place.inward;
    const auto holds_end = [&](const Mesh::Edge &edge) {
      return distance_to_segment(end, mesh.vertices[edge[0]], mesh.vertices[edge[1]]) <
             0.05 * place.thickness;
    };
    if (place.kind == WeldPlace::Kind::toe && dot(place.inward, line.normal) < -0.5 &&
        (!nearest || place.thickness < nearest->thickness) &&
        std::any_of(edges.begin(), edges.end(), holds_end))
      nearest = place;
  }
  return nearest;
}

} // namespace

void take_supports_as_planes(Model &model, const std::set<std::string> &declared, bool has_toes,
                             double rounding) {
  const std::vector<HeldLine> lines = held_lines(model, rounding);
  const auto is_declared = [&](const HeldLine &line) {
    return std::any_of(line.boundaries.begin(), line.boundaries.end(),
                       [&](const std::string &name) { return declared.count(name) > 0; });
  };
  const auto count_tips = [&](Mesh mesh, const std::vector<Symmetry> &planes) {
    return find_tips(mesh, planes, rounding, [&](const std::string &) { return has_toes; }).size();
  };
  // The planes with cracks come first, as the body may not be able to have all of them.
  if (!lines.empty() && model.symmetries.empty()) {
    const std::size_t tips = count_tips(model.mesh, {});
    for (const HeldLine &line : lines) {
      Mesh trial = model.mesh;
      const Symmetry plane = make_plane(line, trial, rounding);
      if (!(is_declared(line) || (tips == 0 && !has_toes)) ||
          count_tips(std::move(trial), {plane}) <= tips)
        continue;
      if (!is_square_to_planes(line, model))
        throw InputError(
            "The supports end in crack tips on two planes that are not at right angles. "
            "Name the one that is a plane of symmetry under Symmetry planes.");
      replace_supports_by_plane(line, model, rounding);
    }
  }
  for (const HeldLine &line : lines)
    if (is_declared(line) && is_square_to_planes(line, model))
      replace_supports_by_plane(line, model, rounding);
}

std::vector<HeldFarSide> take_far_sides_as_planes(Model &model, double rounding) {
  const std::vector<HeldLine> lines = held_lines(model, rounding);
  if (lines.empty())
    return {};
  std::vector<WeldPlace> places;
  try {
    check_cells(model.mesh);
    places = find_weld_places(model);
  } catch (const InputError &) {
    // The checks of the finished model report this fault.
    return {};
  }

  std::vector<HeldFarSide> far_sides;
  for (const HeldLine &line : lines) {
    const std::optional<WeldPlace> toe = toe_opposite(line, places, model.mesh);
    if (!toe)
      continue;
    double length = 0;
    for (const Mesh::Edge &edge : edges_of(line, model.mesh))
      length += model.mesh.arc(edge).length();
    // A shorter edge may be the end of a plate, and not its face. A hole lies in no plate at all.
    const bool is_face = length >= 2 * toe->thickness;
    if (!is_face && toe->opening >= pi)
      continue;
    const bool is_plane =
        is_face && is_square_to_planes(line, model) && slides_all_along(line, model, rounding);
    far_sides.push_back({*line.boundaries.begin(), toe->position, toe->thickness, is_plane});
    if (is_plane)
      replace_supports_by_plane(line, model, rounding);
  }
  return far_sides;
}

} // namespace weldtip
