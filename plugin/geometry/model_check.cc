#include "geometry/model_check.h"

#include "geometry/whole_body.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

void check_cells(const Mesh &mesh) {
  if (mesh.cells.empty())
    throw InputError("The mesh has no cells. Add some.");
  for (const auto &cell : mesh.cells) {
    if (*std::max_element(cell.begin(), cell.end()) >= mesh.vertices.size())
      throw InputError("A cell names a vertex that the mesh does not have. Number them from 0.");
    for (unsigned i = 0; i < 4; ++i) {
      const Point corner = mesh.vertices[cell[i]];
      if (!(cross(mesh.vertices[cell[(i + 1) % 4]] - corner,
                  mesh.vertices[cell[(i + 3) % 4]] - corner) > 0))
        throw InputError(fmt::format("The cell with a corner at ({:g}, {:g}) is inverted or not "
                                     "convex. List its vertices anticlockwise, or mesh it again.",
                                     corner.x, corner.y));
    }
  }
}

void check_boundary(const Mesh &mesh, const std::string &name) {
  const auto found = mesh.boundaries.find(name);
  if (found == mesh.boundaries.end() || found->second.empty())
    throw InputError(fmt::format("The boundary '{}' has no edges. Name some.", name));
}

void check_vertex(const Mesh &mesh, Point position, const char *what) {
  const double tolerance = 1e-11 * mesh.size();
  if (std::none_of(mesh.vertices.begin(), mesh.vertices.end(),
                   [&](Point vertex) { return norm(vertex - position) <= tolerance; }))
    throw InputError(
        fmt::format("The {} at ({:g}, {:g}) is not a vertex of the mesh. Put one there.", what,
                    position.x, position.y));
}

/// Each held direction does work on the three rigid motions. Together they must span all three.
void check_restraint(const Model &model) {
  using Work = std::array<double, 3>;
  const auto product = [](const Work &a, const Work &b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  const double size = model.mesh.size();
  std::vector<Work> basis;
  const auto hold = [&](Point position, Vector direction) {
    const Vector unit = normalized(direction);
    Work work{unit.x, unit.y, cross(position - model.mesh.vertices[0], unit) / size};
    for (const Work &known : basis) {
      const double share = product(work, known);
      for (unsigned i = 0; i < 3; ++i)
        work[i] -= share * known[i];
    }
    const double length = std::sqrt(product(work, work));
    if (length > 1e-7)
      basis.push_back({work[0] / length, work[1] / length, work[2] / length});
  };

  for (const Support &support : all_supports(model))
    for (const Mesh::Edge &edge : model.mesh.boundaries.at(support.boundary))
      for (const unsigned vertex : edge)
        for (const Vector direction : support.directions)
          hold(model.mesh.vertices[vertex], direction);
  for (const Pin &pin : model.pins)
    hold(pin.position, pin.direction);
  if (basis.size() < 3)
    throw InputError("The body is unrestrained: its supports let it move or turn as a whole. "
                     "Add a support.");
}

} // namespace

void check_model(const Model &model) {
  check_cells(model.mesh);
  for (const Support &support : model.supports)
    check_boundary(model.mesh, support.boundary);
  for (const Traction &traction : model.tractions)
    check_boundary(model.mesh, traction.boundary);
  for (const Symmetry &symmetry : model.symmetries)
    check_boundary(model.mesh, symmetry.boundary);
  for (const Pin &pin : model.pins)
    check_vertex(model.mesh, pin.position, "pin");
  for (const CrackTip &tip : model.tips)
    check_vertex(model.mesh, tip.position, "crack tip");
  check_restraint(model);
}

} // namespace weldtip
