#pragma once

#include "common/box_tree.h"

#include <weldtip/figure.h>

#include <array>
#include <optional>

namespace weldtip {

/// Finds room for the texts of a drawing to scale, clear of its lines and of each other.
class LabelLayout {
public:
  /// `window` is what the figure shows.
  explicit LabelLayout(const Box &window);

  /// The length of a pixel of the finished figure, in the drawing's units.
  double pixel() const { return pixel_; }

  void avoid(Point from, Point to) { lines_.push_back({from, to}); }

  /// Adds a point that gets a text. A text should not stand nearer to it than to its own point.
  void mark(Point point) { marks_.push_back(point); }

  struct Placed {
    Box box;
    /// The line from the point to the box. A text right beside its point has none.
    std::optional<std::array<Point, 2>> leader;
  };

  /// Places a text near `point`, and at least `gap` pixels from it. Other things being equal, it
  /// lies towards `side`. Later texts keep clear of it, and their leaders do not cross its leader.
  Placed place(const std::string &text, Point point, Vector side, double gap);

private:
  double crowding(const Box &box) const;
  /// The cost of a text that a reader could take for that of another point.
  double confusion(const Placed &text, Point point) const;

  Box window_;
  double pixel_;
  std::vector<std::array<Point, 2>> lines_;
  std::vector<Point> marks_;
  std::vector<Placed> taken_;
};

} // namespace weldtip
