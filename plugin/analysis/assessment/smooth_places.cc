#include "analysis/assessment/smooth_places.h"

#include "model/whole_body.h"

#include <weldtip/design_rules.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The positions of the places, with their mirror images.
std::vector<Point> all_positions(const std::vector<WeldPlace> &places, const WholeBody &body) {
  std::vector<Point> positions;
  positions.reserve(places.size());
  for (const WeldPlace &place : places)
    positions.push_back(place.position);
  for (const Mirror &mirror : body.mirrors())
    for (const Point position : std::vector(positions))
      positions.push_back(mirror.point(position));
  return positions;
}

/// Whether the plate runs on beside a toe with a straight far side, at the toe's thickness.
bool has_parallel_far_side(const WeldPlace &toe, const WholeBody &body) {
  const WholeBody::FarSide far =
      body.far_side({toe.position + 0.25 * toe.thickness * toe.along, toe.inward});
  return far.is_straight && std::abs(far.distance - toe.thickness) < 0.01 * toe.thickness &&
         std::abs(cross(far.along, toe.along)) < to_radians(1);
}

} // namespace

WeldDetail opposite_detail(WeldDetail toe) {
  toe.type = WeldDetail::Type::plain_surface;
  toe.bending_stress = -toe.bending_stress;
  toe.misalignment_factor = 2 - toe.misalignment_factor;
  return toe;
}

std::vector<SmoothPlace> find_smooth_places(const Model &model,
                                            const std::vector<WeldPlace> &drawn) {
  std::vector<SmoothPlace> found;
  for (const WeldDetail &detail : model.details)
    if (detail.type == WeldDetail::Type::butt_root)
      found.push_back({{detail.name,
                        WeldPlace::Kind::root,
                        detail.position,
                        {},
                        {},
                        pi,
                        std::nullopt,
                        detail.thickness,
                        detail}});

  const WholeBody body = WholeBody::shape_of(model);
  const std::vector<Point> positions = all_positions(drawn, body);
  for (const WeldPlace &toe : drawn) {
    if (toe.kind != WeldPlace::Kind::toe || is_smooth_notch(toe))
      continue;
    const Point opposite = toe.position + toe.thickness * toe.inward;
    const bool has_weld_there = std::any_of(positions.begin(), positions.end(), [&](Point other) {
      return norm(other - opposite) < 0.75 * toe.thickness;
    });
    // A geometry that describes a toe and gives it no stress, as on an attachment, leaves it
    // unloaded.
    const bool is_unloaded =
        toe.detail && toe.detail->membrane_stress == 0 && toe.detail->bending_stress == 0;
    if (has_weld_there || is_unloaded || !has_parallel_far_side(toe, body))
      continue;
    found.push_back(
        {{"surface opposite " + toe.name +
              (toe.name.find("toe") == std::string::npos ? " toe" : ""),
          WeldPlace::Kind::surface, opposite, toe.along, -1 * toe.inward, pi, std::nullopt,
          toe.thickness, toe.detail ? std::optional(opposite_detail(*toe.detail)) : std::nullopt},
         toe.name});
  }
  return found;
}

} // namespace weldtip
