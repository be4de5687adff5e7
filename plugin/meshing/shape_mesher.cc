#include "meshing/shape_mesher.h"

#include "meshing/gmsh_session.h"
#include "meshing/open_cracks.h"
#include "meshing/outline/arcs.h"
#include "model/model_check.h"

#include <weldtip/errors.h>

#include <gmsh.h>

#include <algorithm>

namespace weldtip {
namespace {

using Piece = Shape::Piece;

/// An edge follows an arc for about 35 degrees. This is in radians.
constexpr double turn_per_edge = 0.6;
/// How much the size of the cells grows with their distance from a short piece.
constexpr double size_growth = 0.7;

/// The wanted size of the triangles, which are then split: as large as the shape allows.
class SizeField {
public:
  explicit SizeField(const Layout &layout)
      : arcs_(arcs_of(layout)), tree_(boxes_of(arcs_)), largest_(layout.size / 3),
        shortest_(largest_) {
    for (const Arc &arc : arcs_)
      shortest_ = std::min(shortest_, std::max(arc.length(), 1e-6 * largest_));
    if (layout.has_material_on_left)
      one_sided_ = arcs_.size() - layout.cracks.size() - layout.borders.size();
  }

  double at(Point point) const {
    // A piece at the distance d asks for a size of at least size_growth * d, so only near pieces
    // matter. The search widens until no piece beyond it could ask for less.
    const Arc &nearest = arcs_[tree_.nearest(point)];
    double radius = std::max(distance_to_arc(nearest, point), shortest_);
    while (true) {
      const double size = size_from_pieces_within(point, radius);
      if (size / size_growth <= radius)
        return size;
      radius = std::min(size / size_growth, 4 * radius);
    }
  }

private:
  static std::vector<Arc> arcs_of(const Layout &layout) {
    std::vector<Arc> arcs;
    const auto add = [&](const std::vector<Piece> &pieces) {
      for (const Piece &piece : pieces)
        arcs.push_back({piece.from, piece.to, piece.turn});
    };
    for (const std::vector<Piece> &loop : layout.loops)
      add(loop);
    add(layout.cracks);
    add(layout.borders);
    return arcs;
  }

  static std::vector<Box> boxes_of(const std::vector<Arc> &arcs) {
    std::vector<Box> boxes;
    boxes.reserve(arcs.size());
    for (const Arc &arc : arcs)
      boxes.push_back(box_around(arc));
    return boxes;
  }

  double size_from_pieces_within(Point point, double radius) const {
    std::vector<std::pair<double, std::size_t>> distances;
    double size = largest_;
    for (const std::size_t i : tree_.overlapping(Box::around(point, radius))) {
      const Arc &arc = arcs_[i];
      const double distance = distance_to_arc(arc, point);
      if (distance <= radius &&
          (i >= one_sided_ || coordinates_on(arc, point).offset > -1e-9 * largest_))
        distances.emplace_back(distance, i);
      const double edges = std::max(1.0, std::abs(arc.turn) / turn_per_edge);
      size = std::min(size, norm(arc.to - arc.from) / edges + size_growth * distance);
    }

    // The local feature size: the radius of the least disc that meets two pieces that do not meet.
    std::sort(distances.begin(), distances.end());
    for (std::size_t far = 1; far < distances.size(); ++far)
      for (std::size_t near = 0; near < far; ++near)
        if (!meet(arcs_[distances[near].second], arcs_[distances[far].second]))
          return std::min(size, 0.8 * (distances[near].first + distances[far].first) +
                                    0.4 * distances[far].first);
    return size;
  }

  static bool meet(const Arc &a, const Arc &b) {
    return std::min({norm(a.from - b.from), norm(a.from - b.to), norm(a.to - b.from),
                     norm(a.to - b.to)}) == 0;
  }

  std::vector<Arc> arcs_;
  BoxTree tree_;
  /// So many of the arcs, from the first on, have material on their left alone.
  std::size_t one_sided_ = 0;
  double largest_;
  /// The length of the shortest piece.
  double shortest_;
};

/// Hands the pieces to Gmsh, each end point once.
class Drawing {
public:
  int add_curve(const Piece &piece) {
    namespace geo = gmsh::model::geo;
    const int from = corner(piece.from);
    const int to = corner(piece.to);
    int tag = 0;
    if (piece.turn == 0)
      tag = geo::addLine(from, to);
    else {
      const Point centre = 0.5 * (piece.from + piece.to) +
                           (0.5 / std::tan(piece.turn / 2)) * perpendicular(piece.to - piece.from);
      tag = geo::addCircleArc(from, geo::addPoint(centre.x, centre.y, 0), to);
    }
    pieces[tag] = piece;
    return tag;
  }

  std::map<int, Piece> pieces;

private:
  int corner(Point point) {
    int &tag = corners_[{point.x, point.y}];
    if (tag == 0)
      tag = gmsh::model::geo::addPoint(point.x, point.y, 0);
    return tag;
  }

  std::map<std::pair<double, double>, int> corners_;
};

Mesh try_mesh(const Layout &layout, double fineness) {
  GmshSession session;
  session.run("mesh the shape", [&] {
    Drawing drawing;
    std::vector<int> loop_tags;
    for (const std::vector<Piece> &loop : layout.loops) {
      std::vector<int> tags;
      tags.reserve(loop.size());
      for (const Piece &piece : loop)
        tags.push_back(drawing.add_curve(piece));
      loop_tags.push_back(gmsh::model::geo::addCurveLoop(tags));
    }
    std::vector<int> inner_tags;
    for (const std::vector<Piece> *inner : {&layout.cracks, &layout.borders})
      for (const Piece &piece : *inner)
        inner_tags.push_back(drawing.add_curve(piece));
    std::vector<int> point_tags;
    point_tags.reserve(layout.points.size());
    for (const Point point : layout.points)
      point_tags.push_back(gmsh::model::geo::addPoint(point.x, point.y, 0));
    const int surface = gmsh::model::geo::addPlaneSurface(loop_tags);
    gmsh::model::geo::synchronize();
    gmsh::model::mesh::embed(1, inner_tags, 2, surface);
    gmsh::model::mesh::embed(0, point_tags, 2, surface);

    std::map<std::string, std::vector<int>> groups;
    for (const auto &[tag, piece] : drawing.pieces)
      if (!piece.name.empty())
        groups[piece.name].push_back(tag);
    for (const auto &[name, tags] : groups)
      gmsh::model::setPhysicalName(1, gmsh::model::addPhysicalGroup(1, tags), name);

    const SizeField field(layout);
    session.limit_size([field, fineness](Point point) { return fineness * field.at(point); });
    for (const char *option : {"Mesh.MeshSizeExtendFromBoundary", "Mesh.MeshSizeFromPoints"})
      gmsh::option::setNumber(option, 0);
    gmsh::option::setNumber("Mesh.MinimumCirclePoints", 3);
    gmsh::option::setNumber("Mesh.MinimumCurvePoints", 2);
    gmsh::option::setNumber("Mesh.LcIntegrationPrecision", 1e-3);
    gmsh::option::setNumber("Mesh.Smoothing", 5);
    gmsh::model::mesh::generate(2);
    gmsh::model::mesh::setOrder(2);
  });

  Mesh mesh = to_quadrilaterals(session.extract_mesh()).mesh;
  std::vector<std::string> cracks;
  cracks.reserve(layout.cracks.size());
  for (const Piece &crack : layout.cracks)
    cracks.push_back(crack.name);
  if (!cracks.empty())
    open_cracks(mesh, cracks);
  check_cells(mesh);
  return mesh;
}

} // namespace

Mesh mesh_layout(const Layout &layout) {
  // An arc may fold the coarse cell beside it. A finer mesh mends that.
  for (const double fineness : {1.0, 0.7, 0.5})
    try {
      return try_mesh(layout, fineness);
    } catch (const InputError &) {
      continue;
    }
  return try_mesh(layout, 0.3);
}

} // namespace weldtip
