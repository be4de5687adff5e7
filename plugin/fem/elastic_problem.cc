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
                               const BoundaryNames &names, const ExactShape &shape,
                               const std::vector<Material> &materials, unsigned degree)
    : model_(model), names_(names), shape_(shape), materials_(materials),
      mapping_(shape, model.mesh.turns.empty() ? 1 : degree), element_(dealii::FE_Q<2>(degree), 2),
      stiffness_(element_, shape, mapping_, materials), dof_handler_(triangulation) {}

long ElasticProblem::number_unknowns() {
  dof_handler_.distribute_dofs(element_);
  return dof_handler_.n_dofs();
}

GatheredSolution ElasticProblem::solve() {
  dealii::FEFaceValues<2> values(mapping_, element_, dealii::QGauss<1>(element_.degree + 2),
                                 dealii::update_values | dealii::update_quadrature_points |
                                     dealii::update_normal_vectors | dealii::update_JxW_values);
  const std::vector<OwnedCell> cells = owned_cells();
  DistributedVector solved = solve_for(
      cells,
      [&](const OwnedCell &owned, dealii::Vector<double> &forces) {
        add_surface_loads(owned, values, forces);
      },
      false);
  displacement_.swap(solved);
  return gather(cells);
}

ElasticProblem::DistributedVector
ElasticProblem::solve_dual(const AdaptiveMesh::GoalDerivative &goal) {
  dealii::FEValues<2> values(mapping_, element_, dealii::QGauss<2>(element_.degree + 4),
                             dealii::update_gradients | dealii::update_quadrature_points |
                                 dealii::update_JxW_values);
  const auto load = [&](const OwnedCell &owned, dealii::Vector<double> &forces) {
    values.reinit(owned.cell);
    const std::vector<Gradient> state = gradients(values, displacement_);
    for (const unsigned q : values.quadrature_point_indices()) {
      const dealii::Point<2> &point = values.quadrature_point(q);
      const Gradient derivative = goal({point[0], point[1]}, state[q], material(owned.cell));
      for (unsigned i = 0; i < forces.size(); ++i) {
        const Vector force =
            derivative.along({values.shape_grad(i, q)[0], values.shape_grad(i, q)[1]});
        forces[i] +=
            values.JxW(q) * (element_.system_to_component_index(i).first == 0 ? force.x : force.y);
      }
    }
  };
  return solve_for(owned_cells(), load, true);
}

ElasticProblem::DistributedVector ElasticProblem::solve_for(const std::vector<OwnedCell> &cells,
                                                            const CellLoad &load, bool is_dual) {
  MPI_Comm communicator = dof_handler_.get_communicator();
  const dealii::IndexSet &owned = dof_handler_.locally_owned_dofs();
  const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dof_handler_);
  constraints_.clear();
  constraints_.reinit(relevant);
  dealii::DoFTools::make_hanging_node_constraints(dof_handler_, constraints_);
  add_supports(mapping_, dof_handler_, model_, names_, is_dual, constraints_);
  constraints_.close();

  dealii::TrilinosWrappers::SparseMatrix matrix;
  make_matrix(cells, relevant, matrix);
  Factorization factors(matrix.trilinos_matrix());
  DistributedVector solution(owned, communicator);
  const DistributedVector forces = condense_loads(cells, load, solution);
  constraints_.distribute(solution);
  DistributedVector ghosted(owned, relevant, communicator);
  ghosted = solution;

  // The matrix's round-off acts on rigid motion as springs to the ground would, and a slender body
  // feels them. The residual is free of that, so a few corrections remove it.
  DistributedVector correction(owned, communicator);
  for (unsigned step = 0; step < 10; ++step) {
    DistributedVector residual = forces;
    subtract_elastic_forces(cells, ghosted, residual);
    factors.solve(correction.trilinos_vector(), residual.trilinos_vector());
    solution += correction;
    constraints_.distribute(solution);
    ghosted = solution;
    if (correction.linfty_norm() <= 1e-6 * solution.linfty_norm())
      break;
  }

  dealii::Vector<double> outer(element_.get_first_quad_index());
  dealii::Vector<double> inner(element_.n_dofs_per_quad());
  if (inner.size() == 0)
    return ghosted;
  for (const OwnedCell &cell : cells) {
    ghosted.extract_subvector_to(cell.outer.begin(), cell.outer.end(), outer.begin());
    cell.stiffness->inner_from_outer.vmult(inner, outer);
    solution.add(cell.inner, inner);
  }
  solution.compress(dealii::VectorOperation::add);
  ghosted = solution;
  return ghosted;
}

std::vector<ElasticProblem::OwnedCell> ElasticProblem::owned_cells() {
  stiffness_.forget_unused();
  std::vector<OwnedCell> cells;
  Indices indices(element_.n_dofs_per_cell());
  std::vector<dealii::Point<2>> outer_nodes = element_.get_unit_support_points();
  outer_nodes.resize(element_.get_first_quad_index());
  for (const auto &cell : dof_handler_.active_cell_iterators())
    if (cell->is_locally_owned()) {
      cell->get_dof_indices(indices);
      const auto first_inner = indices.begin() + element_.get_first_quad_index();
      cells.push_back({cell,
                       {indices.begin(), first_inner},
                       {first_inner, indices.end()},
                       &stiffness_.of(cell),
                       {}});
      const std::vector<dealii::Point<2>> nodes = shape_.points(cell, outer_nodes);
      for (unsigned i = 0; i < nodes.size(); ++i) {
        const dealii::Tensor<1, 2> lever = nodes[i] - nodes[0];
        cells.back().rotation.push_back(
            element_.system_to_component_index(i).first == 0 ? -lever[1] : lever[0]);
      }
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

  for (const OwnedCell &cell : cells) {
    constraints_.distribute_local_to_global(cell.stiffness->outer, cell.outer, matrix);
    // The condensed unknowns keep their place in the numbering, as equations of their own.
    for (const auto index : cell.inner)
      matrix.add(index, index, 1.0);
  }
  matrix.compress(dealii::VectorOperation::add);
}

ElasticProblem::DistributedVector
ElasticProblem::condense_loads(const std::vector<OwnedCell> &cells, const CellLoad &load,
                               DistributedVector &solution) {
  DistributedVector forces(dof_handler_.locally_owned_dofs(), dof_handler_.get_communicator());
  dealii::Vector<double> all(element_.n_dofs_per_cell());
  for (const OwnedCell &owned : cells) {
    all = 0;
    load(owned, all);
    if (all.all_zero())
      continue;
    dealii::Vector<double> outer(all.begin(), all.begin() + owned.outer.size());
    dealii::Vector<double> inner(all.begin() + owned.outer.size(), all.end());
    if (inner.size() > 0 && !inner.all_zero()) {
      owned.stiffness->inner_from_outer.Tvmult_add(outer, inner);
      stiffness_.solve_inner(owned.cell, inner);
      solution.add(owned.inner, inner);
    }
    constraints_.distribute_local_to_global(outer, owned.outer, forces);
  }
  solution.compress(dealii::VectorOperation::add);
  forces.compress(dealii::VectorOperation::add);
  return forces;
}

void ElasticProblem::subtract_elastic_forces(const std::vector<OwnedCell> &cells,
                                             const DistributedVector &displacement,
                                             DistributedVector &forces) const {
  dealii::Vector<double> deformation(element_.get_first_quad_index());
  dealii::Vector<double> elastic(deformation.size());
  for (const OwnedCell &owned : cells) {
    displacement.extract_subvector_to(owned.outer.begin(), owned.outer.end(), deformation.begin());
    const std::array<double, 2> translation{deformation[0], deformation[1]};
    for (unsigned i = 0; i < deformation.size(); ++i)
      deformation[i] -= translation[element_.system_to_component_index(i).first];
    const dealii::Vector<double> rotation(owned.rotation.begin(), owned.rotation.end());
    deformation.add(-(deformation * rotation) / rotation.norm_sqr(), rotation);
    owned.stiffness->outer.vmult(elastic, deformation);
    elastic *= -1;
    constraints_.distribute_local_to_global(elastic, owned.outer, forces);
  }
  forces.compress(dealii::VectorOperation::add);
}

void ElasticProblem::add_surface_loads(const OwnedCell &owned, dealii::FEFaceValues<2> &values,
                                       dealii::Vector<double> &forces) const {
  for (const auto &face : owned.cell->face_iterators()) {
    const auto add = [&](const std::string &boundary, const auto &traction) {
      if (!face->at_boundary() || !names_.has_name(face->boundary_id(), boundary))
        return;
      values.reinit(owned.cell, face);
      for (const unsigned q : values.quadrature_point_indices()) {
        const Vector force =
            values.JxW(q) *
            traction(Point{values.quadrature_point(q)[0], values.quadrature_point(q)[1]},
                     Vector{values.normal_vector(q)[0], values.normal_vector(q)[1]});
        for (unsigned i = 0; i < owned.outer.size(); ++i)
          forces[i] += values.shape_value(i, q) *
                       (element_.system_to_component_index(i).first == 0 ? force.x : force.y);
      }
    };
    for (const Traction &traction : model_.tractions)
      add(traction.boundary, [&](Point point, Vector) { return traction.value(point); });
    for (const Pressure &pressure : model_.pressures)
      add(pressure.boundary, [&](Point, Vector normal) { return -pressure.value * normal; });
  }
}

GatheredSolution ElasticProblem::gather(const std::vector<OwnedCell> &cells) const {
  const auto &scalar = dynamic_cast<const dealii::FE_Q<2> &>(element_.base_element(0));
  const std::vector<unsigned> order = scalar.get_poly_space_numbering_inverse();

  std::vector<double> own;
  dealii::Vector<double> values(element_.n_dofs_per_cell());
  for (const OwnedCell &owned : cells) {
    const bool is_curved = shape_.is_curved(owned.cell);
    own.insert(own.end(), {static_cast<double>(owned.cell->material_id()), is_curved ? 1.0 : 0.0});
    if (is_curved) {
      const std::vector<dealii::Point<2>> positions =
          shape_.points(owned.cell, scalar.get_unit_support_points());
      for (const unsigned node : order)
        own.insert(own.end(), {positions[node][0], positions[node][1]});
    }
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
    const auto [material, is_curved] = take();
    cell.material = static_cast<unsigned>(material);
    std::generate_n(std::back_inserter(cell.positions), is_curved > 0 ? order.size() : 0, take);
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

std::vector<Gradient> gradients(const dealii::FEValues<2> &values,
                                const dealii::TrilinosWrappers::MPI::Vector &displacement) {
  std::vector<dealii::Tensor<2, 2>> tensors(values.n_quadrature_points);
  values[dealii::FEValuesExtractors::Vector(0)].get_function_gradients(displacement, tensors);
  std::vector<Gradient> converted;
  converted.reserve(tensors.size());
  for (const dealii::Tensor<2, 2> &tensor : tensors)
    converted.push_back({{tensor[0][0], tensor[1][0]}, {tensor[0][1], tensor[1][1]}});
  return converted;
}

} // namespace weldtip
