#include "fem/general/crack_faces.h"

#include "common/box_tree.h"

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

/// The share of an arc at which it passes a point. It is exact at the ends, and goes on past them.
double share_at(const Arc &arc, Point point, double tolerance) {
  if (norm(point - arc.from) <= tolerance)
    return 0;
  if (norm(point - arc.to) <= tolerance)
    return 1;
  const Vector tangent = arc.tangent(0.5);
  const Vector offset = point - arc.point(0.5);
  if (arc.turn == 0)
    return 0.5 + dot(offset, tangent) / arc.length();
  const double curvature = arc.turn / arc.length();
  return 0.5 +
         std::atan2(curvature * dot(offset, tangent), 1 - curvature * cross(tangent, offset)) /
             arc.turn;
}

std::optional<FacePair> overlap_of(const Mesh &mesh, const Mesh::Edge &edge,
                                   const Mesh::Edge &other, double least_tolerance) {
  const Arc own = mesh.arc(edge);
  const Arc opposite = mesh.arc(other);
  const double tolerance = least_tolerance + 1e-6 * std::min(own.length(), opposite.length());
  // The other face runs the other way.
  FacePair pair{edge,
                other,
                {std::max(0.0, share_at(own, opposite.to, tolerance)),
                 std::min(1.0, share_at(own, opposite.from, tolerance))}};
  if ((pair.shares[1] - pair.shares[0]) * own.length() <= tolerance)
    return {};
  for (const unsigned end : {0, 1})
    pair.other_shares[end] =
        std::clamp(share_at(opposite, own.point(pair.shares[end]), tolerance), 0.0, 1.0);
  for (const double along : {0.0, 0.5, 1.0}) {
    const auto point = [along](const Arc &arc, const std::array<double, 2> &shares) {
      return arc.point(shares[0] + along * (shares[1] - shares[0]));
    };
    if (norm(point(own, pair.shares) - point(opposite, pair.other_shares)) > 2 * tolerance)
      return {};
  }
  return pair;
}

/// Whether an edge lies in a plane of symmetry, and is not a part of what that plane joins.
bool faces_its_image(const Model &model, const Mesh::Edge &edge, double tolerance) {
  const Mesh &mesh = model.mesh;
  bool is_in_plane = false;
  for (const Symmetry &symmetry : model.symmetries) {
    const std::vector<Mesh::Edge> &joined = mesh.boundaries.at(symmetry.boundary);
    const Arc plane = mesh.arc(joined.front());
    const Arc arc = mesh.arc(edge);
    const auto lies_in_plane = [&](Point point) {
      return std::abs(cross(plane.tangent(0), point - plane.from)) <= tolerance;
    };
    if (!lies_in_plane(arc.from) || !lies_in_plane(arc.to) || !lies_in_plane(arc.point(0.5)))
      continue;
    if (std::find(joined.begin(), joined.end(), edge) != joined.end())
      return false;
    is_in_plane = true;
  }
  return is_in_plane;
}

} // namespace

std::vector<FacePair> find_face_pairs(const Model &model) {
  const Mesh &mesh = model.mesh;
  const double tolerance = 1e-9 * mesh.size();
  const std::vector<Mesh::Edge> edges = mesh.boundary_edges();
  std::vector<Box> boxes;
  boxes.reserve(edges.size());
  for (const Mesh::Edge &edge : edges)
    boxes.push_back(Box::around(mesh.arc(edge).point(0.5), mesh.arc(edge).length() / 2));
  const BoxTree tree(boxes);

  std::vector<FacePair> pairs;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (faces_its_image(model, edges[i], tolerance))
      pairs.push_back({edges[i], {}});
    for (const std::size_t j : tree.overlapping(boxes[i]))
      if (j > i)
        if (const std::optional<FacePair> pair = overlap_of(mesh, edges[i], edges[j], tolerance))
          pairs.push_back(*pair);
  }
  return pairs;
}

std::vector<Point> crack_mouths(const Model &model, const std::vector<FacePair> &pairs) {
  std::set<Mesh::Edge> faces;
  for (const FacePair &pair : pairs)
    faces.insert({pair.edge, pair.other.value_or(pair.edge)});
  std::map<unsigned, int> uses;
  for (const Mesh::Edge &edge : faces)
    ++uses[edge[0]], ++uses[edge[1]];
  std::vector<Point> mouths;
  for (const auto &[vertex, count] : uses)
    if (count == 1)
      mouths.push_back(model.mesh.vertices[vertex]);
  return mouths;
}

} // namespace weldtip
