#include "fem/discretization.h"

#include "common/collectives.h"
#include "fem/deal_ii_solution.h"
#include "fem/model_solver.h"

#include <weldtip/errors.h>

#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/grid_tools.h>

namespace weldtip {
namespace {

/// p4est has 29 levels.
constexpr int deepest_level = 28;

/// One rank needs no p4est. Balanced across vertices as p4est's is, its mesh is the same.
std::unique_ptr<dealii::Triangulation<2>> make_triangulation(MPI_Comm communicator) {
  if (rank_count(communicator) > 1)
    return std::make_unique<dealii::parallel::distributed::Triangulation<2>>(communicator);
  return std::make_unique<dealii::Triangulation<2>>(
      dealii::Triangulation<2>::limit_level_difference_at_vertices);
}

class DistributedDiscretization final : public Discretization {
public:
  DistributedDiscretization(const Model &model, const CellMaterials &materials,
                            std::function<const Solution &()> solution, Settings settings,
                            MPI_Comm communicator)
      : settings_(std::move(settings)), solution_(std::move(solution)), communicator_(communicator),
        names_(model.mesh), triangulation_(make_triangulation(communicator)),
        solver_(model, names_, materials, settings_, communicator) {
    create_triangulation(model.mesh, materials);
    shape_.initialize(model.mesh, *triangulation_);
  }

  unsigned degree() const override { return settings_.degree; }
  double tolerance() const override { return settings_.tolerance; }
  const std::vector<Singularity> &singularities() const override { return solver_.singularities(); }

  bool refine_where(const std::function<bool(const Cell &)> &is_chosen) override {
    const long least_unknowns_per_cell = 2L * degree() * degree();
    if (cells() * least_unknowns_per_cell > settings_.most_unknowns)
      return false;
    bool is_any_chosen = false;
    for (const auto &cell : triangulation_->active_cell_iterators()) {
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
    deal_ii_solutions_.clear();
    if (solved_mesh_)
      solved_mesh_->is_refined = true;
    triangulation_->execute_coarsening_and_refinement();
    shape_.place_vertices(*triangulation_);
    return true;
  }

  void refine_by_difference() override {
    const std::vector<double> own = solver_.energy_errors(settings_.physics);
    const double least = bulk_threshold(all_gather(own, communicator_));
    const std::vector<double> errors = by_cell_index(own);
    refine_where([&](const Cell &cell) { return errors[cell.index] > least; });
  }

  double maximum(double value) const override {
    std::vector<double> values{value};
    all_reduce(values, MPI_MAX, communicator_);
    return values[0];
  }

  const Solution &solution() const override { return solution_(); }
  std::vector<double> goal_errors(const GoalDerivative &goal) override {
    return by_cell_index(solver_.goal_errors(*skeleton_, goal));
  }
  const dealii::Mapping<2> &mapping() const override { return view().mapping; }
  const dealii::DoFHandler<2> &dof_handler() const override { return view().dof_handler; }
  const dealii::TrilinosWrappers::MPI::Vector &displacement() const override {
    return view().displacement;
  }

  long cells() const override { return static_cast<long>(triangulation_->n_global_active_cells()); }
  long count_unknowns() override {
    return skeleton_.emplace(owned_cells(), communicator_).n_global_dofs(degree());
  }
  GatheredSolution solve(const Log &log) override {
    solved_mesh_ = std::make_shared<SolvedMesh>();
    return solve(false, log);
  }
  GatheredSolution solve_enriched(const Log &log) override { return solve(true, log); }

private:
  /// It lives until the next solve. Solutions watch it, as they may outlive their mesh.
  struct SolvedMesh {
    bool is_refined = false;
  };

  using Variant = ModelSolver::Variant;

  /// From values in the skeleton's order.
  std::vector<double> by_cell_index(const std::vector<double> &own) const {
    std::vector<double> values(triangulation_->n_active_cells(), 0.0);
    for (std::size_t i = 0; i < own.size(); ++i)
      values[skeleton_->cells()[i].index] = own[i];
    return values;
  }

  GatheredSolution solve(bool is_enriched, const Log &log) {
    GatheredSolution solved = solver_.solve(*skeleton_, shape_, is_enriched, log);
    add_view(solved, Variant::given, is_enriched);
    if (solved.elastic)
      add_view(*solved.elastic, Variant::elastic, is_enriched);
    if (solved.cyclic)
      add_view(*solved.cyclic, Variant::cyclic, is_enriched);
    return solved;
  }

  DealIIView view(Variant variant = Variant::given, bool is_enriched = false) const {
    std::unique_ptr<DealIISolution> &made = deal_ii_solutions_[{variant, is_enriched}];
    if (!made)
      made = std::make_unique<DealIISolution>(*triangulation_, shape_,
                                              degree() + (is_enriched ? 1 : 0),
                                              solver_.own_cells(variant, is_enriched));
    return {*made->mapping, made->dof_handler, made->displacement};
  }

  void add_view(GatheredSolution &solution, Variant variant, bool is_enriched) const {
    solution.deal_ii = [this, variant, is_enriched, watched = std::weak_ptr(solved_mesh_)] {
      const std::shared_ptr<SolvedMesh> mesh = watched.lock();
      if (!mesh)
        throw std::logic_error(
            "Solution::deal_ii() was called for a solution whose mesh is gone. deal.II's objects "
            "last only until the next mesh: call it before that, or use Solution::field.");
      if (mesh->is_refined)
        throw NoResultError("Not converged: the next mesh has too many unknowns, and has replaced "
                            "the one that Solution::deal_ii() was called for. Raise "
                            "Solver/Maximum unknowns or Solver/Tolerance.");
      return view(variant, is_enriched);
    };
  }

  std::vector<MeshCell> owned_cells() const {
    // The quadratic element has one unknown on each vertex and edge, which numbers them.
    static const dealii::FE_Q<2> quadratic(2);
    dealii::DoFHandler<2> numbers(*triangulation_);
    numbers.distribute_dofs(quadratic);

    std::vector<MeshCell> cells;
    for (const auto &cell : numbers.active_cell_iterators()) {
      if (!cell->is_locally_owned())
        continue;
      MeshCell &own = cells.emplace_back();
      own.patch = shape_.patch(cell);
      own.material = cell->material_id();
      own.index = cell->active_cell_index();
      for (const unsigned i : cell->vertex_indices()) {
        own.vertices[i] = {cell->vertex(i)[0], cell->vertex(i)[1]};
        own.entities[i] = cell->vertex_dof_index(i, 0);
      }
      for (const unsigned edge : cell->face_indices()) {
        auto face = cell->face(edge);
        if (face->at_boundary())
          own.boundaries[edge] = face->boundary_id();
        else if (cell->neighbor_is_coarser(edge)) {
          const auto [whole, half] = cell->neighbor_of_coarser_neighbor(edge);
          face = cell->neighbor(edge)->face(whole);
          own.halves[edge] = half;
          for (const unsigned end : {0, 1})
            own.entities[MeshCell::edge_ends[edge][end]] = face->vertex_dof_index(end, 0);
        }
        own.entities[4 + edge] = face->dof_index(0);
      }
    }
    return cells;
  }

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
    triangulation_->create_triangulation(vertices, cells, {});

    for (const auto &face : triangulation_->active_face_iterators())
      if (face->at_boundary())
        face->set_boundary_id(names_.number({face->vertex_index(0), face->vertex_index(1)}));
  }

  Settings settings_;
  std::function<const Solution &()> solution_;
  MPI_Comm communicator_;
  BoundaryNames names_;
  ExactShape shape_;
  std::unique_ptr<dealii::Triangulation<2>> triangulation_;
  std::optional<Skeleton> skeleton_;
  ModelSolver solver_;
  /// Of each variant at each of the two degrees, made on demand.
  mutable std::map<std::pair<Variant, bool>, std::unique_ptr<DealIISolution>> deal_ii_solutions_;
  std::shared_ptr<SolvedMesh> solved_mesh_;
};

} // namespace

std::unique_ptr<Discretization> Discretization::create(const Model &model,
                                                       const CellMaterials &materials,
                                                       std::function<const Solution &()> solution,
                                                       const Settings &settings,
                                                       MPI_Comm communicator) {
  return std::make_unique<DistributedDiscretization>(model, materials, std::move(solution),
                                                     settings, communicator);
}

} // namespace weldtip
