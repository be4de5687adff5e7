#pragma once

#include "fatigue/growth/growth_end.h"
#include "meshing/outline/body_outline.h"

namespace weldtip {

/// What a growing tip may run into.
class Obstacles {
public:
  /// A point of one of them.
  struct Meeting {
    double distance = std::numeric_limits<double>::infinity();
    Point point = {};
    GrowthEnd end = GrowthEnd::surface;
  };

  /// The surfaces, cracks and planes of symmetry of a body, and the borders where its stiffness
  /// changes. `base` is the material of the cells that have no other.
  Obstacles(const BodyOutline &outline, const Material &base);

  void add_crack(const std::vector<Arc> &path);

  /// The nearest point that is not behind a tip.
  Meeting nearest(const Frame &tip) const;
  /// Where a tip would end if it went straight on.
  Meeting straight_ahead(const Frame &tip) const;

private:
  struct Piece {
    Point from;
    Point to;
    GrowthEnd end;
  };

  void add(const Arc &arc, GrowthEnd end);
  /// The parts that are ahead of a tip, in its frame, but for a plane of symmetry that it runs
  /// along.
  std::vector<Piece> ahead_of(const Frame &tip) const;

  std::vector<Piece> pieces_;
  double tolerance_;
};

} // namespace weldtip
