#include "meshing/outline/sites.h"

#include "meshing/outline/arcs.h"
#include "meshing/outline/loop_edit.h"

#include <algorithm>
#include <tuple>

namespace weldtip {
namespace {

/// Flanks that are parallel within this are those of a slit.
constexpr double widest_slit = to_radians(10);
/// In mm. The end of a wider slot is no idealised root, but a notch with a radius of its own.
constexpr double largest_root_radius = 1.5;

/// The most hollow of some pieces, or the first if none is.
Arc tightest_arc(const Chain &pieces) {
  return std::min_element(pieces.begin(), pieces.end(),
                          [](const OutlinePiece &a, const OutlinePiece &b) {
                            return a.arc.turn / a.arc.length() < b.arc.turn / b.arc.length();
                          })
      ->arc;
}

/// One side of a corner.
struct Flank {
  /// Away from the corner, and into the material.
  Vector along;
  Vector inward;
  double length = 0;
  double thickness = 0;
  bool is_parallel = false;
};

class SiteFinder {
public:
  SiteFinder(const Model &model, const BodyOutline &outline)
      : model_(model), outline_(outline), body_(WholeBody::shape_of(model)) {}

  std::vector<Site> find() const {
    std::vector<Site> sites;
    for (const Bend &bend : find_bends(outline_, body_))
      if (std::optional<Site> site = site_at(bend))
        sites.push_back(*site);
    for (const Toe &toe : model_.toes)
      if (std::none_of(sites.begin(), sites.end(),
                       [&](const Site &site) { return site.toe && site.toe->name == toe.name; }))
        sites.push_back(smooth_site(pieces_of(toe), toe));
    for (const WeldDetail &detail : model_.details)
      match(detail, sites);
    name_sites(sites);
    return sites;
  }

private:
  std::optional<Site> site_at(const Bend &bend) const {
    if (bend.is_hole || bend.turn < flattest_toe)
      return curve_site(bend);
    if (bend.pieces.empty()) {
      for (const CrackTip &tip : model_.tips)
        if (norm(tip.position - bend.after.arc.from) <= outline_.tolerance())
          return root_site(bend, tip.name, tip.position, normalized(tip.direction));
      return corner_site(bend);
    }
    if (bend.turn < pi - widest_slit)
      return corner_site(bend);
    if (std::optional<Site> root = rounded_root(bend))
      return root;
    return curve_site(bend);
  }

  /// A bend that is no corner. A named one is found with all of its boundary instead.
  std::optional<Site> curve_site(const Bend &bend) const {
    if (toe_on(bend) || bend.pieces.empty())
      return {};
    return smooth_site(bend.pieces, {});
  }

  std::optional<Toe> toe_on(const Bend &bend) const {
    for (const Toe &toe : model_.toes) {
      const auto has_name = [&](const OutlinePiece &piece) {
        return piece.names.count(toe.boundary) > 0;
      };
      if (std::any_of(bend.pieces.begin(), bend.pieces.end(), has_name) ||
          (has_name(bend.before) && has_name(bend.after)))
        return toe;
    }
    return {};
  }

  Chain pieces_of(const Toe &toe) const {
    Chain pieces;
    for (const Chain &loop : outline_.loops)
      std::copy_if(loop.begin(), loop.end(), std::back_inserter(pieces),
                   [&](const OutlinePiece &piece) { return piece.names.count(toe.boundary) > 0; });
    return pieces;
  }

  double depth_under(const Arc &arc, double share) const {
    return body_.thickness({arc.point(share), perpendicular(arc.tangent(share))});
  }

  Site smooth_site(const Chain &pieces, const std::optional<Toe> &toe) const {
    const Arc arc = tightest_arc(pieces);
    Site site{{toe ? toe->name : "", WeldPlace::Kind::toe, arc.point(0.5), arc.tangent(0.5),
               perpendicular(arc.tangent(0.5)), pi, arc.radius(), depth_under(arc, 0.5)},
              {pieces, pieces.back(), pieces.front()}};
    site.toe = toe;
    return site;
  }

  Site root_site(const Bend &bend, const std::string &name, Point tip, Vector along) const {
    Site site{{name, WeldPlace::Kind::root, tip, along, {}, 0, {}, outline_.size}, bend};
    for (const auto &[face, share] : {std::pair{&bend.before, 0.999}, {&bend.after, 0.001}})
      if (!outline_.is_on_plane(*face))
        site.place.thickness = std::min(site.place.thickness, depth_under(face->arc, share));
    return site;
  }

  /// A keyhole, a U or the square end of a gap.
  std::optional<Site> rounded_root(const Bend &bend) const {
    const Arc &before = bend.before.arc;
    const Arc &after = bend.after.arc;
    Point middle = 0.5 * (before.to + after.from);
    Vector along = before.tangent(1) - after.tangent(0);
    if (outline_.is_on_plane(bend.before))
      std::tie(middle, along) = std::pair(before.to, -1 * before.tangent(1));
    if (outline_.is_on_plane(bend.after))
      std::tie(middle, along) = std::pair(after.from, after.tangent(0));
    if (bend.turn > pi + widest_slit)
      return {};
    const Frame axis(middle, along);
    double reach = 0;
    double half_width = 0;
    for (const OutlinePiece &piece : bend.pieces)
      for (const Point point : piece.arc.polyline())
        half_width = std::max(half_width, std::abs(axis.local_point(point).y));
    const Arc ray{middle, axis.global_point({outline_.size, 0})};
    for (const OutlinePiece &piece : bend.pieces)
      for (const Point point : crossings(ray, piece.arc, outline_.tolerance()))
        reach = std::max(reach, axis.local_point(point).x);
    const double radius = tightest_arc(bend.pieces).radius().value_or(half_width);
    if (half_width > largest_root_radius ||
        std::min(bend.length_before, bend.length_after) < half_width / 2)
      return {};
    const std::optional<Toe> toe = toe_on(bend);
    Site site =
        root_site(bend, toe ? toe->name : "", axis.global_point({reach, 0}), axis.first_axis());
    site.place.radius = radius;
    site.toe = toe;
    return site;
  }

  /// `arc` leads away from the corner. `side` is 1 if the material is on its left, and else -1.
  Flank flank_of(const Arc &arc, double side, double length, Point corner) const {
    const Vector along = arc.tangent(arc.turn == 0 ? 0 : coordinates_on(arc, corner).share);
    Flank flank{along, side * perpendicular(along), length};
    // Straight under the toe, the far side may have a weld of its own.
    for (const double share : {0.002, 0.03, 0.1, 0.25, 0.5}) {
      const WholeBody::FarSide far = body_.far_side(
          {arc.turn == 0 ? arc.from + share * length * along : arc.point(share), flank.inward});
      flank.is_parallel =
          std::abs(arc.turn) < to_radians(20) && std::abs(cross(far.along, along)) < to_radians(1);
      if (flank.is_parallel || flank.thickness == 0)
        flank.thickness = far.distance;
      if (flank.is_parallel)
        break;
    }
    return flank;
  }

  /// Makes one flank the plate: that with the detail's thickness, that which is parallel to its far
  /// side, or the longer.
  void choose_plate(Site &site) const {
    const Bend &bend = site.bend;
    WeldPlace &place = site.place;
    const Flank before =
        flank_of(reversed(bend.before.arc), -1, bend.length_before, place.position);
    const Flank after = flank_of(bend.after.arc, 1, bend.length_after, place.position);
    const double stated = place.detail ? place.detail->thickness : 0;
    // The face of a cruciform's fillet is parallel to the one across the joint, but short.
    const auto rank = [&](const Flank &flank, const OutlinePiece &piece) {
      return std::tuple(!outline_.is_on_plane(piece),
                        flank.is_parallel && std::abs(flank.thickness - stated) < 0.02 * stated,
                        flank.is_parallel, flank.is_parallel && flank.length > flank.thickness / 2,
                        flank.length);
    };
    const Flank &plate = rank(before, bend.before) > rank(after, bend.after) ? before : after;
    place.along = plate.along;
    place.inward = plate.inward;
    place.thickness = stated > 0 ? stated : plate.thickness;
    const bool is_half = outline_.is_on_plane(bend.before) || outline_.is_on_plane(bend.after);
    const double angle = std::acos(std::clamp(dot(before.along, after.along), -1.0, 1.0));
    place.opening = is_half ? 2 * (pi - angle) : angle;
  }

  std::optional<Site> corner_site(const Bend &bend) const {
    const std::optional<Toe> toe = toe_on(bend);
    const std::optional<Point> corner = corner_between(bend.before.arc, bend.after.arc);
    if (!corner)
      return curve_site(bend);
    Site site{{toe ? toe->name : "", WeldPlace::Kind::toe, *corner, {}, {}}, bend, true, toe};
    choose_plate(site);
    if (bend.pieces.empty())
      return site;
    const Arc &flank =
        outline_.is_on_plane(bend.before) ? reversed(bend.after.arc) : bend.before.arc;
    const double radius = tightest_arc(bend.pieces)
                              .radius()
                              .value_or(norm(flank.to - *corner) / std::tan(bend.turn / 2));
    site.place.radius = radius;
    // A curve that is wide beside the plate is the shape of the body.
    const bool has_detail =
        std::any_of(model_.details.begin(), model_.details.end(),
                    [&](const WeldDetail &detail) { return is_at(detail, site.place); });
    if (!has_detail && radius > 2 * site.place.thickness)
      return curve_site(bend);
    // So is one without which the body would not hold together, as a wholly concave fillet is.
    try {
      sharpen_corner(outline_, bend);
    } catch (const Misfit &) {
      return curve_site(bend);
    }
    return site;
  }

  static bool is_at(const WeldDetail &detail, const WeldPlace &place) {
    return detail.is_root() == (place.kind == WeldPlace::Kind::root) &&
           norm(detail.position - place.position) <=
               0.05 * place.thickness + place.radius.value_or(0) / 2;
  }

  void match(const WeldDetail &detail, std::vector<Site> &sites) const {
    Site *nearest = nullptr;
    for (Site &site : sites)
      if (is_at(detail, site.place) &&
          (nearest == nullptr || norm(site.place.position - detail.position) <
                                     norm(nearest->place.position - detail.position)))
        nearest = &site;
    if (nearest == nullptr)
      return;
    nearest->place.detail = detail;
    if (!detail.name.empty())
      nearest->place.name = detail.name;
    if (!nearest->is_corner)
      return;
    nearest->is_cap_toe = is_cap_toe(nearest->bend, detail);
    if (nearest->is_cap_toe)
      nearest->place.position = detail.position;
    choose_plate(*nearest);
    if (nearest->is_cap_toe)
      nearest->place.opening = pi - nearest->bend.turn;
  }

  bool is_cap_toe(const Bend &bend, const WeldDetail &detail) const {
    const Arc &before = bend.before.arc;
    const Arc &after = bend.after.arc;
    return !bend.pieces.empty() && before.turn * after.turn == 0 &&
           std::abs(before.turn + after.turn - 2 * bend.turn) < 1e-6 &&
           std::abs(cross(before.tangent(1), detail.position - before.to)) < outline_.tolerance() &&
           std::abs(cross(after.tangent(0), detail.position - after.from)) < outline_.tolerance();
  }

  const Model &model_;
  const BodyOutline &outline_;
  WholeBody body_;
};

} // namespace

std::vector<Site> find_sites(const Model &model, const BodyOutline &outline) {
  return SiteFinder(model, outline).find();
}

} // namespace weldtip
