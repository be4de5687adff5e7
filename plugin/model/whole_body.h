#pragma once

#include "model/cell_materials.h"
#include "model/tip_faces.h"

#include <memory>
#include <set>
#include <vector>

namespace weldtip {

/// The reflection in a plane of symmetry.
struct Mirror {
  Point origin;
  Vector normal;

  Vector vector(Vector v) const { return v - 2 * dot(v, normal) * normal; }
  Point point(Point p) const { return origin + vector(p - origin); }
};

/// The model's supports, and one for each plane of symmetry.
std::vector<Support> all_supports(const Model &model);

/// The outline and the tips of a model, with its symmetries undone.
class WholeBody {
public:
  /// A piece of the outline, with the material on its left, or of an interface of two materials.
  struct Segment {
    Point from;
    Point to;
    /// Of the outline, and neither held nor under a traction.
    bool is_free = true;
    double pressure = 0;
    bool is_interface = false;
    /// Of an interface: the numbers of its two materials.
    /// None where the thickness changes.
    std::optional<std::array<unsigned, 2>> materials = {};
    /// See Arc. It is so small that distances are taken to the chord.
    double turn = 0;
  };

  /// The segments, then the tips as segments without length, and their tree.
  struct Index;

  /// What bounds the material, seen from one tip and in its frame.
  class Surroundings {
  public:
    /// Its first axis is the tangent of the mesh's faces at the tip.
    const Frame &frame() const { return frame_; }
    const TipFaces &faces() const { return faces_; }
    /// See TipField.
    double clearance() const { return clearance_; }
    double reach(double angle) const;
    /// On the faces at the tip.
    double pressure() const { return pressure_; }
    /// The numbers of the materials that meet at the tip, if several do. They are elastically
    /// equal.
    const std::set<unsigned> &materials() const { return materials_; }

  private:
    friend class WholeBody;
    Surroundings(std::shared_ptr<const Index> index, const Frame &frame, std::size_t own)
        : index_(std::move(index)), frame_(frame), own_(own) {}

    /// From the tip to a segment. It is told whether that is of the tip's own, curved faces.
    using Distance = std::function<double(const Segment &, bool)>;

    /// Of the segments and the other tips within `radius` of a point along both axes.
    std::vector<std::size_t> numbers_near(Point point, double radius) const;
    Segment local_segment(std::size_t number) const;
    bool is_behind(const Arc &arc) const;
    /// The least `distance` of any segment but the crack's own straight faces and the interfaces of
    /// its own materials, searched from `radius` out.
    double nearest(double radius, const Distance &distance) const;
    /// The segments that carry a face on from a point, away from the tip and without a corner.
    std::vector<std::size_t> going_on(Point point, Vector heading, bool is_upper) const;
    /// Checks the two faces at the tip, and takes their pressure and their tangent.
    void find_tangent(const CrackTip &tip);
    FaceLine trace_face(bool is_upper);
    void find_clearance();

    std::shared_ptr<const Index> index_;
    Frame frame_;
    std::size_t own_;
    double clearance_ = 0;
    double pressure_ = 0;
    std::set<unsigned> materials_;
    TipFaces faces_;
    /// The numbers of their segments.
    std::set<std::size_t> on_faces_;
  };

  /// Throws an InputError if a tip is not the end of a free crack, or if the outline
  /// touches itself.
  WholeBody(const Model &model, const Material &material);
  /// The outline alone, to measure the body.
  static WholeBody shape_of(const Model &model);

  /// Where a section leaves the body.
  struct FarSide {
    double distance = 0;
    /// The unit tangent of the surface there.
    Vector along;
    bool is_straight = false;
  };

  const CellMaterials &materials() const { return materials_; }
  /// The model's edges between unlike materials, each once.
  const std::vector<Mesh::Edge> &interfaces() const { return interfaces_; }
  /// How far the first axis of a frame on the outline runs through the body.
  double thickness(const Frame &section) const { return far_side(section).distance; }
  FarSide far_side(const Frame &section) const;

  /// To be applied in order, each to all that the earlier ones have made.
  const std::vector<Mirror> &mirrors() const { return mirrors_; }
  /// The model's own tips first.
  const std::vector<CrackTip> &tips() const { return tips_; }
  /// The earlier tip that one beyond the model's own is the mirror image of.
  std::size_t original(std::size_t tip) const { return originals_.at(tip); }
  const Surroundings &surroundings(std::size_t tip) const { return surroundings_[tip]; }
  /// Of the materials that meet at a tip, that with the lowest yield strength. Empty if the tip
  /// lies within one.
  std::optional<Material> weakest_material(std::size_t tip) const;

private:
  void add_mirror_image(const Mirror &mirror, const Symmetry &symmetry);
  /// No two points of the body are further apart than `size`.
  void look_around_tips(double size);
  Surroundings look_around(const std::shared_ptr<const Index> &index, std::size_t tip) const;

  double tolerance_;
  CellMaterials materials_;
  std::vector<Mesh::Edge> interfaces_;
  /// The points that are held or loaded.
  std::vector<Point> pins_;
  std::vector<Mirror> mirrors_;
  std::vector<Segment> outline_;
  std::vector<CrackTip> tips_;
  std::map<std::size_t, std::size_t> originals_;
  std::vector<Surroundings> surroundings_;
};

} // namespace weldtip
