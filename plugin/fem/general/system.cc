#include "fem/general/system.h"

#include "common/collectives.h"
#include "fem/curved_mapping.h"
#include "fem/general/support_lines.h"

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparsity_tools.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>
#include <deal.II/lac/trilinos_vector.h>

namespace weldtip {
namespace {

using DofIndices = std::vector<dealii::types::global_dof_index>;

CellRule tabulate(const dealii::FiniteElement<2> &scalar, const dealii::Quadrature<2> &quadrature,
                  const std::vector<double> &nodes) {
  CellRule rule{scalar.n_dofs_per_cell(), {}, {}};
  for (const dealii::Point<2> &point : quadrature.get_points()) {
    const std::size_t first = rule.slopes.size();
    rule.slopes.resize(first + 2 * rule.nodes);
    for (unsigned node = 0; node < rule.nodes; ++node) {
      const dealii::Tensor<1, 2> slope = scalar.shape_grad(node, point);
      rule.slopes[first + node] = slope[0];
      rule.slopes[first + rule.nodes + node] = slope[1];
    }
  }

  std::vector<dealii::Point<2>> points = quadrature.get_points();
  for (const double y : nodes)
    for (const double x : nodes)
      points.emplace_back(x, y);
  const auto legendre = dealii::Polynomials::Legendre::generate_complete_basis(scalar.degree - 1);
  for (unsigned i = 0; i < legendre.size(); ++i)
    for (unsigned j = 0; i + j < legendre.size(); ++j)
      for (const dealii::Point<2> &point : points)
        rule.polynomials.push_back(legendre[i].value(point[0]) * legendre[j].value(point[1]));
  return rule;
}

} // namespace

struct System::Data {
  Data(const DiscreteModel &discrete, const ExactShape &shape)
      : communicator(discrete.communicator()), n_exterior(discrete.element.n_exterior_dofs()),
        fe(dealii::FE_Q<2>(discrete.element.degree()), 2), dof_handler(shape.triangulation()) {
    distribute_dofs(discrete);
    map_cells(discrete, shape);
    make_constraints(discrete);
    make_matrix();
  }

  void distribute_dofs(const DiscreteModel &discrete) {
    dof_handler.distribute_dofs(fe);
    DofIndices indices(fe.n_dofs_per_cell());
    for (const auto &cell : dof_handler.active_cell_iterators())
      if (cell->is_locally_owned()) {
        cell->get_dof_indices(indices);
        std::vector<unsigned> &own = dofs.emplace_back(indices.size());
        for (unsigned i = 0; i < own.size(); ++i)
          own[i] = indices[fe.component_to_system_index(i % 2, i / 2)];
      }

    // The ranks own consecutive ranges, and the last one the amounts too.
    owned.set_size(dof_handler.n_dofs() + discrete.n_amounts());
    owned.add_indices(dof_handler.locally_owned_dofs());
    if (own_rank(communicator) + 1 == rank_count(communicator))
      owned.add_range(dof_handler.n_dofs(), owned.size());
    owned.compress();
  }

  /// Straight cells get Gauss's rule of p + 1 points each way, and curved ones one point more.
  void map_cells(const DiscreteModel &discrete, const ExactShape &shape) {
    const dealii::MappingQ<2> bilinear(1);
    const CurvedMapping isoparametric(shape, shape.has_curves() ? fe.degree : 1);
    mapped.resize(dofs.size());
    for (unsigned curved = 0; curved < (shape.has_curves() ? 2 : 1); ++curved) {
      const dealii::QGauss<2> quadrature(fe.degree + 1 + curved);
      rules[curved] = tabulate(fe.base_element(0), quadrature, discrete.element.basis().nodes());
      dealii::FEValues<2> fe_values(curved == 1 ? isoparametric : bilinear, fe, quadrature,
                                    dealii::update_quadrature_points | dealii::update_JxW_values |
                                        dealii::update_inverse_jacobians);
      std::size_t next = 0;
      for (const auto &cell : dof_handler.active_cell_iterators()) {
        if (!cell->is_locally_owned())
          continue;
        const std::size_t index = next++;
        if (discrete.skeleton.cells()[index].patch.map->is_curved() != (curved == 1))
          continue;
        fe_values.reinit(cell);
        mapped[index].rule = &rules[curved];
        mapped[index].samples.reserve(quadrature.size());
        for (const unsigned q : fe_values.quadrature_point_indices()) {
          const auto &inverse = fe_values.inverse_jacobian(q);
          const dealii::Point<2> &position = fe_values.quadrature_point(q);
          mapped[index].samples.push_back({{position[0], position[1]},
                                           fe_values.JxW(q),
                                           {inverse[0][0], inverse[0][1]},
                                           {inverse[1][0], inverse[1][1]}});
        }
      }
    }
  }

  void make_constraints(const DiscreteModel &discrete) {
    dealii::DoFTools::make_hanging_node_constraints(dof_handler, constraints);
    for (const auto &[dof, line] : support_lines(discrete, dofs, dof_handler.n_dofs())) {
      constraints.add_line(dof);
      for (const Term &term : line)
        constraints.add_entry(dof, term.unknown, term.weight);
    }
    constraints.close();
  }

  void make_matrix() {
    dealii::DynamicSparsityPattern pattern(owned.size());
    for (std::size_t cell = 0; cell < dofs.size(); ++cell)
      constraints.add_entries_local_to_global(exterior_dofs(cell), pattern, false);
    if (rank_count(communicator) > 1)
      dealii::SparsityTools::distribute_sparsity_pattern(pattern, owned, communicator,
                                                         dealii::complete_index_set(owned.size()));
    matrix.reinit(owned, owned, pattern, communicator);
    vector.reinit(owned, communicator);
  }

  DofIndices exterior_dofs(std::size_t cell) const {
    return {dofs[cell].data(), dofs[cell].data() + n_exterior};
  }

  /// Calls `take` with the row, the column and the value of this rank's part of entries().
  template <class Take> void for_lower_triangle(const Take &take) const {
    const auto &rows = matrix.trilinos_matrix();
    const int *const global_columns = rows.ColMap().MyGlobalElements();
    for (int local = 0; local < rows.NumMyRows(); ++local) {
      const int row = rows.GRID(local);
      if (constraints.is_constrained(row))
        continue;
      int count = 0;
      double *values = nullptr;
      int *columns = nullptr;
      rows.ExtractMyRowView(local, count, values, columns);
      for (int i = 0; i < count; ++i)
        if (const int column = global_columns[columns[i]]; column <= row)
          take(row, column, values[i]);
    }
  }

  MPI_Comm communicator;
  std::size_t n_exterior;
  dealii::FESystem<2> fe;
  dealii::DoFHandler<2> dof_handler;
  std::vector<std::vector<unsigned>> dofs;
  dealii::IndexSet owned;
  /// Of straight cells and of curved ones.
  std::array<CellRule, 2> rules;
  std::vector<MappedCell> mapped;
  dealii::AffineConstraints<double> constraints;
  dealii::TrilinosWrappers::SparseMatrix matrix;
  dealii::TrilinosWrappers::MPI::Vector vector;
};

System::System(const DiscreteModel &discrete, const ExactShape &shape)
    : data_(std::make_unique<Data>(discrete, shape)) {}
System::~System() = default;

std::size_t System::size() const { return data_->owned.size(); }
std::size_t System::first_amount() const { return data_->dof_handler.n_dofs(); }
const std::vector<unsigned> &System::dofs(std::size_t cell) const { return data_->dofs[cell]; }
const MappedCell &System::mapped(std::size_t cell) const { return data_->mapped[cell]; }

std::vector<Term> System::terms(std::size_t dof) const {
  if (!data_->constraints.is_constrained(dof))
    return {{dof, 1}};
  std::vector<Term> terms;
  for (const auto &[unknown, weight] : *data_->constraints.get_constraint_entries(dof))
    terms.push_back({unknown, weight});
  return terms;
}

void System::get_values(std::size_t cell, const std::vector<double> &unknowns,
                        std::vector<double> &values) const {
  values.clear();
  for (const unsigned dof : data_->dofs[cell]) {
    double value = unknowns[dof];
    if (data_->constraints.is_constrained(dof)) {
      value = 0;
      for (const auto &[unknown, weight] : *data_->constraints.get_constraint_entries(dof))
        value += weight * unknowns[unknown];
    }
    values.push_back(value);
  }
}

void System::share(std::vector<double> &unknowns) const {
  std::vector<double> own;
  for (const auto unknown : data_->owned)
    own.push_back(unknowns[unknown]);
  unknowns = all_gather(std::move(own), data_->communicator);
}

std::vector<MatrixEntry> System::entries() const {
  std::vector<double> own;
  own.reserve(data_->matrix.trilinos_matrix().NumMyNonzeros() + size());
  data_->for_lower_triangle([&](int row, int column, double) {
    own.push_back(row);
    own.push_back(column);
  });
  const std::vector<double> all = all_gather(std::move(own), data_->communicator);
  std::vector<MatrixEntry> entries(all.size() / 2);
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i] = {static_cast<unsigned>(all[2 * i]), static_cast<unsigned>(all[2 * i + 1])};
  return entries;
}

std::vector<double> System::assemble_matrix(const CellTerms &cell_matrix) {
  Data &data = *data_;
  data.matrix = 0;
  dealii::FullMatrix<double> local(data.n_exterior, data.n_exterior);
  for (std::size_t cell = 0; cell < data.dofs.size(); ++cell) {
    cell_matrix(cell, &local(0, 0));
    data.constraints.distribute_local_to_global(local, data.exterior_dofs(cell), data.matrix);
  }
  data.matrix.compress(dealii::VectorOperation::add);

  std::vector<double> own;
  own.reserve((data.matrix.trilinos_matrix().NumMyNonzeros() + size()) / 2);
  data.for_lower_triangle([&](int, int, double value) { own.push_back(value); });
  return all_gather(std::move(own), data.communicator);
}

std::vector<double> System::assemble_vector(const CellTerms &cell_vector) {
  Data &data = *data_;
  data.vector = 0;
  dealii::Vector<double> local(data.n_exterior);
  for (std::size_t cell = 0; cell < data.dofs.size(); ++cell) {
    cell_vector(cell, local.data());
    data.constraints.distribute_local_to_global(local, data.exterior_dofs(cell), data.vector);
  }
  data.vector.compress(dealii::VectorOperation::add);
  return all_gather({data.vector.begin(), data.vector.end()}, data.communicator);
}

} // namespace weldtip
