#include "fem/mesh_solver.h"

#include "common/collectives.h"
#include "fem/elastic_problem.h"
#include "fem/moving_supports.h"
#include "fem/surface_loads.h"
#include "field/cell_interpolation.h"
#include "model/scaled_load.h"

#include <algorithm>

namespace weldtip {
namespace {

std::vector<Field::Cell> gather_cells(const std::vector<Field::Cell> &own, std::size_t nodes,
                                      MPI_Comm communicator) {
  if (rank_count(communicator) == 1)
    return own;
  std::vector<double> packed;
  const auto pack = [&packed](const auto &vectors) {
    for (const Vector vector : vectors)
      packed.insert(packed.end(), {vector.x, vector.y});
  };
  for (const Field::Cell &cell : own) {
    packed.insert(packed.end(),
                  {static_cast<double>(cell.material), static_cast<double>(cell.positions.size()),
                   static_cast<double>(cell.dilatations.size()),
                   cell.has_large_rotation ? 1.0 : 0.0});
    pack(cell.vertices);
    pack(cell.positions);
    pack(cell.displacements);
    packed.insert(packed.end(), cell.dilatations.begin(), cell.dilatations.end());
  }

  const std::vector<double> all = all_gather(std::move(packed), communicator);
  std::vector<Field::Cell> cells;
  for (auto next = all.begin(); next != all.end();) {
    const auto unpack = [&next](auto &vectors) {
      for (Vector &vector : vectors)
        vector = {*next++, *next++};
    };
    Field::Cell &cell = cells.emplace_back();
    cell.material = static_cast<unsigned>(*next++);
    cell.positions.resize(static_cast<std::size_t>(*next++));
    cell.dilatations.resize(static_cast<std::size_t>(*next++));
    cell.has_large_rotation = *next++ != 0;
    cell.displacements.resize(nodes);
    unpack(cell.vertices);
    unpack(cell.positions);
    unpack(cell.displacements);
    for (double &dilatation : cell.dilatations)
      dilatation = *next++;
  }
  return cells;
}

} // namespace

MeshSolver::MeshSolver(const Model &model, const BoundaryNames &names,
                       const std::vector<Material> &materials, unsigned degree)
    : model_(model), names_(names), materials_(materials),
      thicknesses_(CellMaterials(model, materials[0]).thicknesses), sheets_(materials),
      element_(degree) {
  for (std::size_t i = 0; i < sheets_.size(); ++i)
    sheets_[i].youngs_modulus *= thicknesses_[i];
}

GatheredSolution MeshSolver::solve(const Skeleton &skeleton) {
  std::vector<Field::Cell> cells;
  std::vector<GatheredSolution> load_cases;
  {
    // The factors go before the cells are gathered.
    ElasticProblem problem(skeleton, element_, model_, names_, sheets_);
    const auto solve_for = [&](const Model &loaded) {
      const CellLoads loads(loaded, names_, element_, thicknesses_);
      const auto load = [&](std::size_t index, std::vector<double> &forces) {
        loads.add(skeleton.cells()[index], forces);
      };
      settle_supports(problem, load, skeleton, element_, loaded, names_);
      return problem.solve(load, false);
    };
    cells = solve_for(model_);
    for (const LoadCase &load_case : model_.load_cases) {
      const Model loaded = with_load_case(model_, load_case);
      problem.prescribe(find_constraints(skeleton, skeleton.first_dofs(element_.degree()), element_,
                                         loaded, names_, {}));
      load_cases.push_back(gather(solve_for(loaded), skeleton.communicator()));
    }
  }
  GatheredSolution gathered = adopt(std::move(cells), skeleton.communicator());
  gathered.load_cases = std::move(load_cases);
  return gathered;
}

GatheredSolution MeshSolver::adopt(std::vector<Field::Cell> cells, MPI_Comm communicator) {
  own_ = std::move(cells);
  return gather(own_, communicator);
}

GatheredSolution MeshSolver::gather(const std::vector<Field::Cell> &cells,
                                    MPI_Comm communicator) const {
  GatheredSolution gathered{element_.basis().nodes(),
                            gather_cells(cells, element_.n_dofs() / 2, communicator)};
  const auto place = [](const Field::Cell &cell) {
    const Vector diagonal = cell.vertices[0] + cell.vertices[3];
    return std::pair(diagonal.x, diagonal.y);
  };
  std::sort(gathered.cells.begin(), gathered.cells.end(),
            [&](const Field::Cell &a, const Field::Cell &b) { return place(a) < place(b); });
  return gathered;
}

std::vector<double> MeshSolver::goal_errors(const Skeleton &skeleton, const MeshSolver &enriched,
                                            const AdaptiveMesh::GoalDerivative &goal) const {
  // The goal's error is the residual of u_p, weighted by z - z_p. With the enriched solutions for
  // the exact ones, that is the energy product of the two differences, which splits by cells.
  const std::vector<Field::Cell> dual = solve_dual(skeleton, goal);
  const std::vector<Field::Cell> enriched_dual = enriched.solve_dual(skeleton, goal);
  const std::vector<QuadraturePoint> &rule = gauss_rule(enriched.element_.degree() + 1);
  std::vector<double> errors(own_.size(), 0.0);
  for (std::size_t cell = 0; cell < own_.size(); ++cell)
    for (const QuadraturePoint &up : rule)
      for (const QuadraturePoint &across : rule) {
        const auto value = [&](const MeshSolver &solver, const std::vector<Field::Cell> &cells) {
          return field_value(cells[cell], solver.element_.basis(), {across.position, up.position});
        };
        const FieldValue u = value(*this, own_);
        errors[cell] +=
            across.weight * up.weight * u.jacobian *
            contract(
                sheets_[u.material].stress(value(enriched, enriched.own_).gradient - u.gradient),
                value(enriched, enriched_dual).gradient - value(*this, dual).gradient);
      }
  return errors;
}

std::vector<double> MeshSolver::energy_errors(const MeshSolver &enriched,
                                              const Physics &physics) const {
  Solution laws{materials_, {}, {}, {}};
  laws.physics = physics;
  const std::vector<QuadraturePoint> &rule = gauss_rule(element_.degree() + 1);
  std::vector<double> errors(own_.size(), 0.0);
  for (std::size_t cell = 0; cell < own_.size(); ++cell)
    for (const QuadraturePoint &up : rule)
      for (const QuadraturePoint &across : rule) {
        const Point reference{across.position, up.position};
        const FieldValue own = field_value(own_[cell], element_.basis(), reference);
        const FieldValue better =
            field_value(enriched.own_[cell], enriched.element_.basis(), reference);
        const Gradient stress = laws.state(better).piola - laws.state(own).piola;
        const Gradient strain = better.gradient - own.gradient;
        errors[cell] += across.weight * up.weight * own.jacobian * thicknesses_[own.material] *
                        std::abs(dot(stress.d_dx, strain.d_dx) + dot(stress.d_dy, strain.d_dy));
      }
  return errors;
}

std::vector<Field::Cell> MeshSolver::solve_dual(const Skeleton &skeleton,
                                                const AdaptiveMesh::GoalDerivative &goal) const {
  const auto load = [&](std::size_t index, std::vector<double> &forces) {
    const Field::Cell &cell = own_[index];
    element_.integrate(cell, gauss_rule(element_.degree() + 4), [&](const Element::Shapes &shapes) {
      const Gradient derivative =
          goal(shapes.position, field_value(cell, element_.basis(), shapes.reference).gradient,
               materials_[cell.material]);
      for (std::size_t node = 0; node < shapes.gradients.size(); ++node) {
        const Vector force = shapes.area * derivative.along(shapes.gradients[node]);
        forces[2 * node] += force.x;
        forces[2 * node + 1] += force.y;
      }
    });
  };
  return ElasticProblem(skeleton, element_, model_, names_, sheets_).solve(load, true);
}

} // namespace weldtip
