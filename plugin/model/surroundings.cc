#include "model/whole_body.h"

#include "common/box_tree.h"
#include "model/outline.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

// The part of WholeBody that looks at the outline from each tip.
namespace weldtip {
namespace {

constexpr double out_of_sight = std::numeric_limits<double>::infinity();
/// A larger kink of a face is a corner, which no ring may enclose. The mesh is graded towards it.
constexpr double largest_kink = 0.02;
/// The rings follow a face until it has turned this far from its direction at the tip.
constexpr double largest_turn = to_radians(45);

double distance_from_tip(const WholeBody::Segment &segment) {
  return distance_to_segment({}, segment.from, segment.to);
}

/// A piece of a face, in the sense that leads away from the tip.
Arc leaving(const WholeBody::Segment &segment, bool is_upper) {
  return is_upper ? Arc{segment.to, segment.from, -segment.turn}
                  : Arc{segment.from, segment.to, segment.turn};
}

/// Where a ray from the tip meets a segment.
double distance_along(Vector ray, const WholeBody::Segment &segment) {
  double reach = out_of_sight;
  const double side_from = cross(ray, segment.from);
  const double side_to = cross(ray, segment.to);
  // A ray along another crack, or through its tip, ends there.
  for (const auto &[end, side] : {std::pair{segment.from, side_from}, {segment.to, side_to}})
    if (std::abs(side) < 1e-9 * dot(ray, end))
      reach = std::min(reach, dot(ray, end));
  if (side_from * side_to < 0) {
    const double share = side_from / (side_from - side_to);
    const double distance = dot(ray, segment.from + share * (segment.to - segment.from));
    if (distance > 0)
      reach = std::min(reach, distance);
  }
  return reach;
}

InputError tip_fault(const CrackTip &tip, const char *text) {
  return InputError(fmt::format("The tip '{}' at ({:g}, {:g}) {}", tip.name, tip.position.x,
                                tip.position.y, text));
}

/// Whether J has a term on an interface: its sides yield differently, and it crosses the direction
/// of the crack. The segment is in the tip's frame.
bool bars_j(const WholeBody::Segment &segment, const std::vector<Material> &materials) {
  const Material &a = materials[segment.materials.value().front()];
  const Material &b = materials[segment.materials.value().back()];
  return (a.law != nullptr || b.law != nullptr) && !(a == b) &&
         std::abs(normalized(segment.to - segment.from).y) > 1e-4;
}

/// Throws unless K and J are defined on the interface.
void check_interface(const CrackTip &tip, const WholeBody::Segment &segment,
                     const CellMaterials &materials) {
  if (!segment.materials)
    throw tip_fault(
        tip, "lies where the thickness changes, and K is not defined. Move it into one section.");
  const auto [first, second] = *segment.materials;
  const Material &a = materials.materials[first];
  const Material &b = materials.materials[second];
  if (a.youngs_modulus != b.youngs_modulus || a.poissons_ratio != b.poissons_ratio)
    throw tip_fault(tip,
                    "touches another material with another E or Poisson's ratio, where K is not "
                    "defined. Move it into one material, or let the two differ in strength alone.");
  if (materials.thicknesses[first] != materials.thicknesses[second])
    throw tip_fault(
        tip, "lies at a step of the thickness, where K is not defined. Move it into one section.");
  if (a.state != b.state)
    throw tip_fault(
        tip, "lies between elements of plane stress and of plane strain. Use one kind there.");
  if (bars_j(segment, materials.materials))
    throw tip_fault(tip, "lies between materials that yield differently, where J is defined only "
                         "if their border runs along the crack. Move the border off the tip, or "
                         "give both one law and one yield strength.");
}

} // namespace

struct WholeBody::Index {
  std::vector<Segment> segments;
  BoxTree tree;
  double tolerance;
  /// No two points of the body are further apart.
  double size;
  std::vector<Material> materials;
};

double WholeBody::Surroundings::reach(double angle) const {
  const Vector ray = unit_vector(angle);
  return nearest(2 * clearance_, [&](const Segment &segment, bool is_curved_face) {
    // Within the clearance there is material on both sides of the crack, and a ray goes on in it.
    const double distance = distance_along(ray, segment);
    if (is_curved_face && distance <= clearance_)
      return out_of_sight;
    return distance;
  });
}

std::vector<std::size_t> WholeBody::Surroundings::numbers_near(Point point, double radius) const {
  std::vector<std::size_t> numbers =
      index_->tree.overlapping(Box::around(frame_.global_point(point), radius));
  numbers.erase(std::remove(numbers.begin(), numbers.end(), own_), numbers.end());
  return numbers;
}

WholeBody::Segment WholeBody::Surroundings::local_segment(std::size_t number) const {
  Segment local = index_->segments[number];
  local.from = frame_.local_point(local.from);
  local.to = frame_.local_point(local.to);
  return local;
}

bool WholeBody::Surroundings::is_behind(const Arc &arc) const {
  return arc.turn == 0 && std::max(arc.from.x, arc.to.x) <= index_->tolerance &&
         std::max(std::abs(arc.from.y), std::abs(arc.to.y)) <= index_->tolerance;
}

double WholeBody::Surroundings::nearest(double radius, const Distance &distance) const {
  const auto is_obstacle = [this](const Segment &segment) {
    if (segment.materials)
      return materials_.count(segment.materials->front()) == 0 ||
             materials_.count(segment.materials->back()) == 0 || bars_j(segment, index_->materials);
    return faces_.is_curved || !segment.is_free || segment.pressure != pressure_ ||
           !is_behind(leaving(segment, false));
  };
  double least = out_of_sight;
  for (;; radius = std::min(least, 8 * radius)) {
    for (const std::size_t number : numbers_near({}, radius))
      if (const Segment segment = local_segment(number); is_obstacle(segment))
        least = std::min(least, distance(segment, faces_.is_curved && on_faces_.count(number) > 0));
    if (least <= radius || radius > index_->size)
      return least;
  }
}

std::vector<std::size_t> WholeBody::Surroundings::going_on(Point point, Vector heading,
                                                           bool is_upper) const {
  std::vector<std::size_t> found;
  for (const std::size_t number : numbers_near(point, index_->tolerance)) {
    const Segment segment = local_segment(number);
    const Arc arc = leaving(segment, is_upper);
    if (!segment.is_interface && norm(arc.from - point) <= index_->tolerance &&
        norm(arc.to) > std::max(norm(point), norm(arc.from)) &&
        std::abs(turn_between(heading, arc.tangent(0))) < largest_kink)
      found.push_back(number);
  }
  return found;
}

void WholeBody::Surroundings::find_tangent(const CrackTip &tip) {
  std::vector<Arc> arcs;
  std::vector<double> pressures;
  for (const bool is_upper : {true, false})
    for (const std::size_t number : going_on({}, {-1, 0}, is_upper)) {
      const Segment segment = local_segment(number);
      if (!segment.is_free)
        throw tip_fault(
            tip, "has a face that is held, or under a traction or force. Near a tip, the faces can "
                 "carry only a uniform pressure: use Pressures.");
      arcs.push_back(leaving(segment, is_upper));
      pressures.push_back(segment.pressure);
    }
  if (arcs.size() != 2 || norm(arcs[0].tangent(0) - arcs[1].tangent(0)) > 1e-3)
    throw tip_fault(tip, "is not the end of an open crack with two faces. Check that the faces "
                         "have separate vertices, and that its direction is the tangent of both.");
  if (pressures[0] != pressures[1])
    throw tip_fault(tip, "has unlike pressures on its two faces. Put the same on both.");
  pressure_ = pressures[0];
  // The integrals need the very tangent of the mesh, which rounding may have turned a little.
  if (!is_behind(arcs[0]) || !is_behind(arcs[1]))
    frame_ = {tip.position, frame_.global_vector(-1 * (arcs[0].tangent(0) + arcs[1].tangent(0)))};
}

FaceLine WholeBody::Surroundings::trace_face(bool is_upper) {
  FaceLine face;
  for (std::vector<std::size_t> next = going_on({}, {-1, 0}, is_upper); next.size() == 1;) {
    const Segment segment = local_segment(next[0]);
    const Arc arc = leaving(segment, is_upper);
    if (!segment.is_free || segment.pressure != pressure_ ||
        -arc.tangent(1).x < std::cos(largest_turn))
      break;
    // The round-off in the tip's place would decide the polar angle of a point very near it.
    face.add({face.arcs().empty() ? Point{} : arc.from, arc.to, arc.turn});
    on_faces_.insert(next[0]);
    next = going_on(arc.to, arc.tangent(1), is_upper);
  }
  return face;
}

void WholeBody::Surroundings::find_clearance() {
  faces_ = {trace_face(true), trace_face(false)};
  const auto free_radius = [this] {
    return nearest(1e4 * index_->tolerance, [](const Segment &segment, bool is_curved_face) {
      return is_curved_face ? out_of_sight : distance_from_tip(segment);
    });
  };
  clearance_ = free_radius();
  const auto is_straight = [this](const FaceLine &face) {
    return std::all_of(face.arcs().begin(), face.arcs().end(),
                       [this](const Arc &arc) { return is_behind(arc); });
  };
  if (is_straight(faces_.upper) && is_straight(faces_.lower))
    return;
  // Straight faces are cheaper and have an exact series, so a small gain is not worth the curve.
  faces_.is_curved = true;
  const double wider = std::min(free_radius(), faces_.common_end());
  faces_.is_curved = wider > 1.5 * clearance_;
  if (faces_.is_curved)
    clearance_ = wider;
}

void WholeBody::look_around_tips(double size) {
  std::vector<Segment> segments = outline_;
  for (const CrackTip &tip : tips_)
    segments.push_back({tip.position, tip.position, false});
  std::vector<Box> boxes;
  boxes.reserve(segments.size());
  for (const Segment &segment : segments)
    boxes.push_back(Box::around(std::array{segment.from, segment.to}));
  const auto index = std::make_shared<const Index>(
      Index{std::move(segments), BoxTree(boxes), tolerance_, size, materials_.materials});
  for (std::size_t tip = 0; tip < tips_.size(); ++tip)
    surroundings_.push_back(look_around(index, tip));
}

WholeBody::Surroundings WholeBody::look_around(const std::shared_ptr<const Index> &index,
                                               std::size_t number) const {
  const CrackTip &tip = tips_[number];
  Surroundings view(index, {tip.position, tip.direction}, outline_.size() + number);
  for (const std::size_t near : view.numbers_near({}, tolerance_))
    if (const Segment segment = view.local_segment(near);
        segment.is_interface && distance_from_tip(segment) <= tolerance_) {
      check_interface(tip, segment, materials_);
      view.materials_.insert(segment.materials.value().begin(), segment.materials.value().end());
    }
  view.find_tangent(tip);
  view.find_clearance();
  if (view.clearance_ <= tolerance_)
    throw tip_fault(
        tip, "touches another surface or tip, where K is not defined. Move it into the material.");
  // No ring may enclose a force, but a point is no surface that a ray would end at.
  for (const Point pin : pins_)
    view.clearance_ = std::min(view.clearance_, norm(pin - tip.position));
  if (view.clearance_ <= tolerance_)
    throw tip_fault(tip,
                    "is held as a point, or loaded as one. Choose a point away from the crack.");
  return view;
}

} // namespace weldtip
