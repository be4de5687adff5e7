#pragma once

#include <weldtip/mesh.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace weldtip {

using VectorFunction = std::function<Vector(Point)>;

/// Holds a boundary in one direction, or in two.
struct Support {
  std::string boundary;
  std::vector<Vector> directions;
  /// The prescribed displacement, in mm. Zero if empty.
  VectorFunction displacement = {};
};

/// Holds one vertex, to remove a rigid motion. It must carry no force: under one the solution has
/// no limit.
struct Pin {
  Point position;
  Vector direction;
};

struct Traction {
  std::string boundary;
  /// In MPa.
  VectorFunction value;
};

struct CrackTip {
  std::string name;
  Point position;
  /// From the tip along the ligament.
  Vector direction;
};

/// A straight boundary that is a mirror plane of the body and of its load. The solver supports it,
/// and mirrors the solution, so that postprocessors see the whole body.
struct Symmetry {
  std::string boundary;
  /// The name of each tip's mirror image. A tip on the plane has none.
  std::map<std::string, std::string> mirrored_tips = {};
};

/// The one number by which users state the size of the whole load.
struct NominalLoad {
  double value = 1;
  std::string unit;
};

/// All that a geometry says about a joint.
struct Model {
  Mesh mesh;
  std::vector<Support> supports;
  std::vector<Pin> pins;
  std::vector<Traction> tractions;
  std::vector<Symmetry> symmetries;
  std::vector<CrackTip> tips;
  /// Where else the stress is unbounded: re-entrant corners, and the ends of supports.
  std::vector<Point> singular_points;
  NominalLoad load;
};

} // namespace weldtip
