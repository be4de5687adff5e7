#include "meshing/mesh_conditions.h"
#include "model/held_points.h"

#include <weldtip/geometry.h>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {

void MeshConditions::add_loads() {
  const std::vector<NominalLoad> displacements = std::exchange(sizes_, {});
  if (deck_.is_run)
    sizes_.push_back(model_.load);
  for (const std::string parameter : {"Tractions", "Forces"})
    for (const Item &item : items(parameter)) {
      const bool is_force = parameter == "Forces";
      const auto [name, is_point] = is_force ? boundary_or_points(parameter, item.name)
                                             : std::pair(boundary(parameter, item.name), false);
      const std::vector<double> values = numbers(parameter, item, 2, "X, Y");
      const Vector given{values[0], values[1]};
      sizes_.push_back({norm(given), is_force ? "N/mm" : "MPa", "on '" + item.name + "'"});
      if (is_point) {
        add_point_forces(name, given);
        continue;
      }
      double length = 0;
      for (const Mesh::Edge &edge : model_.mesh.boundaries.at(name))
        length += model_.mesh.arc(edge).length();
      model_.tractions.push_back({name, uniform((is_force ? 1 / length : 1) * given)});
    }
  const CrackFaces faces = find_crack_faces(model_);
  add_pressures(faces);
  take_face_tractions_as_pressures(model_, faces);

  sizes_.insert(sizes_.end(), displacements.begin(), displacements.end());
  const auto first = std::find_if(sizes_.begin(), sizes_.end(), [](const NominalLoad &size) {
    return std::abs(size.value) >= 1e-9;
  });
  if (first == sizes_.end() && deck_.is_run)
    section_.fail({"File", "Step"}, "The load is zero at the end of the deck's step.",
                  "Set Step to one that ends under load, or give the deck a load.");
  if (first == sizes_.end())
    section_.fail({"Tractions", "Forces", "Pressures", "Displacements"}, "The load is zero.",
                  deck_.is_deck
                      ? "Set at least one of these, or Run deck = true for the file's own loads."
                      : "Set at least one of these.");
  model_.load = *first;
  model_.load_parts.clear();
  for (auto size = first; size != sizes_.end(); ++size)
    if (std::abs(size->value) >= 1e-9)
      model_.load_parts.push_back({size->value, size->unit,
                                   !size->name.empty()  ? size->name
                                   : size->unit == "mm" ? "displacement"
                                                        : "of the deck"});
}

void MeshConditions::add_point_forces(const std::string &name, Vector force) {
  const std::vector<unsigned> &vertices = points_.at(name);
  for (const unsigned vertex : vertices) {
    // As on a boundary, the force is per mm of the thickness where it acts.
    const unsigned cell = VertexCells(model_.mesh, vertex).corners[0].cell;
    double share = 1 / static_cast<double>(vertices.size());
    for (const auto &[region, thickness] : model_.thicknesses)
      if (const std::vector<unsigned> &cells = model_.mesh.regions.at(region);
          std::find(cells.begin(), cells.end(), cell) != cells.end())
        share *= thickness;
    if (norm(force) > 0)
      model_.point_forces.push_back({model_.mesh.vertices[vertex], share * force, inward(vertex)});
  }
}

/// A name may have one face of a crack or both, and several names may have the same face. Each face
/// gets its pressure once.
void MeshConditions::add_pressures(const CrackFaces &faces) {
  std::map<Mesh::Edge, std::pair<std::string, double>> pressed;
  std::vector<std::tuple<std::string, double, std::set<Mesh::Edge>>> loads;
  for (const Item &item : items("Pressures")) {
    const std::string name = boundary("Pressures", item.name);
    const double value = numbers("Pressures", item, 1, "VALUE")[0];
    sizes_.push_back({value, "MPa", "pressure on '" + item.name + "'"});
    std::set<Mesh::Edge> edges;
    for (const Mesh::Edge &edge : model_.mesh.boundaries.at(name)) {
      const auto [earlier, is_new] = pressed.emplace(edge, std::pair(name, value));
      const std::string &other = earlier->second.first;
      if (is_new || faces.count(edge) == 0)
        edges.insert(edge);
      if (!is_new && faces.count(edge) == 0)
        section_.warn(
            "Pressures",
            fmt::format("'{}' and '{}' share edges, where their pressures add up.", other, name));
      else if (earlier->second.second != value)
        section_.fail(
            {"Pressures"},
            fmt::format("'{}' and '{}' give one face of a crack unlike pressures.", other, name),
            "Give the face its whole pressure once.");
    }
    loads.emplace_back(name, value, std::move(edges));
  }

  // A face that nothing names takes the pressure of the one that it lies against.
  for (auto &[name, value, edges] : loads) {
    for (const Mesh::Edge &edge : std::set(edges))
      if (faces.count(edge) > 0)
        for (const Mesh::Edge &other : faces.at(edge))
          if (pressed.emplace(other, std::pair(name, value)).second)
            edges.insert(other);
    if (!edges.empty())
      model_.pressures.push_back({boundary_with(model_.mesh, name, edges), value});
  }
}

} // namespace weldtip
