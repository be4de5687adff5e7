#include "fem/deal_ii_solution.h"

#include "fem/curved_mapping.h"

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>

namespace weldtip {

DealIISolution::DealIISolution(const dealii::Triangulation<2> &triangulation,
                               const ExactShape &shape, unsigned degree,
                               const std::vector<Field::Cell> &cells)
    : mapping(std::make_unique<CurvedMapping>(shape, shape.has_curves() ? degree : 1)),
      dof_handler(triangulation) {
  const dealii::FE_Q<2> scalar(degree);
  const dealii::FESystem<2> element(scalar, 2);
  dof_handler.distribute_dofs(element);
  const dealii::IndexSet &owned = dof_handler.locally_owned_dofs();
#if DEAL_II_VERSION_GTE(9, 7, 0)
  MPI_Comm communicator = dof_handler.get_mpi_communicator();
#else
  MPI_Comm communicator = dof_handler.get_communicator();
#endif
  dealii::TrilinosWrappers::MPI::Vector values(owned, communicator);

  const std::vector<unsigned> places = scalar.get_poly_space_numbering();
  std::vector<dealii::types::global_dof_index> indices(element.n_dofs_per_cell());
  auto solved = cells.begin();
  for (const auto &cell : dof_handler.active_cell_iterators()) {
    if (!cell->is_locally_owned())
      continue;
    cell->get_dof_indices(indices);
    for (unsigned i = 0; i < indices.size(); ++i)
      if (owned.is_element(indices[i])) {
        const auto [component, node] = element.system_to_component_index(i);
        const Vector value = solved->displacements[places[node]];
        values[indices[i]] = component == 0 ? value.x : value.y;
      }
    ++solved;
  }
  values.compress(dealii::VectorOperation::insert);
  displacement.reinit(owned, dealii::DoFTools::extract_locally_relevant_dofs(dof_handler),
                      communicator);
  displacement = values;
}

} // namespace weldtip
