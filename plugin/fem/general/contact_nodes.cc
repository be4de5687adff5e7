#include "fem/general/contact_nodes.h"

#include "common/box_tree.h"
#include "common/collectives.h"

#include <algorithm>

namespace weldtip {
namespace {

/// The edge of a cell of any rank that lies on a face of a crack.
struct FaceEdge {
  /// The shares of the coarse edge at its first node and at its last. They may descend.
  double from = 0;
  double to = 0;
  unsigned material = 0;
  /// x and y of each node.
  std::vector<std::size_t> dofs = {};

  double end() const { return std::max(from, to); }
};

/// For each coarse edge, in ascending order along it.
using FaceEdges = std::map<Mesh::Edge, std::vector<FaceEdge>>;

FaceEdges gather_face_edges(const DiscreteModel &discrete, const System &system,
                            const std::vector<FacePair> &pairs) {
  FaceEdges faces;
  for (const FacePair &pair : pairs) {
    faces[pair.edge];
    faces[pair.other.value_or(pair.edge)];
  }
  const std::size_t n_dofs = 2 * (discrete.element.degree() + 1);
  std::vector<double> own;
  for (std::size_t cell = 0; cell < discrete.skeleton.cells().size(); ++cell)
    for (unsigned edge = 0; edge < 4; ++edge) {
      const MeshCell &mesh_cell = discrete.skeleton.cells()[cell];
      const Patch &patch = mesh_cell.patch;
      const double across = edge < 2 ? patch.corner.x : patch.corner.y;
      if (edge % 2 == 0 ? across != 0 : across + patch.side != 1)
        continue;
      Mesh::Edge coarse{patch.coarse_vertices[MeshCell::edge_ends[edge][0]],
                        patch.coarse_vertices[MeshCell::edge_ends[edge][1]]};
      double from = edge < 2 ? patch.corner.y : patch.corner.x;
      double to = from + patch.side;
      // The cell lies on the right of its left and upper edges.
      if (edge == 0 || edge == 3) {
        std::swap(coarse[0], coarse[1]);
        from = 1 - from;
        to = 1 - to;
      }
      if (faces.count(coarse) == 0)
        continue;
      own.insert(own.end(), {1.0 * coarse[0], 1.0 * coarse[1], from, to, 1.0 * mesh_cell.material});
      for (std::size_t i = 0; i < n_dofs; ++i)
        own.push_back(system.dofs(cell)[2 * discrete.element.edge_node(edge, i / 2) + i % 2]);
    }

  const std::vector<double> all = all_gather(std::move(own), discrete.communicator());
  for (const double *next = all.data(); next != all.data() + all.size(); next += 5 + n_dofs)
    faces[{static_cast<unsigned>(next[0]), static_cast<unsigned>(next[1])}].push_back(
        {next[2], next[3], static_cast<unsigned>(next[4]), {next + 5, next + 5 + n_dofs}});
  for (auto &[coarse, edges] : faces)
    std::sort(edges.begin(), edges.end(),
              [](const FaceEdge &a, const FaceEdge &b) { return a.end() < b.end(); });
  return faces;
}

/// One of the two faces of a FacePair.
struct PairSide {
  const std::vector<FaceEdge> &edges;
  std::array<double, 2> shares;
  double coarse_length;
  /// What its displacement adds to the jump.
  double sign;

  double share(double along) const { return shares[0] + along * (shares[1] - shares[0]); }
  const FaceEdge &edge_at(double along) const {
    return *std::partition_point(edges.begin(), edges.end() - 1,
                                 [&](const FaceEdge &edge) { return edge.end() < share(along); });
  }
};

/// The ends of the segments, from 0 to 1 along a pair.
std::vector<double> segment_ends(const std::vector<PairSide> &sides) {
  constexpr double margin = 1e-12;
  std::vector<double> ends{0, 1};
  for (const PairSide &side : sides)
    for (const FaceEdge &edge : side.edges)
      if (const double along = (edge.end() - side.shares[0]) / (side.shares[1] - side.shares[0]);
          along > margin && along < 1 - margin)
        ends.push_back(along);
  std::sort(ends.begin(), ends.end());
  ends.erase(
      std::unique(ends.begin(), ends.end(), [](double a, double b) { return b - a < margin; }),
      ends.end());
  return ends;
}

/// Adds a side's parts to a node, at a place along the cell's edge.
void add_parts(ContactNode &node, const PairSide &side, const FaceEdge &edge, double place,
               const Lagrange &basis, const System &system) {
  const Lagrange::Values shapes = basis(place);
  for (std::size_t i = 0; i < edge.dofs.size(); ++i)
    if (std::abs(shapes.value[i / 2]) > 1e-13)
      for (const Term &term : system.terms(edge.dofs[i])) {
        const Vector unit =
            (term.weight * shapes.value[i / 2]) * (i % 2 == 0 ? Vector{1, 0} : Vector{0, 1});
        node.parts.push_back({term.unknown, side.sign * unit, 0.5 * unit});
      }
}

/// Two nodes at one place must be equally stiff, or they would not share its force by their
/// lengths.
void level_stiffness(std::vector<ContactNode> &nodes) {
  std::vector<Point> positions;
  positions.reserve(nodes.size());
  for (const ContactNode &node : nodes)
    positions.push_back(node.position);
  const BoxTree tree(positions);
  for (ContactNode &node : nodes)
    for (const std::size_t i : tree.overlapping(Box::around(node.position, 1e-3 * node.length)))
      node.stiffness = std::max(node.stiffness, nodes[i].stiffness);
}

} // namespace

std::vector<ContactNode> find_contact_nodes(const DiscreteModel &discrete, const System &system,
                                            const std::vector<FacePair> &pairs,
                                            const std::vector<Material> &materials) {
  const FaceEdges faces = gather_face_edges(discrete, system, pairs);
  const Mesh &mesh = discrete.model.mesh;
  const Lagrange &basis = discrete.element.basis();
  const auto degree = static_cast<double>(discrete.element.degree());
  std::vector<double> weights(basis.size());
  for (const QuadraturePoint &point : gauss_rule(basis.size()))
    for (std::size_t i = 0; i < basis.size(); ++i)
      weights[i] += point.weight * basis(point.position).value[i];

  std::vector<ContactNode> nodes;
  for (std::size_t number = 0; number < pairs.size(); ++number) {
    const FacePair &pair = pairs[number];
    const Arc arc = mesh.arc(pair.edge);
    std::vector<PairSide> sides{
        {faces.at(pair.edge), pair.shares, arc.length(), pair.other ? 1.0 : 2.0}};
    if (pair.other)
      sides.push_back(
          {faces.at(*pair.other), pair.other_shares, mesh.arc(*pair.other).length(), -1});
    const std::vector<double> ends = segment_ends(sides);
    for (std::size_t segment = 0; segment + 1 < ends.size(); ++segment)
      for (std::size_t i = 0; i < basis.size(); ++i) {
        const double width = ends[segment + 1] - ends[segment];
        ContactNode &node = nodes.emplace_back();
        node.pair = number;
        node.along = ends[segment] + width * basis.nodes()[i];
        node.position = arc.point(sides[0].share(node.along));
        node.normal = perpendicular(arc.tangent(sides[0].share(node.along)));
        node.length = weights[i] * width * (pair.shares[1] - pair.shares[0]) * arc.length();
        double thickness = 1e300;
        for (const PairSide &side : sides) {
          const FaceEdge &edge = side.edge_at(ends[segment] + width / 2);
          const double span = edge.to - edge.from;
          // From the segment's start, so that a tiny edge's nodes keep all their digits.
          const double place = (side.share(ends[segment]) - edge.from) / span +
                               width * (side.shares[1] - side.shares[0]) / span * basis.nodes()[i];
          add_parts(node, side, edge, place, basis, system);
          thickness = std::min(thickness, discrete.thicknesses[edge.material]);
          node.stiffness =
              std::max(node.stiffness, materials[edge.material].youngs_modulus * degree * degree /
                                           (std::abs(span) * side.coarse_length));
        }
        node.area = node.length * thickness * (pair.other ? 1 : 0.5);
      }
  }
  if (!nodes.empty())
    level_stiffness(nodes);
  return nodes;
}

} // namespace weldtip
