#include "fem/general/last_solution.h"

#include "common/collectives.h"
#include "field/cell_interpolation.h"

#include <algorithm>

namespace weldtip {

LastSolution::Key LastSolution::key_of(const Patch &patch) {
  const auto &[a, b, c, d] = patch.coarse_vertices;
  return {1.0 * a, 1.0 * b, 1.0 * c, 1.0 * d, patch.corner.x, patch.corner.y, patch.side};
}

LastSolution::LastSolution(const DiscreteModel &discrete, const System &system,
                           const std::vector<double> &unknowns)
    : basis_(discrete.element.basis()),
      amounts_(&unknowns[system.first_amount()], unknowns.data() + unknowns.size()) {
  std::vector<double> own;
  std::vector<double> values;
  for (std::size_t cell = 0; cell < discrete.skeleton.cells().size(); ++cell) {
    const Key key = key_of(discrete.skeleton.cells()[cell].patch);
    system.get_values(cell, unknowns, values);
    own.insert(own.end(), key.begin(), key.end());
    own.insert(own.end(), values.begin(), values.end());
  }
  const std::vector<double> all = all_gather(std::move(own), discrete.communicator());
  for (auto next = all.begin(); next != all.end();) {
    Key key{};
    for (double &number : key)
      number = *next++;
    std::vector<Vector> &nodal = displacements_[key];
    nodal.resize(basis_.size() * basis_.size());
    for (std::size_t node = 0; node < nodal.size(); ++node)
      nodal[discrete.element.place(node)] = {*next++, *next++};
  }
}

std::vector<double> LastSolution::interpolate(const DiscreteModel &discrete,
                                              const System &system) const {
  const Element &element = discrete.element;
  const std::vector<double> &places = element.basis().nodes();
  std::vector<double> unknowns(system.size());
  std::copy(amounts_.begin(), amounts_.end(), &unknowns[system.first_amount()]);
  std::vector<Lagrange::Values> across(places.size());
  std::vector<Vector> nodal;
  for (std::size_t cell = 0; cell < discrete.skeleton.cells().size(); ++cell) {
    const Patch &patch = discrete.skeleton.cells()[cell].patch;
    Patch old = patch;
    while (old.side < 1 && displacements_.count(key_of(old)) == 0) {
      old.side *= 2;
      old.corner = old.side *
                   Point{std::floor(old.corner.x / old.side), std::floor(old.corner.y / old.side)};
    }
    const std::vector<Vector> &known = displacements_.at(key_of(old));
    const Point corner = (1 / old.side) * (patch.corner - old.corner);
    const double side = patch.side / old.side;
    for (std::size_t i = 0; i < places.size(); ++i)
      across[i] = basis_(corner.x + side * places[i]);
    nodal.clear();
    for (const double height : places) {
      const NodalLine line(known, basis_.size(), basis_(corner.y + side * height));
      for (const Lagrange::Values &values : across)
        nodal.push_back(line(values).value);
    }
    for (std::size_t node = 0; node < nodal.size(); ++node) {
      unknowns[system.dofs(cell)[2 * node]] = nodal[element.place(node)].x;
      unknowns[system.dofs(cell)[2 * node + 1]] = nodal[element.place(node)].y;
    }
  }
  system.share(unknowns);
  return unknowns;
}

} // namespace weldtip
