#include "meshing/outline/merge_edges.h"

#include "meshing/outline/arcs.h"
#include "model/outline.h"

namespace weldtip {
namespace {

/// Fewer sides may lie on a circle by symmetry alone, as those of a trapezium do.
constexpr std::size_t fewest_sides_of_circle = 4;
constexpr double largest_turn_of_side = to_radians(31);

/// The line or arc that the edges from `first` to `last` lie on, within the rounding of a file's
/// coordinates. Of a polygon, only the corners need to.
std::optional<Arc> common_arc(const std::vector<Arc> &edges, std::size_t first, std::size_t last,
                              bool is_polygon, double size) {
  Arc arc{edges[first].from, edges[last].to};
  if (norm(arc.to - arc.from) < edges[first].length() / 2)
    return {};
  if (is_polygon || edges[first].turn != 0) {
    const Point middle = edges[(first + last) / 2].to;
    arc.turn = 2 * turn_between(middle - arc.from, arc.to - middle);
  }
  if (std::abs(arc.turn) > 1.1 * pi)
    return {};
  for (std::size_t i = first; i <= last; ++i) {
    const Arc &edge = edges[i];
    if (!is_polygon && (edge.turn == 0 ? arc.turn != 0 : edge.turn * arc.turn <= 0))
      return {};
    const double tolerance = std::min(1e-5 * size, 2e-3 * edge.length());
    for (const Point point : {edge.from, edge.to, is_polygon ? edge.to : edge.point(0.5)})
      if (distance_to_arc(arc, point) > tolerance)
        return {};
  }
  return arc;
}

bool continues_exactly(const Arc &line, const Arc &edge) {
  const Vector along = line.to - line.from;
  return edge.turn == 0 && dot(along, edge.to - edge.from) > 0 &&
         std::abs(cross(along, edge.to - line.from)) <= 1e-12 * norm(along) * edge.length();
}

/// `is_side` tells the lines that are one side of an element.
std::vector<Arc> restore_circles(const std::vector<Arc> &arcs, const std::vector<bool> &is_side,
                                 double size) {
  std::vector<Arc> restored;
  for (std::size_t first = 0; first < arcs.size();) {
    Arc longest = arcs[first];
    std::size_t end = first + 1;
    for (std::size_t last = first + 1; is_side[first] && last < arcs.size() && is_side[last];
         ++last) {
      const std::optional<Arc> arc = common_arc(arcs, first, last, true, size);
      if (!arc || std::abs(turn_between(arcs[last - 1].tangent(1), arcs[last].tangent(0))) >
                      largest_turn_of_side)
        break;
      // The last few sides of a circle follow a part of it that is restored already.
      const bool continues =
          !restored.empty() && restored.back().turn != 0 &&
          std::abs(coordinates_on(restored.back(), arc->to).offset) < 1e-5 * size;
      if (continues || last + 1 - first >= fewest_sides_of_circle) {
        longest = *arc;
        end = last + 1;
      }
    }
    restored.push_back(longest);
    first = end;
  }
  return restored;
}

} // namespace

std::vector<Arc> merge_edges(const std::vector<Arc> &edges, double size) {
  std::vector<Arc> merged;
  std::vector<bool> is_side;
  for (std::size_t first = 0; first < edges.size();) {
    Arc longest = edges[first];
    std::size_t end = first + 1;
    // Edges that lie exactly on the first one's line need no check of those before them. A long,
    // straight face would otherwise take time as the square of its edges.
    for (; longest.turn == 0 && end < edges.size() && continues_exactly(edges[first], edges[end]);
         ++end)
      longest.to = edges[end].to;
    for (; end < edges.size(); ++end) {
      const std::optional<Arc> arc = common_arc(edges, first, end, false, size);
      if (!arc)
        break;
      longest = *arc;
    }
    merged.push_back(longest);
    // The side of a triangle has been split in two.
    is_side.push_back(longest.turn == 0 && end - first <= 2);
    first = end;
  }
  return restore_circles(merged, is_side, size);
}

} // namespace weldtip
