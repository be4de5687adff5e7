#include "meshing/crack_polygons.h"

#include "model/cell_map.h"
#include "model/outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace weldtip {
namespace {

/// A polygon stands for a curve if it has this many corners, none of them sharper than this.
constexpr std::size_t fewest_corners = 3;
constexpr double sharpest_corner = to_radians(20.5);
/// A lone kink below this does not end the curve, and stays as it is.
constexpr double slight_kink = 0.02;

/// The sides of one face, from a tip up to the first corner that is not one of a row of like ones.
class FacePolygon {
public:
  FacePolygon(const Mesh &mesh, const Outline &outline, unsigned tip, bool is_forward,
              double rounding, unsigned edges_per_side)
      : step_(edges_per_side), vertices_{tip}, corners_{mesh.vertices[tip]} {
    // Each corner's kink, and the curvature of the circle through it and its two neighbours.
    std::vector<double> kinks{0};
    std::vector<double> curvatures{0};
    while (vertices_.size() < outline.edges().size() && add_side(mesh, outline, is_forward)) {
      if (corners_.size() < 3)
        continue;
      const Vector in = corners_.end()[-2] - corners_.end()[-3];
      const Vector out = corners_.back() - corners_.end()[-2];
      const double kink = turn_between(in, out);
      if (std::abs(kink) > to_radians(75))
        break;
      kinks.push_back(std::abs(kink) * std::min(norm(in), norm(out)) > 4 * rounding ? kink : 0);
      curvatures.push_back(2 * std::sin(kinks.back()) / norm(in + out));
    }
    curvatures.push_back(0);

    // Beyond a straight last side, the tip has its tangent already.
    for (std::size_t i = 1; i < kinks.size() && (i > 1 || kinks[i] != 0); ++i) {
      const double own = curvatures[i];
      const bool is_in_row =
          own != 0 && std::max(curvatures[i - 1] / own, curvatures[i + 1] / own) > 0.3;
      // Where the curve changes its sense, a corner is slight beside its neighbours.
      const bool is_inflection =
          curvatures[i - 1] * curvatures[i + 1] < 0 &&
          std::abs(own) < std::abs(curvatures[i + 1] - curvatures[i - 1]) / 2;
      if (!is_in_row && !is_inflection && std::abs(kinks[i]) > slight_kink)
        break;
      if (is_in_row && std::abs(kinks[i]) > sharpest_corner && count_ >= fewest_corners)
        break;
      curvatures_.push_back(is_in_row || is_inflection ? own : 0);
      if (is_in_row) {
        ++count_;
        sharpest_ = std::max(sharpest_, std::abs(kinks[i]));
      }
    }
  }

  /// Whether it looks like a curve at all.
  bool is_curve() const { return count_ >= 2; }
  bool is_fine() const { return count_ >= fewest_corners && sharpest_ <= sharpest_corner; }
  double sharpest() const { return sharpest_; }
  /// The sense in which it turns from the tip.
  bool turns_left() const { return curvatures_.front() > 0; }
  unsigned far_end() const { return vertices_[(curvatures_.size() + 1) * step_]; }

  void bend_sides(Mesh &mesh) const {
    const std::size_t last = curvatures_.size();
    const auto length = [this](std::size_t side) {
      return norm(corners_[side + 1] - corners_[side]);
    };
    // An arc has the curve's tangent at its end if it has the curvature at a third of its length.
    const auto at_end = [&](double near, double far, std::size_t side, std::size_t next) {
      return near + (near - far) * std::min(2 * length(side) / (3 * length(next)), 1.0);
    };
    for (std::size_t side = 0; side <= last; ++side) {
      const double curvature =
          side == 0      ? at_end(curvatures_[0], curvatures_[1], 0, 1)
          : side == last ? at_end(curvatures_[last - 1], curvatures_[last - 2], last, last - 1)
                         : (curvatures_[side - 1] + curvatures_[side]) / 2;
      const Arc arc{corners_[side], corners_[side + 1],
                    2 * std::asin(std::clamp(curvature * length(side) / 2, -0.5, 0.5))};
      for (unsigned k = 0; k < step_; ++k) {
        const unsigned vertex = vertices_[side * step_ + k];
        mesh.vertices[vertex] = arc.point(1.0 * k / step_);
        mesh.set_turn({vertex, vertices_[side * step_ + k + 1]}, arc.turn / step_);
      }
    }
  }

private:
  bool add_side(const Mesh &mesh, const Outline &outline, bool is_forward) {
    for (unsigned k = 0; k < step_; ++k) {
      const unsigned last = vertices_.back();
      const unsigned next = is_forward ? outline.after(last) : outline.before(last);
      if (mesh.arc({last, next}).turn != 0 || outline.is_on_plane({last, next}) ||
          outline.is_on_plane({next, last}))
        return false;
      vertices_.push_back(next);
    }
    corners_.push_back(mesh.vertices[vertices_.back()]);
    return true;
  }

  unsigned step_;
  std::vector<unsigned> vertices_;
  /// From the tip on.
  std::vector<Point> corners_;
  /// At the corners within the curve, of which the tip is none.
  std::vector<double> curvatures_;
  std::size_t count_ = 0;
  double sharpest_ = 0;
};

bool has_folded_cell(const Mesh &mesh) {
  return std::any_of(mesh.cells.begin(), mesh.cells.end(), [&](const auto &cell) {
    const CellMap map(mesh, {cell[0], cell[1], cell[3], cell[2]});
    return map.is_curved() && !map.is_valid();
  });
}

} // namespace

std::map<unsigned, std::string> round_crack_polygons(Mesh &mesh,
                                                     const std::vector<Symmetry> &symmetries,
                                                     double rounding, unsigned edges_per_side) {
  std::map<unsigned, std::string> notes;
  if (edges_per_side == 0)
    return notes;
  const Outline outline(mesh, symmetries);
  for (const auto &[tip, next] : outline.edges()) {
    // With unlike nodes on the two faces, the last sides differ by up to half a corner.
    if (std::abs(outline.angle(tip) - 2 * pi) > sharpest_corner / 2 || notes.count(tip) > 0)
      continue;
    const std::array<FacePolygon, 2> faces{
        FacePolygon(mesh, outline, tip, true, rounding, edges_per_side),
        FacePolygon(mesh, outline, tip, false, rounding, edges_per_side)};
    if (!faces[0].is_curve() || !faces[1].is_curve() ||
        faces[0].turns_left() != faces[1].turns_left())
      continue;
    const double sharpest = to_degrees(std::max(faces[0].sharpest(), faces[1].sharpest()));
    const bool is_fine = faces[0].is_fine() && faces[1].is_fine();
    Mesh rounded = mesh;
    if (is_fine)
      for (const FacePolygon &face : faces)
        face.bend_sides(rounded);
    if (!is_fine || has_folded_cell(rounded)) {
      notes[tip] = fmt::format(
          "ends a polygon with corners of up to {:.2g} degrees, whose mesh is too coarse to stand "
          "for a curve. It is solved as drawn, and K is that of its last side. If the crack is "
          "curved, mesh it finer or with second-order elements.",
          sharpest);
      continue;
    }
    const Vector first = rounded.arc({tip, next}).tangent(0);
    if (norm(first - rounded.arc({tip, outline.before(tip)}).tangent(0)) > to_radians(1))
      continue;
    mesh = std::move(rounded);
    notes[tip] = notes[faces[0].far_end()] = fmt::format(
        "ends a polygon with corners of up to {:.2g} degrees. It is taken as a smooth curve "
        "through "
        "them, which the error estimates do not cover. Second-order elements are solved as drawn.",
        sharpest);
  }
  return notes;
}

} // namespace weldtip
