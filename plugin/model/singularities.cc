#include "model/singularities.h"

#include "common/box_tree.h"
#include "common/numerics.h"
#include "model/outline.h"

#include <algorithm>

namespace weldtip {
namespace {

using Edge = Mesh::Edge;

/// Where two materials meet at a surface or a corner, a typical exponent stands for the exact one.
constexpr double interface_exponent = 0.7;

/// The numbers of the conditions that act on an edge, and how many directions they hold.
struct Conditions {
  std::vector<std::size_t> supports;
  std::size_t held = 0;
  std::vector<std::size_t> loads;
};

std::map<Edge, Conditions> conditions_of_edges(const Model &model) {
  std::map<Edge, Conditions> conditions;
  std::size_t number = 0;
  for (const Support &support : all_supports(model)) {
    for (const Edge &edge : model.mesh.boundaries.at(support.boundary)) {
      conditions[edge].supports.push_back(number);
      // Held in any one direction but its normal, an edge ends as sharply as a clamped one.
      const bool slides =
          support.directions.size() == 1 && std::abs(dot(model.mesh.arc(edge).tangent(0.5),
                                                         normalized(support.directions[0]))) < 0.02;
      conditions[edge].held += slides ? 1 : 2;
    }
    ++number;
  }
  const auto add_loads = [&](const auto &loads) {
    for (const auto &load : loads) {
      for (const Edge &edge : model.mesh.boundaries.at(load.boundary))
        conditions[edge].loads.push_back(number);
      ++number;
    }
  };
  add_loads(model.tractions);
  add_loads(model.pressures);
  return conditions;
}

/// The displacement goes as this power of the distance to a point of the outline, where the
/// material fills `angle`. Above one, the stress is smooth.
double corner_exponent(double angle, const Conditions &a, const Conditions &b) {
  // A plane of symmetry doubles the corner. A clamp beside a free edge is somewhat worse than that.
  if (a.held != b.held)
    return std::max(a.held, b.held) > 1 && std::min(a.held, b.held) == 0
               ? std::min(0.7, pi / (2 * angle))
           : angle > pi / 2 + 0.02 ? pi / (2 * angle)
                                   : 2;
  if (angle > 1.99 * pi)
    return 0.5;
  if (angle > pi + 0.02) {
    // Williams' equation for the symmetric mode of a notch.
    const auto equation = [angle](double power) {
      return std::sin(power * angle) + power * std::sin(angle);
    };
    return find_root(equation, 0.5, 1, equation(0.5), equation(1), 1e-6);
  }
  return a.loads != b.loads && angle > 0.75 * pi ? 1 : 2;
}

/// The exponent of each singular vertex.
std::map<unsigned, double> singular_vertices(const Model &model, const WholeBody &body) {
  const Mesh &mesh = model.mesh;
  std::map<Edge, Conditions> conditions = conditions_of_edges(model);
  const std::vector<Edge> outline = mesh.boundary_edges();
  std::map<unsigned, Edge> arriving;
  for (const Edge &edge : outline)
    arriving[edge[1]] = edge;

  std::map<unsigned, double> exponents;
  for (const Edge &edge : outline) {
    const Edge &before = arriving.at(edge[0]);
    const Vector forth = mesh.arc(edge).tangent(0);
    const Vector back = -1 * mesh.arc(before).tangent(1);
    const double angle = std::atan2(cross(forth, back), dot(forth, back));
    const double exponent = corner_exponent(angle > 1e-3 ? angle : angle + 2 * pi,
                                            conditions[before], conditions[edge]);
    if (exponent <= 1)
      exponents[edge[0]] = exponent;
  }

  std::map<unsigned, std::vector<Vector>> leaving;
  for (const Edge &edge : body.interfaces()) {
    leaving[edge[0]].push_back(mesh.arc(edge).tangent(0));
    leaving[edge[1]].push_back(-1 * mesh.arc(edge).tangent(1));
  }
  for (const auto &[vertex, directions] : leaving)
    if (directions.size() != 2 || norm(directions[0] + directions[1]) > 0.02) {
      double &exponent = exponents.emplace(vertex, interface_exponent).first->second;
      exponent = std::min(exponent, interface_exponent);
    }
  return exponents;
}

/// A singular point of the model at a re-entrant corner is a sharp toe. Its strain energy is read
/// within a few tenths of a millimetre, and its surface stress within about a plate's thickness.
std::vector<AdaptiveMesh::Singularity> read_corners(const Model &model, const WholeBody &body) {
  std::vector<AdaptiveMesh::Singularity> corners;
  if (model.singular_points.empty())
    return corners;
  const Mesh &mesh = model.mesh;
  const Outline outline(mesh, model.symmetries);
  const BoxTree tree(model.singular_points);
  const double size = mesh.size();
  for (const Edge &edge : outline.edges()) {
    const Point point = mesh.vertices[edge[0]];
    const double angle = (1 + outline.planes_at(edge[0])) * outline.angle(edge[0]);
    if (angle < pi + 0.02 || angle > 1.99 * pi ||
        tree.overlapping(Box::around(point, 1e-6 * size)).empty())
      continue;
    const Frame surface(point, mesh.arc(edge).tangent(0));
    const double depth = std::min(
        size,
        body.thickness({point, surface.global_vector(unit_vector(outline.angle(edge[0]) / 2))}));
    for (const double length : {std::min(0.3, depth), 0.5 * depth, 1.5 * depth})
      corners.push_back({point, length, true, corner_exponent(angle, {}, {})});
  }
  return corners;
}

} // namespace

std::vector<AdaptiveMesh::Singularity> find_singularities(const Model &model,
                                                          const WholeBody &body) {
  const Mesh &mesh = model.mesh;
  std::vector<AdaptiveMesh::Singularity> read;
  for (std::size_t i = 0; i < model.tips.size(); ++i)
    read.push_back({model.tips[i].position, body.surroundings(i).clearance(), true});
  // The curvature jumps where a toe ends, and the stress gradient with it. Along it the stress is
  // smooth.
  for (const Toe &toe : model.toes) {
    std::map<unsigned, int> uses;
    double length = 0;
    double radius = mesh.size();
    for (const Edge &edge : mesh.boundaries.at(toe.boundary)) {
      ++uses[edge[0]], ++uses[edge[1]];
      length += mesh.arc(edge).length();
      radius = std::min(radius, mesh.arc(edge).radius().value_or(radius));
    }
    for (const auto &[vertex, count] : uses)
      read.push_back(
          {mesh.vertices[vertex], std::min(length, 2 * radius), true, count == 1 ? 0.5 : 1});
  }

  const std::vector<AdaptiveMesh::Singularity> corners = read_corners(model, body);
  read.insert(read.end(), corners.begin(), corners.end());

  // The field of any other point matters as far as the nearest place where results are read.
  std::vector<AdaptiveMesh::Singularity> all = read;
  const double size = mesh.size();
  std::vector<Point> places;
  places.reserve(read.size());
  for (const AdaptiveMesh::Singularity &place : read)
    places.push_back(place.position);
  const BoxTree tree(places);
  const auto add = [&](Point point, double exponent) {
    const double length = places.empty() ? size : norm(places[tree.nearest(point)] - point);
    if (length > 1e-10 * size)
      all.push_back({point, length, false, exponent});
  };
  for (const Point point : model.singular_points)
    add(point, 0.5);
  for (const PointForce &force : model.point_forces)
    add(force.position, 0.5);
  // A grip's force follows from the displacement close around it.
  for (const Pin &pin : model.pins)
    if (pin.radius > 0)
      all.push_back({pin.position, 5 * pin.radius, false, 0.5});
  for (const auto &[vertex, exponent] : singular_vertices(model, body))
    add(mesh.vertices[vertex], exponent);
  return all;
}

} // namespace weldtip
