#include "meshing/raw_mesh.h"

#include "meshing/collapsed_nodes.h"
#include "meshing/open_cracks.h"
#include "meshing/rounding.h"
#include "meshing/split_edges.h"
#include "model/outline.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

using Edge = Mesh::Edge;
using Id = RawMesh::Id;

/// An element, anticlockwise, in the new vertex numbers.
struct Polygon {
  Id id;
  std::vector<unsigned> corners;
  std::set<std::string> regions;

  Edge side(std::size_t i) const {
    return {corners[i % corners.size()], corners[(i + 1) % corners.size()]};
  }
};

class Converter {
public:
  explicit Converter(const RawMesh &raw) : raw_(raw) {
    if (raw.elements.empty())
      throw InputError(
          "The mesh has no triangles or quadrilaterals. Mesh its surfaces, and in Gmsh "
          "put them in a physical group.");
    check_plane();
    result.rounding = find_rounding(raw, reach_, extent_);
    add_polygons();
    drop_rounding_bends(result.mesh, result.rounding);
    name_edges_and_points();
    const bool has_triangles = std::any_of(polygons_.begin(), polygons_.end(),
                                           [](const Polygon &p) { return p.corners.size() == 3; });
    if (has_triangles)
      pair_triangles();
    std::vector<Edge> sides;
    for (const Polygon &polygon : polygons_)
      if (!polygon.corners.empty()) {
        add_cell(polygon);
        for (std::size_t i = 0; i < polygon.corners.size(); ++i)
          sides.push_back(polygon.side(i));
      }
    if (has_triangles)
      split_edges(result.mesh, sides);
    open_pinches(result.mesh);
    if (middle_nodes_.empty())
      result.edges_per_side = has_triangles ? 2 : 1;
  }

  ImportedMesh result;

private:
  const std::array<double, 3> &node(Id id, Id element) const {
    const auto found = raw_.nodes.find(id);
    if (found == raw_.nodes.end())
      throw InputError(
          fmt::format("Element {} has the node {}, which the file does not define. The "
                      "file may be truncated: save it again.",
                      element, id));
    return found->second;
  }

  Point position(Id id, Id element) const { return {node(id, element)[0], node(id, element)[1]}; }

  void check_plane() {
    const auto &[first_id, first] = *raw_.elements.begin();
    const std::array<double, 3> origin = node(first.corners[0], first_id);
    double rise = 0;
    for (const auto &[id, element] : raw_.elements)
      for (const Id corner : element.corners) {
        if (!(norm(position(corner, id)) < 1e12 && std::isfinite(node(corner, id)[2])))
          throw InputError(
              fmt::format("The coordinates of node {} are out of range. Mend them.", corner));
        reach_ = std::max(reach_, norm(position(corner, id)));
        extent_ = std::max(extent_, norm(position(corner, id) - Point{origin[0], origin[1]}));
        rise = std::max(rise, std::abs(node(corner, id)[2] - origin[2]));
      }
    if (rise > 1e-7 * reach_)
      throw InputError(
          "The mesh is three-dimensional: its nodes differ in z. Mesh a section in the x-y plane.");
  }

  void add_polygons() {
    std::map<Id, std::set<std::string>> regions;
    for (const auto &[name, ids] : raw_.element_sets)
      for (const Id id : ids)
        regions[id].insert(name);

    twins_ = collapsed_nodes(raw_, result.rounding);
    // Gmsh's format 2.2 repeats an element for each group that has it.
    std::map<std::set<Id>, std::size_t> known;
    for (const auto &[id, element] : raw_.elements) {
      if (is_collapsed_to_line(element))
        continue;
      const auto [found, is_new] = known.emplace(
          std::set<Id>(element.corners.begin(), element.corners.end()), polygons_.size());
      if (is_new)
        polygons_.push_back(make_polygon(id, element));
      polygons_[found->second].regions.merge(regions[id]);
    }

    for (std::size_t i = 0; i < polygons_.size(); ++i)
      for (std::size_t k = 0; k < polygons_[i].corners.size(); ++k)
        if (const auto [other, is_new] = owners_.emplace(polygons_[i].side(k), i); !is_new)
          throw InputError(fmt::format(
              "Elements {} and {} overlap: one of them is inverted. Mend the mesh there.",
              polygons_[other->second].id, polygons_[i].id));
  }

  Id kept_node(Id id) const { return twins_.count(id) > 0 ? twins_.at(id) : id; }

  bool is_collapsed_to_line(const RawMesh::Element &element) const {
    std::set<Id> kept;
    for (const Id corner : element.corners)
      kept.insert(kept_node(corner));
    return kept.size() < 3 &&
           std::set<Id>(element.corners.begin(), element.corners.end()).size() == 3;
  }

  Polygon make_polygon(Id id, const RawMesh::Element &element) {
    Mesh &mesh = result.mesh;
    Polygon polygon{id, {}, {}};
    for (const Id corner : element.corners) {
      const Id kept = kept_node(corner);
      const auto [found, is_new] = numbers_.emplace(kept, mesh.vertices.size());
      if (is_new)
        mesh.vertices.push_back(position(kept, id));
      numbers_.emplace(corner, found->second);
      polygon.corners.push_back(found->second);
    }

    for (std::size_t i = 0; i < element.middles.size(); ++i) {
      const Edge side = polygon.side(i);
      if (side[0] == side[1])
        continue;
      middle_nodes_[std::minmax(side[0], side[1])] = element.middles[i];
      const Point middle = position(element.middles[i], id);
      const Vector first = middle - position(element.corners[i], id);
      const Vector second =
          position(element.corners[(i + 1) % element.corners.size()], id) - middle;
      // The side is the arc through its three nodes, unless only round-off bends it.
      if (std::abs(cross(first, second)) > 1e-14 * reach_ * norm(first + second))
        mesh.set_turn(side, 2 * turn_between(first, second));
    }

    // A quadrilateral with a repeated node is a triangle.
    polygon.corners.erase(std::unique(polygon.corners.begin(), polygon.corners.end()),
                          polygon.corners.end());
    if (polygon.corners.size() > 1 && polygon.corners.front() == polygon.corners.back())
      polygon.corners.pop_back();
    std::size_t left_turns = 0;
    std::size_t right_turns = 0;
    for (std::size_t i = 0; i < polygon.corners.size(); ++i) {
      const double turn = cross(along(polygon.side(i)), along(polygon.side(i + 1)));
      left_turns += turn > 0 ? 1 : 0;
      right_turns += turn < 0 ? 1 : 0;
    }
    if (polygon.corners.size() < 3 || std::max(left_turns, right_turns) != polygon.corners.size())
      throw InputError(
          fmt::format("Element {} is inverted, flat or not convex. Mend the mesh there.", id));
    if (right_turns > 0)
      std::reverse(polygon.corners.begin(), polygon.corners.end());
    return polygon;
  }

  Vector along(const Edge &edge) const {
    return result.mesh.vertices[edge[1]] - result.mesh.vertices[edge[0]];
  }

  void name_edges_and_points() {
    for (const auto &[name, pairs] : raw_.edge_sets) {
      std::set<Edge> edges;
      for (const auto &[from, to] : pairs)
        if (numbers_.count(from) > 0 && numbers_.count(to) > 0)
          for (const Edge edge :
               {Edge{numbers_[from], numbers_[to]}, Edge{numbers_[to], numbers_[from]}})
            if (owners_.count(edge) > 0)
              edges.insert(edge);
      if (!edges.empty())
        result.mesh.boundaries[name].assign(edges.begin(), edges.end());
    }

    for (const auto &[name, ids] : raw_.point_sets)
      for (const Id id : ids)
        if (numbers_.count(id) > 0) {
          std::vector<unsigned> &points = result.points[name];
          if (twins_.count(id) == 0 || std::count(points.begin(), points.end(), numbers_[id]) == 0)
            points.push_back(numbers_[id]);
        }

    for (const auto &[name, ids] : raw_.node_sets) {
      std::set<unsigned> vertices;
      for (const Id id : ids)
        if (numbers_.count(id) > 0)
          vertices.insert(numbers_[id]);
      if (vertices.empty() || result.mesh.boundaries.count(name) > 0)
        continue;
      std::vector<Edge> outer;
      std::vector<Edge> inner;
      for (const unsigned vertex : vertices)
        for (auto side = owners_.lower_bound({vertex, 0});
             side != owners_.end() && side->first[0] == vertex; ++side)
          if (const auto middle = middle_nodes_.find(std::minmax(side->first[0], side->first[1]));
              vertices.count(side->first[1]) > 0 &&
              (middle == middle_nodes_.end() || ids.count(middle->second) > 0))
            (owners_.count({side->first[1], vertex}) > 0 ? inner : outer).push_back(side->first);
      if (outer.empty() && inner.empty())
        result.points[name].assign(vertices.begin(), vertices.end());
      else
        result.mesh.boundaries[name] = outer.empty() ? inner : outer;
    }
  }

  /// The largest cosine of the corners, in size: zero for a rectangle, and over one if not convex.
  double skewness(const Polygon &polygon) const {
    double worst = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      const Vector in = result.mesh.arc(polygon.side(i)).tangent(1);
      const Vector out = result.mesh.arc(polygon.side(i + 1)).tangent(0);
      worst = std::max(worst, cross(in, out) > 0 ? std::abs(dot(in, out)) : 2);
    }
    return worst;
  }

  void pair_triangles() {
    std::set<Edge> named;
    for (const auto &[name, edges] : result.mesh.boundaries)
      named.insert(edges.begin(), edges.end());
    const auto apex = [](const Polygon &triangle, const Edge &side) {
      return triangle.corners[0] + triangle.corners[1] + triangle.corners[2] - side[0] - side[1];
    };

    // The skewness is rounded, so that round-off does not decide between equals.
    std::multimap<long, std::pair<Edge, Polygon>> candidates;
    for (const auto &[side, owner] : owners_) {
      const auto other = owners_.find({side[1], side[0]});
      if (side[0] > side[1] || other == owners_.end() || named.count(side) > 0)
        continue;
      const Polygon &a = polygons_[owner];
      const Polygon &b = polygons_[other->second];
      if (a.corners.size() + b.corners.size() != 6 || a.regions != b.regions)
        continue;
      const Polygon pair{a.id, {side[0], apex(b, side), side[1], apex(a, side)}, a.regions};
      if (skewness(pair) < 0.77)
        candidates.insert({std::lround(1e6 * skewness(pair)), {side, pair}});
    }

    for (const auto &[rank, candidate] : candidates) {
      Polygon &a = polygons_[owners_[candidate.first]];
      Polygon &b = polygons_[owners_[{candidate.first[1], candidate.first[0]}]];
      if (a.corners.size() == 3 && b.corners.size() == 3) {
        a = candidate.second;
        b.corners.clear();
      }
    }
  }

  /// A triangle repeats its last corner, until it is split.
  void add_cell(const Polygon &polygon) {
    for (const std::string &name : polygon.regions)
      result.mesh.regions[name].push_back(static_cast<unsigned>(result.mesh.cells.size()));
    const std::vector<unsigned> &corners = polygon.corners;
    result.mesh.cells.push_back({corners[0], corners[1], corners[2], corners.back()});
  }

  const RawMesh &raw_;
  /// The largest distance of a node from the origin, which sets the rounding of coordinates.
  double reach_ = 0;
  /// The largest distance of a node from the first.
  double extent_ = 0;
  std::map<Id, Id> twins_;
  std::map<Id, unsigned> numbers_;
  std::vector<Polygon> polygons_;
  /// The polygon on the left of each side.
  std::map<Edge, std::size_t> owners_;
  std::map<std::pair<unsigned, unsigned>, Id> middle_nodes_;
};

} // namespace

ImportedMesh to_quadrilaterals(const RawMesh &raw) { return Converter(raw).result; }

} // namespace weldtip
