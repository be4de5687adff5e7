#pragma once

#include <weldtip/material.h>
#include <weldtip/mesh.h>
#include <weldtip/weld_detail.h>

#include <functional>
#include <map>
#include <optional>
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

/// Holds one vertex. Without a radius it may only remove a rigid motion that nothing else holds,
/// because the force that it takes to move a true point is zero.
struct Pin {
  Point position;
  Vector direction;
  /// Along the direction, in mm.
  double displacement = 0;
  /// If positive, the pin is a grip of this size: its force acts at the vertex, and is such that
  /// the material at this distance has the displacement. It must be well within the cells there.
  double radius = 0;
  /// Where each face of a crack has a vertex at the position, this points into a cell of the one
  /// that is meant.
  Vector inward = {};
};

/// A force at a vertex, away from every tip.
struct PointForce {
  Point position;
  /// In N/mm.
  Vector value;
  /// As that of a Pin.
  Vector inward = {};
};

/// A way in which supports move together by an unknown amount, as a rigid jaw does under a force.
struct SupportMotion {
  /// What a unit amount adds to the displacement of the supports on each of these boundaries.
  std::map<std::string, VectorFunction> shapes;
  /// The work that the load on the jaw does in a unit amount, per mm of thickness.
  double force = 0;
};

/// A force per area on a named boundary, as a function of the position. Those on one boundary add
/// up.
struct Traction {
  std::string boundary;
  /// In MPa.
  VectorFunction value;
};

/// A uniform pressure, in MPa. It is the one load that a crack's faces may carry near its tip.
struct Pressure {
  std::string boundary;
  double value = 0;
};

/// A rounded notch whose stress concentration is wanted.
struct Toe {
  std::string name;
  std::string boundary;
  /// The surface stress that Kt refers to, in MPa.
  double nominal_stress = 0;
  /// The direction of the section through the thickness, from the peak stress. If empty, it is
  /// square to the plate's far side, or without one the inward normal there.
  std::optional<Vector> through = {};
  /// If true, the peak is the stress of the largest size, whether in tension or in compression.
  /// Otherwise it has the sign of the nominal stress.
  bool has_peak_of_either_sign = false;
};

/// The end of a crack, where J, K and the plastic zone are computed. It must be a vertex of the
/// mesh, with the two faces straight behind it.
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
  /// What a sentence calls this load, such as "bending". It may be blank.
  std::string name = {};
};

/// One more load on the same body, with the same boundaries held in the same directions. Its
/// members take the place of those of the Model.
struct LoadCase {
  NominalLoad load;
  std::vector<Traction> tractions;
  std::vector<Pressure> pressures;
  std::vector<PointForce> point_forces;
  /// These three may prescribe other displacements than the model's own.
  std::vector<Support> supports;
  std::vector<Pin> pins;
  std::vector<SupportMotion> support_motions;
};

/// All that a geometry says about a joint: its coarse mesh, how it is held and loaded, and where
/// results are wanted. Start from Shape::make_model(), or fill in the mesh yourself. Supports,
/// loads and toes refer to the boundaries of the mesh by name. Weldtip checks it before it solves.
struct Model {
  Mesh mesh;
  std::vector<Support> supports;
  std::vector<Pin> pins;
  std::vector<Traction> tractions;
  std::vector<Symmetry> symmetries;
  std::vector<CrackTip> tips;
  /// More points to grade the mesh towards. Corners and the ends of supports are found without it.
  std::vector<Point> singular_points;
  NominalLoad load;
  std::vector<Pressure> pressures;
  std::vector<Toe> toes;
  /// By region. Other cells have the material of the subsection "Material".
  std::map<std::string, Material> materials;
  /// The same body and names with one more crack, from a mouth to a tip. A Shape sets it, and a
  /// weld toe's weight function is built with it.
  std::function<Mesh(Point, Point)> mesh_with_crack;
  std::vector<PointForce> point_forces = {};
  std::vector<SupportMotion> support_motions = {};
  /// By region, as a multiple of that of the other cells. Point forces and the forces of support
  /// motions are per mm of the latter.
  std::map<std::string, double> thicknesses = {};
  /// If set, it stands in for the subsection "Material".
  std::optional<Material> material = {};
  /// Mirror images by `symmetries` are left out.
  std::vector<WeldDetail> details = {};
  std::vector<Dimension> dimensions = {};
  /// The sizes of all the loads that act together, of which `load` is one. An answer names each.
  /// Weldtip fills this in for a geometry that takes its loads from the subsection "Loading".
  std::vector<NominalLoad> load_parts = {};
  /// Further loads, which are solved on the same mesh and with the same factorisation. They are
  /// always solved as linear problems, so that their solutions can be superposed.
  std::vector<LoadCase> load_cases = {};
};

} // namespace weldtip
