#include "meshing/raw_mesh.h"

#include "common/text.h"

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
    find_rounding();
    add_polygons();
    name_edges_and_points();
    if (std::any_of(polygons_.begin(), polygons_.end(),
                    [](const Polygon &p) { return p.corners.size() == 3; })) {
      pair_triangles();
      split_polygons();
    } else
      for (const Polygon &polygon : polygons_)
        add_cell({polygon.corners[0], polygon.corners[1], polygon.corners[2], polygon.corners[3]},
                 polygon);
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
        rise = std::max(rise, std::abs(node(corner, id)[2] - origin[2]));
      }
    if (rise > 1e-7 * reach_)
      throw InputError(
          "The mesh is three-dimensional: its nodes differ in z. Mesh a section in the x-y plane.");
  }

  /// From the digits that the coordinates have: at least six, and at most those of single
  /// precision.
  void find_rounding() {
    const auto has_digits = [&](int digits) {
      return std::all_of(raw_.nodes.begin(), raw_.nodes.end(), [&](const auto &node) {
        const std::array<double, 3> &position = node.second;
        return parse_number(fmt::format("{:.{}g}", position[0], digits)) == position[0] &&
               parse_number(fmt::format("{:.{}g}", position[1], digits)) == position[1];
      });
    };
    result.rounding = reach_ * (has_digits(6) ? 1e-5 : has_digits(7) ? 1e-6 : 2e-7);
  }

  void add_polygons() {
    std::map<Id, std::set<std::string>> regions;
    for (const auto &[name, ids] : raw_.element_sets)
      for (const Id id : ids)
        regions[id].insert(name);

    // Gmsh's format 2.2 repeats an element for each group that has it.
    std::map<std::set<Id>, std::size_t> known;
    for (const auto &[id, element] : raw_.elements) {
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

  Polygon make_polygon(Id id, const RawMesh::Element &element) {
    Mesh &mesh = result.mesh;
    Polygon polygon{id, {}, {}};
    for (const Id corner : element.corners) {
      const auto [found, is_new] = numbers_.emplace(corner, mesh.vertices.size());
      if (is_new)
        mesh.vertices.push_back(position(corner, id));
      polygon.corners.push_back(found->second);
    }

    for (std::size_t i = 0; i < element.middles.size(); ++i) {
      const Edge side = polygon.side(i);
      middle_nodes_[std::minmax(side[0], side[1])] = element.middles[i];
      const Vector first = position(element.middles[i], id) - mesh.vertices[side[0]];
      const Vector second = mesh.vertices[side[1]] - position(element.middles[i], id);
      // The side is the arc through its three nodes, unless only their rounding bends it.
      const double turn = 2 * std::atan2(cross(first, second), dot(first, second));
      const double length = norm(first + second);
      if (std::abs(turn) * length / 8 > std::min(result.rounding, 1e-2 * length))
        mesh.set_turn(side, turn);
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
        if (numbers_.count(id) > 0)
          result.points[name].push_back(numbers_[id]);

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

  /// The vertex at the middle of an edge, made on first use.
  unsigned middle(const Edge &edge) {
    Mesh &mesh = result.mesh;
    const auto [found, is_new] =
        middles_.emplace(std::minmax(edge[0], edge[1]), mesh.vertices.size());
    if (is_new) {
      const Arc arc = mesh.arc(edge);
      mesh.vertices.push_back(arc.point(0.5));
      mesh.set_turn(edge, 0);
      mesh.set_turn({edge[0], found->second}, arc.turn / 2);
      mesh.set_turn({found->second, edge[1]}, arc.turn / 2);
    }
    return found->second;
  }

  void split_polygons() {
    Mesh &mesh = result.mesh;
    for (const Polygon &polygon : polygons_) {
      const std::size_t count = polygon.corners.size();
      if (count == 0)
        continue;
      // The centre of the second-order element on these corners and middles.
      Point centre;
      for (std::size_t i = 0; i < count; ++i) {
        const unsigned vertex = middle(polygon.side(i));
        centre = centre + (count == 3 ? 4.0 / 9 : 0.5) * mesh.vertices[vertex] -
                 (count == 3 ? 1.0 / 9 : 0.25) * mesh.vertices[polygon.corners[i]];
      }
      const auto centre_number = static_cast<unsigned>(mesh.vertices.size());
      mesh.vertices.push_back(centre);
      for (std::size_t i = 0; i < count; ++i)
        add_cell({polygon.corners[i], middle(polygon.side(i)), centre_number,
                  middle(polygon.side(i + count - 1))},
                 polygon);
    }
    for (auto &[name, edges] : mesh.boundaries)
      for (const Edge &edge : std::exchange(edges, {}))
        edges.insert(edges.end(), {{edge[0], middle(edge)}, {middle(edge), edge[1]}});
  }

  void add_cell(const std::array<unsigned, 4> &cell, const Polygon &polygon) {
    for (const std::string &name : polygon.regions)
      result.mesh.regions[name].push_back(static_cast<unsigned>(result.mesh.cells.size()));
    result.mesh.cells.push_back(cell);
  }

  const RawMesh &raw_;
  /// The largest distance of a node from the origin, which sets the rounding of coordinates.
  double reach_ = 0;
  std::map<Id, unsigned> numbers_;
  std::vector<Polygon> polygons_;
  /// The polygon on the left of each side.
  std::map<Edge, std::size_t> owners_;
  std::map<std::pair<unsigned, unsigned>, Id> middle_nodes_;
  std::map<std::pair<unsigned, unsigned>, unsigned> middles_;
};

} // namespace

ImportedMesh to_quadrilaterals(const RawMesh &raw) { return Converter(raw).result; }

} // namespace weldtip
