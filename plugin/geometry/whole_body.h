#pragma once

#include <weldtip/model.h>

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
  /// A piece of the outline, with the material on its left.
  struct Segment {
    Point from;
    Point to;
    /// Neither held nor loaded.
    bool is_free = true;
  };

  /// What bounds the material, seen from one tip and in its frame.
  class Surroundings {
  public:
    /// See TipField.
    double clearance() const { return clearance_; }
    double reach(double angle) const;

  private:
    friend class WholeBody;
    std::vector<Segment> obstacles_;
    double clearance_ = 0;
  };

  /// Throws an InputError if a tip is not the end of a straight, free crack.
  explicit WholeBody(const Model &model);

  /// To be applied in order, each to all that the earlier ones have made.
  const std::vector<Mirror> &mirrors() const { return mirrors_; }
  /// The model's own tips first.
  const std::vector<CrackTip> &tips() const { return tips_; }
  const Surroundings &surroundings(std::size_t tip) const { return surroundings_[tip]; }

private:
  void add_mirror_image(const Mirror &mirror, const Symmetry &symmetry);
  Surroundings look_around(const CrackTip &tip) const;

  double tolerance_;
  std::vector<Mirror> mirrors_;
  std::vector<Segment> outline_;
  std::vector<CrackTip> tips_;
  std::vector<Surroundings> surroundings_;
};

/// From a point to the nearest point of a straight segment.
double distance_to_segment(Point point, Point from, Point to);

} // namespace weldtip
