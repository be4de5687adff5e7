#include "common/disjoint_sets.h"
#include "meshing/outline/arcs.h"
#include "meshing/outline/outline_curves.h"
#include "meshing/shape_mesher.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

double enclosed_area(const std::vector<Shape::Piece> &loop) {
  double area = 0;
  for (const Shape::Piece &piece : loop) {
    const Point middle = Arc{piece.from, piece.to, piece.turn}.point(0.5);
    area += (cross(piece.from, middle) + cross(middle, piece.to)) / 2;
  }
  return area;
}

/// Each piece has the number of its curve as its name.
Layout layout_of(const std::vector<OutlineCurve> &curves, const BodyOutline &outline) {
  Layout layout;
  layout.size = outline.size;
  layout.has_material_on_left = true;
  std::multimap<std::pair<double, double>, Shape::Piece> surface;
  std::set<std::pair<double, double>> ends;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const auto &[from, to, turn] = curves[i].left.arc;
    const Shape::Piece piece{from, to, turn, std::to_string(i)};
    ends.insert({{from.x, from.y}, {to.x, to.y}});
    if (curves[i].kind == OutlineCurve::Kind::surface)
      surface.emplace(std::pair(from.x, from.y), piece);
    else
      (curves[i].kind == OutlineCurve::Kind::crack ? layout.cracks : layout.borders)
          .push_back(piece);
  }
  while (!surface.empty()) {
    std::vector<Shape::Piece> &loop = layout.loops.emplace_back();
    for (auto next = surface.begin(); next != surface.end();
         next = surface.find({loop.back().to.x, loop.back().to.y})) {
      loop.push_back(next->second);
      surface.erase(next);
    }
    if (norm(loop.back().to - loop.front().from) > 0)
      throw InputError("The outline of the body is not closed. Mend the mesh's boundary.");
  }
  std::stable_sort(layout.loops.begin(), layout.loops.end(), [](const auto &a, const auto &b) {
    return enclosed_area(a) > enclosed_area(b);
  });
  for (const Point anchor : outline.anchors())
    if (ends.insert({anchor.x, anchor.y}).second)
      layout.points.push_back(anchor);
  return layout;
}

/// A mesher's nodes cannot tell a short, flat arc from a line, so the edge takes its shape from the
/// outline.
void follow_arc(Mesh &mesh, const Mesh::Edge &edge, const Arc &arc) {
  if (arc.turn == 0)
    return;
  std::array<double, 2> shares{};
  for (const std::size_t end : {0, 1}) {
    shares.at(end) = coordinates_on(arc, mesh.vertices[edge.at(end)]).share;
    if (shares.at(end) > 1e-6 && shares.at(end) < 1 - 1e-6)
      mesh.vertices[edge.at(end)] = arc.point(shares.at(end));
  }
  mesh.set_turn(edge, (shares[1] - shares[0]) * arc.turn);
}

/// Cells that no curve parts have the zone of a piece beside them.
void fill_regions(Mesh &mesh, const std::map<Mesh::Edge, const OutlinePiece *> &pieces,
                  const BodyOutline &outline) {
  const std::map<Mesh::Edge, unsigned> owners = mesh.cells_of_edges();
  DisjointSets parts(mesh.cells.size());
  for (const auto &[edge, cell] : owners)
    if (const auto other = owners.find({edge[1], edge[0]});
        other != owners.end() && pieces.count(edge) == 0)
      parts.join(cell, other->second);
  // A border has the last word, as an edit may have moved its end along the surface.
  std::map<std::size_t, std::size_t> zones;
  for (const bool is_border : {false, true})
    for (const auto &[edge, piece] : pieces)
      if (const std::optional<std::size_t> zone = piece->zone;
          zone && (owners.count({edge[1], edge[0]}) > 0) == is_border)
        zones[parts.find(owners.at(edge))] = *zone;

  for (const auto &[name, material] : outline.conditions.materials)
    mesh.regions[name];
  for (const auto &[name, thickness] : outline.conditions.thicknesses)
    mesh.regions[name];
  for (unsigned cell = 0; cell < mesh.cells.size(); ++cell)
    for (const std::string &name : outline.zones[zones.at(parts.find(cell))])
      mesh.regions[name].push_back(cell);
}

} // namespace

Mesh mesh_outline(const BodyOutline &outline) {
  const std::vector<OutlineCurve> curves = curves_of(outline);
  Mesh mesh = mesh_layout(layout_of(curves, outline));
  std::map<Mesh::Edge, const OutlinePiece *> pieces;
  for (const auto &[number, edges] : std::exchange(mesh.boundaries, {})) {
    const OutlineCurve &curve = curves[std::stoul(number)];
    for (const Mesh::Edge &edge : edges) {
      const Arc arc = mesh.arc(edge);
      const bool is_left = coordinates_on(curve.left.arc, arc.from).share <
                           coordinates_on(curve.left.arc, arc.to).share;
      pieces[edge] = is_left ? &curve.left : &curve.right;
      follow_arc(mesh, edge, pieces[edge]->arc);
      for (const std::string &name : pieces[edge]->names)
        mesh.boundaries[name].push_back(edge);
    }
  }
  fill_regions(mesh, pieces, outline);
  for (const std::optional<Point> grip :
       {outline.cramped_grip, find_cramped_grip(mesh, outline.conditions.pins)})
    if (grip)
      throw InputError(fmt::format(
          "The force at the held point ({:g}, {:g}) depends on the shape of the elements there. "
          "Hold a boundary instead, or make those elements small and about square.",
          grip->x, grip->y));
  return mesh;
}

Model model_of(const BodyOutline &outline) {
  Model model = outline.conditions;
  model.mesh = mesh_outline(outline);
  return model;
}

} // namespace weldtip
