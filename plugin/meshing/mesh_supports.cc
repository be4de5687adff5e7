#include "common/text.h"
#include "meshing/find_tips.h"
#include "meshing/held_planes.h"
#include "meshing/mesh_conditions.h"
#include "meshing/support_conflicts.h"
#include "model/held_points.h"
#include "model/restraint.h"

#include <weldtip/geometry.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {

std::pair<std::string, bool> MeshConditions::boundary_or_points(const std::string &parameter,
                                                                const std::string &name) const {
  std::set<std::string> names;
  for (const std::vector<std::string> &more : {names_of(points_), names_of(model_.mesh.boundaries)})
    names.insert(more.begin(), more.end());
  const std::string known =
      known_name(parameter, name, {names.begin(), names.end()}, "boundary or point");
  if (model_.mesh.boundaries.count(known) == 0)
    return {known, true};
  if (points_.count(known) > 0) {
    if (parameter != "Forces" && !lie_on(model_.mesh, points_.at(known), known))
      fail_as_ambiguous(parameter, known);
    section_.warn(parameter, fmt::format("'{}' names a point too. The boundary is taken.", known));
  }
  return {boundary(parameter, known), false};
}

void MeshConditions::fail_as_ambiguous(const std::string &parameter,
                                       const std::string &name) const {
  section_.fail({parameter}, fmt::format("'{}' names both a boundary and a point.", name),
                "Give them different names.");
}

Vector MeshConditions::inward(unsigned vertex) const {
  return on_cuts_.count(vertex) > 0 ? Vector{} : VertexCells(model_.mesh, vertex).corners[0].inward;
}

void MeshConditions::add_supports() {
  const std::map<std::string, std::vector<Vector>> choices{{"x", {{1, 0}}},
                                                           {"y", {{0, 1}}},
                                                           {"x and y", {{1, 0}, {0, 1}}},
                                                           {"x, y", {{1, 0}, {0, 1}}},
                                                           {"normal", {}}};
  for (const Item &item : items("Supports")) {
    const auto [name, is_point] = boundary_or_points("Supports", item.name);
    const auto held = choices.find(fold(item.values));
    if (held == choices.end() || (held->second.empty() && is_point))
      section_.fail({"Supports"}, fmt::format("'{}' cannot be held in '{}'.", name, item.values),
                    "Write x, y, 'x and y' or, for a straight boundary, normal. A support that "
                    "moves belongs under Displacements.");
    // To hold a boundary only along itself is what one would ask of a point on it.
    if (!is_point && points_.count(name) > 0 && held->second.size() == 1 &&
        std::abs(cross(model_.mesh.arc(model_.mesh.boundaries.at(name)[0]).tangent(0.5),
                       held->second[0])) < 1e-3)
      fail_as_ambiguous("Supports", name);
    if (!is_point)
      model_.supports.push_back(
          {name, held->second.empty() ? std::vector{common_normal(name)} : held->second});
    else
      for (const unsigned vertex : points_.at(name))
        for (const Vector direction : held->second)
          model_.pins.push_back({model_.mesh.vertices[vertex], direction, 0, 0, inward(vertex)});
  }
}

Vector MeshConditions::common_normal(const std::string &name) const {
  const Mesh &mesh = model_.mesh;
  Vector sum;
  for (const Mesh::Edge &edge : mesh.boundaries.at(name)) {
    const Vector along = mesh.vertices[edge[1]] - mesh.vertices[edge[0]];
    sum = sum + (dot(sum, along) < 0 ? -1 : 1) * along;
  }

  for (const Mesh::Edge &edge : mesh.boundaries.at(name))
    if (mesh.arc(edge).turn != 0 || std::abs(cross(mesh.vertices[edge[1]] - mesh.vertices[edge[0]],
                                                   normalized(sum))) > 2 * rounding_)
      section_.fail(
          {"Supports"},
          fmt::format("The edges of '{}' are not parallel, so it has no one normal.", name),
          "Give each straight part a name of its own.");
  return perpendicular(normalized(sum));
}

void MeshConditions::add_displacements() {
  for (const Item &item : items("Displacements")) {
    const auto [name, is_point] = boundary_or_points("Displacements", item.name);
    const std::vector<std::string> texts = split(fold(item.values), ',');
    const std::vector<double> values =
        numbers("Displacements", {item.name, replace_all(fold(item.values), "free", " 0 ")}, 2,
                "X, Y' or, to leave x free, 'NAME: free, Y");
    const Vector given{values[0], values[1]};
    std::vector<Vector> directions;
    for (const std::size_t i : {0, 1})
      if (texts[i] != "free")
        directions.push_back(i == 0 ? Vector{1, 0} : Vector{0, 1});
    if (directions.empty())
      section_.fail({"Displacements"}, fmt::format("'{}' is free in both directions.", name),
                    "Give it a displacement, or leave it out.");
    sizes_.push_back({norm(given), "mm"});
    if (!is_point)
      model_.supports.push_back(
          {name, directions, norm(given) > 0 ? uniform(given) : VectorFunction()});
    else
      for (const unsigned vertex : points_.at(name))
        for (const Vector direction : directions) {
          model_.pins.push_back(
              {model_.mesh.vertices[vertex], direction, dot(given, direction), 0, inward(vertex)});
          has_moved_points_ = true;
        }
  }
}

void MeshConditions::finish_supports() {
  reconcile_supports(model_);
  if (deck_.is_run)
    move_pins_off_tips(model_);
  // A true point takes no force to move, so points that share a load by their stiffness are grips.
  const bool may_grip =
      deck_.is_run || has_moved_points_ ||
      std::any_of(model_.supports.begin(), model_.supports.end(),
                  [](const Support &support) { return bool(support.displacement); });
  const std::vector<std::size_t> redundant =
      may_grip ? redundant_pins(model_) : std::vector<std::size_t>();
  for (Pin &pin : model_.pins) {
    if (pin.radius == 0 && !redundant.empty()) {
      std::vector<double> lengths;
      for (const VertexCells::Corner &corner :
           VertexCells::at(model_.mesh, pin.position, pin.inward, "pin").corners)
        lengths.insert(lengths.end(), corner.lengths.begin(), corner.lengths.end());
      pin.radius = node_radius(lengths, true);
    }
  }
  if (redundant.empty())
    return;
  const Pin &pin = model_.pins[redundant[0]];
  section_.warn(
      deck_.is_run ? "File" : "Displacements",
      fmt::format("the force at a single held point, such as ({:g}, {:g}), depends on the "
                  "size of what holds it. Each is taken as a grip that is as stiff as one "
                  "node of this mesh: there, of radius {:.2g} mm. For a result that does "
                  "not depend on the mesh, give the force, or hold an edge.",
                  pin.position.x, pin.position.y, pin.radius));
}

bool MeshConditions::forbids_planes() const {
  const std::vector<std::string> names = names_of(model_.mesh.boundaries);
  const auto is_none = [](const std::string &name) { return fold(name) == "none"; };
  return is_none(section_.text("Symmetry planes")) &&
         std::none_of(names.begin(), names.end(), is_none);
}

void MeshConditions::find_mid_planes() {
  if (forbids_planes())
    return;
  for (const HeldFarSide &side : take_far_sides_as_planes(model_, rounding_)) {
    const bool is_of_deck = side.boundary.rfind(abaqus::own_prefix, 0) == 0;
    const std::string fact = fmt::format(
        "{} is held only along its normal, {:.4g} mm under the toe at ({:.4g}, {:.4g}).",
        is_of_deck ? "an edge" : "the edge '" + side.boundary + "'", side.depth, side.toe.x,
        side.toe.y);
    section_.warn(
        is_of_deck                          ? "File"
        : section_.text("Supports").empty() ? "Displacements"
                                            : "Supports",
        side.is_plane
            ? fmt::format("{} It is taken as a plane of symmetry, so the plate is {:.4g} mm thick. "
                          "If the plate rests on rollers instead, set Symmetry planes = none.",
                          fact, 2 * side.depth)
            : fmt::format("{} The plate is taken to end there. If the edge is a plane of symmetry, "
                          "the plate is twice as thick and may have a shorter life: list the edge "
                          "under Symmetry planes.",
                          fact));
  }
}

} // namespace weldtip
