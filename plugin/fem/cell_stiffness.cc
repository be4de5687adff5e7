#include "fem/cell_stiffness.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/lapack_full_matrix.h>

#include <utility>

namespace weldtip {
namespace {

/// The Cholesky factors of the block of a cell's matrix that follows the first `outer` unknowns.
void factorize_inner(const dealii::FullMatrix<double> &matrix, unsigned outer,
                     dealii::LAPACKFullMatrix<double> &block) {
  block.reinit(matrix.m() - outer);
  for (unsigned i = 0; i < block.m(); ++i)
    for (unsigned j = 0; j < block.m(); ++j)
      block(i, j) = matrix(outer + i, outer + j);
  block.set_property(dealii::LAPACKSupport::symmetric);
  block.compute_cholesky_factorization();
}

} // namespace

CellStiffness::CellStiffness(const dealii::FiniteElement<2> &element, const ExactShape &shape,
                             const dealii::Mapping<2> &mapping,
                             const std::vector<Material> &materials)
    : element_(element), shape_(shape), materials_(materials),
      straight_values_(element.base_element(0), dealii::QGauss<2>(element.degree + 1),
                       dealii::update_gradients | dealii::update_JxW_values),
      curved_values_(mapping, element.base_element(0), dealii::QGauss<2>(element.degree + 2),
                     dealii::update_gradients | dealii::update_JxW_values) {}

const CellStiffness::Condensed &CellStiffness::of(const ExactShape::Cell &cell) {
  Known::key_type key{};
  const double resolution = 1e-11 * cell->diameter();
  for (unsigned i = 0; i < 6; ++i)
    key[i] = std::llround((cell->vertex(1 + i / 2) - cell->vertex(0))[i % 2] / resolution);
  key[6] = cell->material_id();
  // A curved cell is like no other.
  if (shape_.is_curved(cell)) {
    key[7] = cell->level() + 1;
    key[8] = cell->index();
  }

  auto found = known_.find(key);
  if (found == known_.end()) {
    auto earlier = known_before_.extract(key);
    found = earlier ? known_.insert(std::move(earlier)).position
                    : known_.emplace(key, condense(integrate(cell))).first;
  }
  return found->second;
}

void CellStiffness::forget_unused() { known_before_ = std::exchange(known_, {}); }

void CellStiffness::solve_inner(const ExactShape::Cell &cell, dealii::Vector<double> &forces) {
  dealii::LAPACKFullMatrix<double> block;
  factorize_inner(integrate(cell), element_.get_first_quad_index(), block);
  block.solve(forces);
}

dealii::FullMatrix<double> CellStiffness::integrate(const ExactShape::Cell &cell) {
  dealii::FEValues<2> &values = shape_.is_curved(cell) ? curved_values_ : straight_values_;
  values.reinit(cell);
  const unsigned nodes = values.dofs_per_cell;
  const double lambda = materials_[cell->material_id()].lambda();
  const double mu = materials_[cell->material_id()].shear_modulus();
  dealii::FullMatrix<double> matrix(element_.n_dofs_per_cell(), element_.n_dofs_per_cell());
  for (unsigned a = 0; a < nodes; ++a)
    for (unsigned b = 0; b <= a; ++b) {
      dealii::Tensor<2, 2> product;
      for (unsigned q = 0; q < values.n_quadrature_points; ++q)
        product +=
            dealii::outer_product(values.JxW(q) * values.shape_grad(a, q), values.shape_grad(b, q));
      for (const unsigned i : {0, 1})
        for (const unsigned j : {0, 1}) {
          const unsigned row = element_.component_to_system_index(i, a);
          const unsigned column = element_.component_to_system_index(j, b);
          matrix(row, column) = matrix(column, row) =
              lambda * product[i][j] + mu * product[j][i] + (i == j ? mu * trace(product) : 0);
        }
    }
  return matrix;
}

CellStiffness::Condensed CellStiffness::condense(const dealii::FullMatrix<double> &matrix) const {
  const unsigned outer = element_.get_first_quad_index();
  const unsigned inner = element_.n_dofs_per_quad();
  Condensed condensed{{outer, outer}, {inner, outer}};
  condensed.outer.fill(matrix);
  if (inner == 0)
    return condensed;

  dealii::LAPACKFullMatrix<double> inner_block;
  factorize_inner(matrix, outer, inner_block);
  dealii::LAPACKFullMatrix<double> response(inner, outer);
  for (unsigned i = 0; i < inner; ++i)
    for (unsigned j = 0; j < outer; ++j)
      response(i, j) = -matrix(outer + i, j);
  inner_block.solve(response);
  condensed.inner_from_outer = response;

  dealii::FullMatrix<double> coupling(outer, inner);
  coupling.fill(matrix, 0, 0, 0, outer);
  coupling.mmult(condensed.outer, condensed.inner_from_outer, true);
  return condensed;
}

} // namespace weldtip
