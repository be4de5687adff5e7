#pragma once

#include <weldtip/model.h>

#include <set>

namespace weldtip {

/// A line or an arc of a body's surface, with the material on its left.
struct OutlinePiece {
  Arc arc;
  /// The boundaries that it belongs to.
  std::set<std::string> names = {};
  /// Of the material on its left. A piece that an edit has added has none.
  std::optional<std::size_t> zone = {};
};

/// Pieces, each of which starts where the one before ends.
using Chain = std::vector<OutlinePiece>;

/// A line or an arc between two zones.
struct ZoneBorder {
  Arc arc;
  std::size_t left = 0;
  std::size_t right = 0;
};

/// A model without its mesh: what can be edited, and meshed again with the same supports and loads.
struct BodyOutline {
  /// Closed chains. A crack is a part of one, which runs along one face to the tip and back along
  /// the other. So a face may have any number of pieces, and names of its own.
  std::vector<Chain> loops;
  std::vector<ZoneBorder> borders;
  /// The regions of each zone. A zone is all that has one material and one thickness.
  std::vector<std::set<std::string>> zones;
  /// All of the model but its mesh.
  Model conditions;
  /// That of the mesh.
  double size = 0;
  /// Of the mesh. With one, no other mesh gives the same result.
  std::optional<Point> cramped_grip;

  /// Points closer than this are the same.
  double tolerance() const { return 1e-8 * size; }
  bool is_on_plane(const OutlinePiece &piece) const;
  bool is_held(const OutlinePiece &piece) const;
  bool has_traction(const OutlinePiece &piece) const;
  /// The points that must be vertices of a mesh: tips, pins and point forces.
  std::vector<Point> anchors() const;
};

/// A grip reads the displacement within five of its radii, but only from the cells at its vertex.
/// This finds one whose cells are smaller, so that its force depends on them.
std::optional<Point> find_cramped_grip(const Mesh &mesh, const std::vector<Pin> &pins);

/// The outline of a checked model, with edges merged into the longest lines and arcs. It keeps the
/// boundaries and regions that the model's conditions name.
BodyOutline outline_of(const Model &model);

/// A coarse mesh of the outline. Throws an InputError if there is none.
Mesh mesh_outline(const BodyOutline &outline);
/// The outline's conditions on that mesh.
Model model_of(const BodyOutline &outline);

/// Cuts a crack along a path that starts on the surface. Its faces are free, and it adds no tip to
/// the conditions. Throws an InputError if the path leaves the material.
void cut_crack(BodyOutline &outline, const std::vector<Arc> &path);

/// Grows the crack of one of the conditions' tips along a path that starts there, and moves the
/// tip. The new faces carry the pressure of the old ones. The path must stay within the material,
/// and that of a tip on a plane of symmetry must stay on the plane.
void extend_crack(BodyOutline &outline, std::size_t tip, const std::vector<Arc> &path);

/// Sets Model::mesh_with_crack, if the model has none.
void allow_cracks(Model &model);

} // namespace weldtip
