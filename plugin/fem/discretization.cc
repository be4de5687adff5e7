#include "fem/discretization.h"

#include "fem/boundary_names.h"
#include "fem/dual_weights.h"

#include <deal.II/distributed/tria.h>
#include <deal.II/grid/grid_tools.h>

namespace weldtip {
namespace {

/// p4est has 29 levels.
constexpr int deepest_level = 28;

class DistributedDiscretization final : public Discretization {
public:
  DistributedDiscretization(const Model &model, const CellMaterials &materials,
                            const Solution &solution, Settings settings, MPI_Comm communicator)
      : settings_(std::move(settings)), solution_(solution), names_(model.mesh),
        triangulation_(communicator),
        problem_(triangulation_, model, names_, shape_, materials.materials, settings_.degree),
        enriched_problem_(triangulation_, model, names_, shape_, materials.materials,
                          settings_.degree + 1) {
    create_triangulation(model.mesh, materials);
    shape_.initialize(model.mesh, triangulation_);
  }

  unsigned degree() const override { return settings_.degree; }
  double tolerance() const override { return settings_.tolerance; }
  const std::vector<Singularity> &singularities() const override { return settings_.singularities; }

  bool refine_where(const std::function<bool(const Cell &)> &is_chosen) override {
    const long least_unknowns_per_cell = 2L * degree() * degree();
    if (cells() * least_unknowns_per_cell > settings_.most_unknowns)
      return false;
    bool is_any_chosen = false;
    for (const auto &cell : triangulation_.active_cell_iterators()) {
      if (!cell->is_locally_owned() || cell->level() >= deepest_level)
        continue;
      const auto vertex = [&](unsigned i) { return Point{cell->vertex(i)[0], cell->vertex(i)[1]}; };
      if (is_chosen({{vertex(0), vertex(1), vertex(3), vertex(2)}, cell->active_cell_index()})) {
        cell->set_refine_flag();
        is_any_chosen = true;
      }
    }
    if (maximum(is_any_chosen ? 1 : 0) == 0)
      return false;
    triangulation_.execute_coarsening_and_refinement();
    shape_.place_vertices(triangulation_);
    return true;
  }

  double maximum(double value) const override {
    return dealii::Utilities::MPI::max(value, triangulation_.get_communicator());
  }

  const Solution &solution() const override { return solution_; }
  std::vector<double> goal_errors(const GoalDerivative &goal) override {
    return weigh_residuals(problem_, enriched_problem_, goal);
  }
  const dealii::Mapping<2> &mapping() const override { return problem_.mapping(); }
  const dealii::DoFHandler<2> &dof_handler() const override { return problem_.dof_handler(); }
  const dealii::TrilinosWrappers::MPI::Vector &displacement() const override {
    return problem_.displacement();
  }

  long cells() const override { return static_cast<long>(triangulation_.n_global_active_cells()); }
  long count_unknowns() override { return problem_.number_unknowns(); }
  GatheredSolution solve() override { return problem_.solve(); }
  GatheredSolution solve_enriched() override {
    enriched_problem_.number_unknowns();
    return enriched_problem_.solve();
  }

private:
  void create_triangulation(const Mesh &mesh, const CellMaterials &materials) {
    std::vector<dealii::Point<2>> vertices;
    vertices.reserve(mesh.vertices.size());
    for (const Point vertex : mesh.vertices)
      vertices.emplace_back(vertex.x, vertex.y);
    std::vector<dealii::CellData<2>> cells(mesh.cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cells[i].material_id = materials.of_cells[i];
      cells[i].vertices = {mesh.cells[i][0], mesh.cells[i][1], mesh.cells[i][3], mesh.cells[i][2]};
    }
    dealii::GridTools::consistently_order_cells(cells);
    triangulation_.create_triangulation(vertices, cells, {});

    for (const auto &face : triangulation_.active_face_iterators())
      if (face->at_boundary())
        face->set_boundary_id(names_.number({face->vertex_index(0), face->vertex_index(1)}));
  }

  Settings settings_;
  const Solution &solution_;
  BoundaryNames names_;
  ExactShape shape_;
  dealii::parallel::distributed::Triangulation<2> triangulation_;
  ElasticProblem problem_;
  ElasticProblem enriched_problem_;
};

} // namespace

std::unique_ptr<Discretization>
Discretization::create(const Model &model, const CellMaterials &materials, const Solution &solution,
                       const Settings &settings, MPI_Comm communicator) {
  return std::make_unique<DistributedDiscretization>(model, materials, solution, settings,
                                                     communicator);
}

} // namespace weldtip
