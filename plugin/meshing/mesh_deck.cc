#include "meshing/held_planes.h"
#include "meshing/mesh_conditions.h"
#include "meshing/split_edges.h"
#include "model/cell_materials.h"
#include "model/held_points.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

std::vector<unsigned> vertices_near(const Mesh &mesh, Point position, double distance) {
  std::vector<unsigned> found;
  for (unsigned vertex = 0; vertex < mesh.vertices.size(); ++vertex)
    if (norm(mesh.vertices[vertex] - position) <= distance)
      found.push_back(vertex);
  return found;
}

} // namespace

void MeshConditions::find_deck_nodes() {
  Mesh &mesh = model_.mesh;
  for (const auto *nodes : {&deck_.conditions.held, &deck_.conditions.loaded})
    for (const abaqus::DeckModel::Node &node : *nodes) {
      if (const auto point = points_.extract(node.name))
        deck_vertices_[node.name] = point.mapped()[0];
      if (deck_vertices_.count(node.name) > 0)
        continue;
      // It is the middle node of an edge.
      const double distance = 10 * rounding_;
      std::vector<Mesh::Edge> halved;
      for (const auto &[edge, cell] : mesh.cells_of_edges())
        if (norm(mesh.arc(edge).point(0.5) - node.position) <= distance)
          halved.push_back(edge);
      if (!halved.empty())
        split_edges(mesh, halved);
      const std::vector<unsigned> found = vertices_near(mesh, node.position, distance);
      if (found.size() != 1)
        section_.fail({"File"},
                      fmt::format("The {} is held or loaded on its own, and is a middle node that "
                                  "lies on a crack or off the middle of its edge.",
                                  node.name),
                      "Use a corner node.");
      deck_vertices_[node.name] = found[0];
    }
}

void MeshConditions::find_deck_planes() {
  if (!deck_.is_run || forbids_planes())
    return;
  const bool has_named_planes = !model_.symmetries.empty();
  take_supports_as_planes(model_, deck_.conditions.declared_planes, !section_.text("Toes").empty(),
                          rounding_);
  if (has_named_planes)
    return;
  // A deck that says XSYMM or YSYMM has said so itself.
  for (const Symmetry &symmetry : model_.symmetries)
    if (deck_.conditions.declared_planes.count(symmetry.boundary) == 0) {
      const Point point = model_.mesh.vertices[model_.mesh.boundaries.at(symmetry.boundary)[0][0]];
      section_.warn("File", fmt::format("the straight support through ({:g}, {:g}) is taken as a "
                                        "plane of symmetry, and the free edge that goes on from it "
                                        "as a crack. Results are those of the whole body.",
                                        point.x, point.y));
    }
}

void MeshConditions::add_deck_nodes() {
  for (const abaqus::DeckModel::Node &node : deck_.conditions.held) {
    const unsigned vertex = deck_vertices_.at(node.name);
    model_.pins.push_back({model_.mesh.vertices[vertex], node.vector, node.displacement,
                           node.radius, inward(vertex)});
  }
  // The nodes of elements that are collapsed at a tip are one vertex, where forces may cancel.
  std::map<unsigned, std::pair<Vector, double>> sums;
  for (const abaqus::DeckModel::Node &node : deck_.conditions.loaded) {
    auto &[sum, size] = sums[deck_vertices_.at(node.name)];
    sum = sum + node.vector;
    size += norm(node.vector);
  }
  for (const auto &[vertex, sum] : sums)
    if (norm(sum.first) > 1e-3 * sum.second)
      model_.point_forces.push_back({model_.mesh.vertices[vertex], sum.first, inward(vertex)});
}

/// A region that the parameter file gives a material no longer has the deck's.
void MeshConditions::take_from_deck_materials(const std::string &region) {
  std::map<std::string, std::vector<unsigned>> &regions = model_.mesh.regions;
  const std::set<unsigned> taken(regions.at(region).begin(), regions.at(region).end());
  for (const auto &[name, material] : model_.materials)
    if (name.rfind(abaqus::own_prefix, 0) == 0) {
      std::vector<unsigned> &cells = regions.at(name);
      cells.erase(std::remove_if(cells.begin(), cells.end(),
                                 [&](unsigned cell) { return taken.count(cell) > 0; }),
                  cells.end());
    }
}

/// A parameter file may model the thicknesses itself, by moduli in proportion to them. They must
/// not count twice.
void MeshConditions::drop_thicknesses_in_moduli(const Material &material) {
  if (deck_.is_run || model_.thicknesses.empty() || model_.materials.empty())
    return;
  const CellMaterials cells(model_, material);
  // A modulus cannot stand for a thickness in a material that yields.
  if (std::any_of(cells.of_cells.begin(), cells.of_cells.end(),
                  [&](unsigned i) { return cells.materials[i].law != nullptr; }))
    return;
  const unsigned first = cells.of_cells[0];
  const auto modulus = [&](unsigned i) {
    return cells.materials[i].youngs_modulus / cells.thicknesses[i];
  };
  if (!std::all_of(cells.of_cells.begin(), cells.of_cells.end(), [&](unsigned i) {
        return std::abs(modulus(i) / modulus(first) - 1) < 1e-3 &&
               cells.materials[i].poissons_ratio == cells.materials[first].poissons_ratio;
      }))
    return;
  model_.thicknesses.clear();
  section_.warn("Materials",
                "these moduli are in proportion to the thicknesses of the deck's sections, "
                "and are taken to stand for them: the body has one thickness. Without them, the "
                "deck's thicknesses count.");
}

} // namespace weldtip
