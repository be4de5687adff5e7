#include "fem/elastic_problem.h"

#include "fem/all_gather.h"
#include "fem/linear_solver.h"
#include "fem/supports.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparsity_tools.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>

namespace weldtip {

ElasticProblem::ElasticProblem(const dealii::Triangulation<2> &triangulation, const Model &model,
                               const BoundaryNames &names, const Material &material,
                               unsigned degree)
    : model_(model), names_(names), element_(dealii::FE_Q<2>(degree), 2),
      stiffness_(element_, material), dof_handler_(triangulation) {}

long ElasticProblem::number_unknowns() {
  dof_handler_.distribute_dofs(element_);
  return dof_handler_.n_dofs();
}

GatheredSolution ElasticProblem::solve() {
  MPI_Comm communicator = dof_handler_.get_communicator();
  const dealii::IndexSet &owned = dof_handler_.locally_owned_dofs();
  const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dof_handler_);
  constraints_.clear();
  constraints_.reinit(relevant);
  dealii::DoFTools::make_hanging_node_constraints(dof_handler_, constraints_);
  add_supports(dof_handler_, model_, names_, constraints_);
  constraints_.close();

  const std::vector<OwnedCell> cells = owned_cells();
  dealii::TrilinosWrappers::SparseMatrix matrix;
  make_matrix(cells, relevant, matrix);
  DistributedVector forces(owned, communicator);
  assemble(cells, matrix, forces);

  DistributedVector solution(owned, communicator);
  solve_directly(matrix.trilinos_matrix(), solution.trilinos_vector(), forces.trilinos_vector());
  constraints_.distribute(solution);

  displacement_.reinit(owned, relevant, communicator);
  recover_inner_unknowns(cells, solution);
  return gather(cells);
}

std::vector<ElasticProblem::OwnedCell> ElasticProblem::owned_cells() {
  std::vector<OwnedCell> cells;
  Indices indices(element_.n_dofs_per_cell());
  for (const auto &cell : dof_handler_.active_cell_iterators())
    if (cell->is_locally_owned()) {
      cell->get_dof_indices(indices);
      const auto first_inner = indices.begin() + element_.get_first_quad_index();
      cells.push_back({cell,
                       {indices.begin(), first_inner},
                       {first_inner, indices.end()},
                       &stiffness_.of(cell)});
    }
  return cells;
}

void ElasticProblem::make_matrix(const std::vector<OwnedCell> &cells,
                                 const dealii::IndexSet &relevant,
                                 dealii::TrilinosWrappers::SparseMatrix &matrix) const {
  dealii::DynamicSparsityPattern pattern(relevant);
  for (const OwnedCell &cell : cells) {
    constraints_.add_entries_local_to_global(cell.outer, pattern, false);
    for (const auto index : cell.inner)
      pattern.add(index, index);
  }
  const dealii::IndexSet &owned = dof_handler_.locally_owned_dofs();
  dealii::SparsityTools::distribute_sparsity_pattern(pattern, owned,
                                                     dof_handler_.get_communicator(), relevant);
  matrix.reinit(owned, owned, pattern, dof_handler_.get_communicator());
}

void ElasticProblem::assemble(const std::vector<OwnedCell> &cells,
                              dealii::TrilinosWrappers::SparseMatrix &matrix,
                              DistributedVector &forces) const {
  dealii::FEFaceValues<2> face_values(element_, dealii::QGauss<1>(element_.degree + 2),
                                      dealii::update_values | dealii::update_quadrature_points |
                                          dealii::update_JxW_values);
  dealii::Vector<double> cell_forces(element_.get_first_quad_index());
  const auto add_traction = [&](const Traction &traction) {
    for (const unsigned q : face_values.quadrature_point_indices()) {
      const dealii::Point<2> &point = face_values.quadrature_point(q);
      const Vector force = face_values.JxW(q) * traction.value({point[0], point[1]});
      for (unsigned i = 0; i < cell_forces.size(); ++i)
        cell_forces[i] += face_values.shape_value(i, q) *
                          (element_.system_to_component_index(i).first == 0 ? force.x : force.y);
    }
  };

  for (const OwnedCell &owned : cells) {
    cell_forces = 0;
    for (const auto &face : owned.cell->face_iterators())
      for (const Traction &traction : model_.tractions)
        if (face->at_boundary() && names_.has_name(face->boundary_id(), traction.boundary)) {
          face_values.reinit(owned.cell, face);
          add_traction(traction);
        }
    constraints_.distribute_local_to_global(owned.stiffness->outer, cell_forces, owned.outer,
                                            matrix, forces);
    // The condensed unknowns keep their place in the numbering, as equations of their own.
    for (const auto index : owned.inner)
      matrix.add(index, index, 1.0);
  }
  matrix.compress(dealii::VectorOperation::add);
  forces.compress(dealii::VectorOperation::add);
}

void ElasticProblem::recover_inner_unknowns(const std::vector<OwnedCell> &cells,
                                            DistributedVector &solution) {
  displacement_ = solution;
  dealii::Vector<double> outer(element_.get_first_quad_index());
  dealii::Vector<double> inner(element_.n_dofs_per_quad());
  if (inner.size() == 0)
    return;
  for (const OwnedCell &cell : cells) {
    displacement_.extract_subvector_to(cell.outer.begin(), cell.outer.end(), outer.begin());
    cell.stiffness->inner_from_outer.vmult(inner, outer);
    solution.set(cell.inner, inner);
  }
  solution.compress(dealii::VectorOperation::insert);
  displacement_ = solution;
}

GatheredSolution ElasticProblem::gather(const std::vector<OwnedCell> &cells) const {
  const auto &scalar = dynamic_cast<const dealii::FE_Q<2> &>(element_.base_element(0));
  const std::vector<unsigned> order = scalar.get_poly_space_numbering_inverse();

  std::vector<double> own;
  dealii::Vector<double> values(element_.n_dofs_per_cell());
  for (const OwnedCell &owned : cells) {
    for (const unsigned i : owned.cell->vertex_indices())
      own.insert(own.end(), {owned.cell->vertex(i)[0], owned.cell->vertex(i)[1]});
    owned.cell->get_dof_values(displacement_, values);
    for (const unsigned node : order)
      for (const unsigned component : {0, 1})
        own.push_back(values[element_.component_to_system_index(component, node)]);
  }

  GatheredSolution gathered;
  for (unsigned i = 0; i <= element_.degree; ++i)
    gathered.nodes.push_back(scalar.unit_support_point(order[i])[0]);
  const std::vector<double> all = all_gather(own, dof_handler_.get_communicator());
  for (auto next = all.begin(); next != all.end();) {
    const auto take = [&next] { return Vector{*next++, *next++}; };
    Field::Cell &cell = gathered.cells.emplace_back();
    std::generate(cell.vertices.begin(), cell.vertices.end(), take);
    std::generate_n(std::back_inserter(cell.displacements), order.size(), take);
  }
  const auto place = [](const Field::Cell &cell) {
    const Vector diagonal = cell.vertices[0] + cell.vertices[3];
    return std::pair(diagonal.x, diagonal.y);
  };
  std::sort(gathered.cells.begin(), gathered.cells.end(),
            [&](const Field::Cell &a, const Field::Cell &b) { return place(a) < place(b); });
  return gathered;
}

} // namespace weldtip
