#include "fem/general/support_lines.h"

#include "common/collectives.h"
#include "fem/supports.h"

namespace weldtip {
namespace {

using Constraints = std::map<std::size_t, Constraint>;

bool is_hanging_vertex(const MeshCell &cell, unsigned vertex) {
  for (unsigned edge = 0; edge < 4; ++edge)
    if (const std::optional<unsigned> half = cell.halves[edge];
        half && MeshCell::edge_ends[edge][1 - *half] == vertex)
      return true;
  return false;
}

/// The constraints with a unit amount of each grip and of each support motion in turn.
std::vector<Constraints> unit_constraints(const DiscreteModel &discrete,
                                          const std::vector<std::size_t> &first_dofs) {
  const Model &model = discrete.model;
  const std::size_t count = model.pins.size() + model.support_motions.size();
  std::vector<Constraints> units;
  for (std::size_t i = 0; i < count; ++i)
    if (i >= model.pins.size() || model.pins[i].radius > 0) {
      std::vector<double> amounts(count);
      amounts[i] = 1;
      units.push_back(find_constraints(discrete.skeleton, first_dofs, discrete.element, model,
                                       discrete.names, amounts));
    }
  return units;
}

} // namespace

std::map<std::size_t, std::vector<Term>>
support_lines(const DiscreteModel &discrete, const std::vector<std::vector<unsigned>> &cell_dofs,
              std::size_t first_amount) {
  const std::vector<std::size_t> first_dofs =
      discrete.skeleton.first_dofs(discrete.element.degree());
  const Constraints loaded = find_constraints(discrete.skeleton, first_dofs, discrete.element,
                                              discrete.model, discrete.names);
  const std::vector<Constraints> units = unit_constraints(discrete, first_dofs);

  // Each term as the held DoF, the unknown and the weight.
  std::vector<double> own;
  for (std::size_t index = 0; index < cell_dofs.size(); ++index) {
    const MeshCell &cell = discrete.skeleton.cells()[index];
    std::size_t local = 0;
    for (unsigned i = 0; i < cell.entities.size(); ++i)
      for (std::size_t dof = first_dofs[cell.entities[i]]; dof < first_dofs[cell.entities[i] + 1];
           ++dof, ++local) {
        const auto held = loaded.find(dof);
        if (held == loaded.end() || (i < 4 && is_hanging_vertex(cell, i)))
          continue;
        const auto add = [&](std::size_t unknown, double weight) {
          own.insert(own.end(), {static_cast<double>(cell_dofs[index][local]),
                                 static_cast<double>(unknown), weight});
        };
        add(cell_dofs[index][partner(local)], held->second.weight);
        add(first_amount, held->second.value);
        for (std::size_t k = 0; k < units.size(); ++k)
          add(first_amount + 1 + k, units[k].at(dof).value - held->second.value);
      }
  }

  const std::vector<double> all = all_gather(std::move(own), discrete.communicator());
  std::map<std::size_t, std::vector<Term>> lines;
  for (std::size_t i = 0; i < all.size(); i += 3) {
    std::vector<Term> &line = lines[static_cast<std::size_t>(all[i])];
    const Term term{static_cast<std::size_t>(all[i + 1]), all[i + 2]};
    if (term.weight != 0 && std::none_of(line.begin(), line.end(), [&](const Term &known) {
          return known.unknown == term.unknown;
        }))
      line.push_back(term);
  }
  return lines;
}

} // namespace weldtip
