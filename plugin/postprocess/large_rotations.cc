#include "postprocess/large_rotations.h"

#include "common/disjoint_sets.h"
#include "common/numerics.h"
#include "common/records.h"
#include "output/count_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

/// In per cent. A tenth of the stress is a third of the life.
constexpr double most_second_order = 10;
/// In radians. The linear strain of a rigid rotation by this is 2 %.
constexpr double most_rotation = 0.2;

/// The loads on one connected stretch of a boundary, or at one point.
struct Resultant {
  Vector force;
  /// About the origin, on the undeformed body.
  double moment = 0;
  /// What the displacements of the loads add to that.
  double moved_moment = 0;
  /// The sum of the sizes of the forces, which may cancel in `force`.
  double size = 0;
  /// The sum of their positions, each times its size.
  Vector weighted_position;
  double length = 0;

  void add(const Field &field, Point point, Vector part) {
    force = force + part;
    size += norm(part);
    weighted_position = weighted_position + norm(part) * point;
    moment += cross(point, part);
    moved_moment += cross(field.near(point).displacement, part);
  }
};

std::vector<Resultant> resultants_of(const Model &model, const Field &field) {
  // One name may cover both ends of a plate, whose loads cancel.
  std::map<std::pair<std::string, std::size_t>, Resultant> by_stretch;
  std::set<std::string> measured;
  const auto add = [&](const std::string &boundary, const auto &traction) {
    const std::vector<Mesh::Edge> &edges = model.mesh.boundaries.at(boundary);
    DisjointSets stretches(model.mesh.vertices.size());
    for (const auto &[from, to] : edges)
      stretches.join(from, to);
    const bool is_first = measured.insert(boundary).second;
    for (const Mesh::Edge &edge : edges) {
      Resultant &sum = by_stretch[{boundary, stretches.find(edge[0])}];
      const Arc arc = model.mesh.arc(edge);
      sum.length += is_first ? arc.length() : 0;
      for (const QuadraturePoint &along : gauss_rule(2))
        sum.add(
            field, arc.point(along.position),
            along.weight * arc.length() *
                traction(arc.point(along.position), perpendicular(arc.tangent(along.position))));
    }
  };
  for (const Traction &traction : model.tractions)
    add(traction.boundary, [&](Point point, Vector /*inward*/) { return traction.value(point); });
  for (const Pressure &pressure : model.pressures)
    add(pressure.boundary, [&](Point /*point*/, Vector inward) { return pressure.value * inward; });

  std::vector<Resultant> all;
  all.reserve(by_stretch.size() + model.point_forces.size());
  for (const auto &[stretch, sum] : by_stretch)
    all.push_back(sum);
  for (const PointForce &force : model.point_forces)
    all.emplace_back().add(field, force.position, force.value);
  return all;
}

/// The change of the moment about a place, over that moment. The moment of the force on `lever` is
/// added to the latter: it is the one that would load the place about as much as the force does.
double second_order_share(const std::vector<Resultant> &loads, const Field &field, Point place,
                          double lever) {
  const Vector moved = field.near(place).displacement;
  double change = 0;
  double scale = 0;
  for (const Resultant &load : loads) {
    change = std::max(change, std::abs(load.moved_moment - cross(moved, load.force)));
    // A load that is spread around the place bends it, though its moment about it may be zero.
    const bool is_near = norm(load.weighted_position - load.size * place) < load.size * load.length;
    scale = std::max(scale, std::abs(load.moment - cross(place, load.force)) +
                                load.size * std::max(is_near ? load.length / 2 : 0, lever));
  }
  return scale > 0 ? change / scale : 0;
}

/// At the centres of some coarse cells, which keep clear of the tips' singularities.
double largest_rotation(const Mesh &mesh, const Field &field) {
  double largest = 0;
  for (std::size_t cell = 0; cell < mesh.cells.size(); cell += 1 + mesh.cells.size() / 40) {
    Point centre;
    for (const unsigned vertex : mesh.cells[cell])
      centre = centre + 0.25 * mesh.vertices[vertex];
    if (const std::optional<FieldValue> value = field.at(centre))
      largest = std::max(largest, std::abs(value->gradient.d_dx.y - value->gradient.d_dy.x) / 2);
  }
  return largest;
}

} // namespace

void report_large_rotations(const Model &model, const Solution &solution, Record &results) {
  if (solution.physics.has_large_rotation)
    return;
  const Field &field = *solution.field;
  const std::vector<Resultant> loads = resultants_of(model, field);
  double share = 0;
  for (const Tip &tip : solution.tips)
    share = std::max(
        share, second_order_share(loads, field, tip.frame.origin(), tip.field->clearance() / 2));
  // About the middle of a plate, a force on a sixth of the thickness doubles the surface stress.
  for (const SolvedToe &toe : solution.toes)
    share = std::max(share, second_order_share(loads, field,
                                               toe.section.global_point({toe.thickness / 2, 0}),
                                               toe.thickness / 6));
  // Rounded, as it is an estimate.
  results.set("second_order_moment", Quantity::given(std::round(1e4 * share) / 100, "%"));

  if (100 * share > most_second_order)
    warn_of_second_order(results, model.load.value, results);
  else if (const double rotation = largest_rotation(model.mesh, field); rotation > most_rotation)
    results.warn(
        fmt::format("Rotations are not small: a part of the joint turns by {:.0f} degrees, outside "
                    "the range of this solution. Check the load and the supports, or set "
                    "Solver/Large rotation = true.",
                    to_degrees(rotation)));
}

void warn_of_second_order(const Record &joint, double load, Record &results) {
  const Quantity own = quantity_of(joint, "load");
  if (own.value.value_or(0) == 0)
    return;
  if (const double percent =
          joint.number("second_order_moment").value_or(0) * std::abs(load / *own.value);
      percent >= most_second_order)
    results.warn(fmt::format(
        "Rotations are not small at a load of {:.3g} {}: the joint's deflection changes the moment "
        "at a tip or toe by {}, which this solution leaves out. A real joint straightens "
        "under tension, and bends further under compression. Set Solver/Large rotation = true in a "
        "single joint or an assessment, and model the real grips and free length.",
        std::abs(load), own.unit,
        percent < 100 ? "about " + share_text(percent / 100) : "more than its own size"));
}

} // namespace weldtip
