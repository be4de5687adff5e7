#include "fem/dual_weights.h"

#include <deal.II/base/quadrature_lib.h>

namespace weldtip {

std::vector<double> weigh_residuals(ElasticProblem &problem, ElasticProblem &enriched,
                                    const AdaptiveMesh::GoalDerivative &goal) {
  // The goal's error is the residual of u_p, weighted by z - z_p. With the enriched solutions for
  // the exact ones, that is the energy product of the two differences, which splits by cells.
  const auto dual = problem.solve_dual(goal);
  const auto enriched_dual = enriched.solve_dual(goal);

  const dealii::QGauss<2> rule(enriched.dof_handler().get_fe().degree + 1);
  const dealii::UpdateFlags flags = dealii::update_gradients | dealii::update_JxW_values;
  dealii::FEValues<2> values(problem.mapping(), problem.dof_handler().get_fe(), rule, flags);
  dealii::FEValues<2> enriched_values(enriched.mapping(), enriched.dof_handler().get_fe(), rule,
                                      flags);

  std::vector<double> errors(problem.dof_handler().get_triangulation().n_active_cells(), 0.0);
  auto twin = enriched.dof_handler().begin_active();
  for (const auto &cell : problem.dof_handler().active_cell_iterators()) {
    if (cell->is_locally_owned()) {
      values.reinit(cell);
      enriched_values.reinit(twin);
      const std::vector<Gradient> u = gradients(values, problem.displacement());
      const std::vector<Gradient> better_u = gradients(enriched_values, enriched.displacement());
      const std::vector<Gradient> z = gradients(values, dual);
      const std::vector<Gradient> better_z = gradients(enriched_values, enriched_dual);
      for (unsigned q = 0; q < rule.size(); ++q)
        errors[cell->active_cell_index()] +=
            values.JxW(q) *
            contract(problem.material(cell).stress(better_u[q] - u[q]), better_z[q] - z[q]);
    }
    ++twin;
  }
  return errors;
}

} // namespace weldtip
