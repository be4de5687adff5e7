#include "fem/cell_stiffness.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/lapack_full_matrix.h>

namespace weldtip {

CellStiffness::CellStiffness(const dealii::FiniteElement<2> &element, const Material &material)
    : element_(element), material_(material),
      values_(element.base_element(0), dealii::QGauss<2>(element.degree + 1),
              dealii::update_gradients | dealii::update_JxW_values) {}

const CellStiffness::Condensed &
CellStiffness::of(const dealii::Triangulation<2>::cell_iterator &cell) {
  std::array<long long, 6> shape{};
  const double resolution = 1e-11 * cell->diameter();
  for (unsigned i = 0; i < shape.size(); ++i)
    shape[i] = std::llround((cell->vertex(1 + i / 2) - cell->vertex(0))[i % 2] / resolution);

  auto found = known_.find(shape);
  if (found == known_.end()) {
    values_.reinit(cell);
    found = known_.emplace(shape, condense(integrate())).first;
  }
  return found->second;
}

dealii::FullMatrix<double> CellStiffness::integrate() const {
  const unsigned nodes = values_.dofs_per_cell;
  const double lambda = material_.lambda();
  const double mu = material_.shear_modulus();
  dealii::FullMatrix<double> matrix(element_.n_dofs_per_cell(), element_.n_dofs_per_cell());
  for (unsigned a = 0; a < nodes; ++a)
    for (unsigned b = 0; b <= a; ++b) {
      dealii::Tensor<2, 2> product;
      for (unsigned q = 0; q < values_.n_quadrature_points; ++q)
        product += dealii::outer_product(values_.JxW(q) * values_.shape_grad(a, q),
                                         values_.shape_grad(b, q));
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

  dealii::LAPACKFullMatrix<double> inner_block(inner);
  dealii::LAPACKFullMatrix<double> response(inner, outer);
  for (unsigned i = 0; i < inner; ++i) {
    for (unsigned j = 0; j < inner; ++j)
      inner_block(i, j) = matrix(outer + i, outer + j);
    for (unsigned j = 0; j < outer; ++j)
      response(i, j) = -matrix(outer + i, j);
  }
  inner_block.set_property(dealii::LAPACKSupport::symmetric);
  inner_block.compute_cholesky_factorization();
  inner_block.solve(response);
  condensed.inner_from_outer = response;

  dealii::FullMatrix<double> coupling(outer, inner);
  coupling.fill(matrix, 0, 0, 0, outer);
  coupling.mmult(condensed.outer, condensed.inner_from_outer, true);
  return condensed;
}

} // namespace weldtip
