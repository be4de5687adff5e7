#include "postprocess/contact_cracks.h"

#include "common/box_tree.h"

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

/// Two points can be neighbours if these boxes touch.
std::vector<Box> boxes_of_contact(const std::vector<ContactPoint> &points) {
  std::vector<Box> boxes;
  boxes.reserve(points.size());
  for (const ContactPoint &point : points)
    boxes.push_back(Box::around(point.position, 1.5 * point.length));
  return boxes;
}

/// Takes each point once, going from neighbour to neighbour.
class ContactWalk {
public:
  explicit ContactWalk(const std::vector<ContactPoint> &points)
      : points_(points), boxes_(boxes_of_contact(points)), tree_(boxes_), is_taken_(points.size()) {
  }

  bool is_taken(std::size_t number) const { return is_taken_[number]; }

  /// The point that lies next to a tip, unless it is taken.
  std::optional<std::size_t> behind(const Tip &tip) const {
    const Point origin = tip.frame.origin();
    return nearest(origin, perpendicular(tip.frame.first_axis()), Box{origin, origin});
  }

  /// Adds the points from `start` on.
  void walk(std::optional<std::size_t> start, std::vector<ContactPoint> &line) {
    for (; start; start = after(*start)) {
      is_taken_[*start] = true;
      line.push_back(points_[*start]);
    }
  }

  std::optional<std::size_t> after(std::size_t number) const {
    return nearest(points_[number].position, points_[number].normal, boxes_[number]);
  }

private:
  std::optional<std::size_t> nearest(Point from, Vector normal, const Box &box) const {
    std::optional<std::size_t> best;
    double least = std::numeric_limits<double>::infinity();
    for (const std::size_t number : tree_.overlapping(box)) {
      const Vector step = points_[number].position - from;
      // A step across the faces leads to another crack. At a corner, two points nearly coincide.
      if (!is_taken_[number] && norm(step) < least &&
          std::abs(dot(step, normal)) < 0.2 * norm(step) + 1e-2 * points_[number].length) {
        least = norm(step);
        best = number;
      }
    }
    return best;
  }

  const std::vector<ContactPoint> &points_;
  std::vector<Box> boxes_;
  BoxTree tree_;
  std::vector<bool> is_taken_;
};

} // namespace

std::vector<ContactCrack> contact_cracks(const Solution &solution) {
  std::vector<ContactCrack> cracks;
  ContactWalk walk(solution.contact);
  for (const Tip &tip : solution.tips) {
    ContactCrack crack{tip.name, {}, &tip};
    walk.walk(walk.behind(tip), crack.points);
    if (crack.points.empty())
      continue;
    const ContactPoint &last = crack.points.back();
    for (const Tip &other : solution.tips)
      if (&other != &tip && norm(other.frame.origin() - last.position) < 1.5 * last.length) {
        crack.last_tip = &other;
        crack.name += " to " + other.name;
      }
    cracks.push_back(std::move(crack));
  }
  // What is left runs between two mouths, or branches off another crack.
  for (std::size_t number = 0; number < solution.contact.size(); ++number)
    if (!walk.is_taken(number)) {
      ContactCrack crack{"slit " + std::to_string(cracks.size() + 1), {}};
      walk.walk(number, crack.points);
      std::reverse(crack.points.begin(), crack.points.end());
      walk.walk(walk.after(number), crack.points);
      cracks.push_back(std::move(crack));
    }
  return cracks;
}

bool has_pressed_faces(const Solution &solution) {
  return std::any_of(solution.contact.begin(), solution.contact.end(),
                     [](const ContactPoint &point) { return point.pressure > 0; });
}

} // namespace weldtip
