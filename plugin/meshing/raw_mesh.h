#pragma once

#include <weldtip/material.h>
#include <weldtip/mesh.h>

#include <optional>
#include <set>

namespace weldtip {

/// A mesh as a file has it: triangles and quadrilaterals in any sense, under any numbers.
struct RawMesh {
  using Id = std::size_t;

  struct Element {
    std::vector<Id> corners;
    /// For a second-order element, the node on the side that follows each corner.
    std::vector<Id> middles;
  };

  std::map<Id, std::array<double, 3>> nodes;
  std::map<Id, Element> elements;

  std::map<std::string, std::set<Id>> element_sets;
  std::map<std::string, std::vector<std::array<Id, 2>>> edge_sets;
  std::map<std::string, std::set<Id>> point_sets;
  /// Each names the edges between its nodes, those of the boundary if it has any, or else the
  /// nodes.
  std::map<std::string, std::set<Id>> node_sets;

  /// If the elements' type says so.
  std::optional<PlaneState> state;
  std::vector<std::string> warnings;
};

struct ImportedMesh {
  /// Its boundaries may include named edges within the body.
  Mesh mesh;
  /// The vertices of each named group of points.
  std::map<std::string, std::vector<unsigned>> points;
  /// How far the rounding of the file's coordinates may have moved a vertex.
  double rounding = 0;
  /// If the elements are of first order, a curve has become a polygon, and this many edges of the
  /// mesh make one of its sides. It is zero otherwise.
  unsigned edges_per_side = 0;
};

/// A mesh of quadrilaterals alone is kept as it is. In any other, neighbouring triangles are paired
/// where that makes good quadrilaterals, and then every element is split at its middle.
/// Throws an InputError that gives the number of a faulty element.
ImportedMesh to_quadrilaterals(const RawMesh &raw);

} // namespace weldtip
