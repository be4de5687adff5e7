#include "fem/model_solver.h"

#include "common/box_tree.h"

#include <algorithm>
#include <numeric>

namespace weldtip {

Material elastic_material(Material material) {
  material.law = nullptr;
  return material;
}

Material cyclic_material(Material material) {
  if (material.law != nullptr)
    material.law = material.law->cyclic().is_linear() ? nullptr : &material.law->cyclic();
  return material;
}

double bulk_threshold(std::vector<double> errors) {
  std::sort(errors.rbegin(), errors.rend());
  double rest = 0.9 * std::accumulate(errors.begin(), errors.end(), 0.0);
  for (const double error : errors) {
    rest -= error;
    if (rest <= 0)
      return 0.99 * error;
  }
  return 0;
}

ModelSolver::ModelSolver(const Model &model, const BoundaryNames &names,
                         const CellMaterials &materials, const Discretization::Settings &settings,
                         MPI_Comm communicator)
    : model_(model), names_(names), materials_(materials), singularities_(settings.singularities) {
  const Physics &physics = settings.physics;
  std::vector<GeneralSolver::Case> cases;
  const auto add = [&](Variant variant, bool is_linear, GeneralSolver::Case own) {
    for (const unsigned raised : {0, 1})
      solvers_.try_emplace({variant, raised == 1}, model, names, materials.materials,
                           settings.degree + raised);
    (is_linear ? by_kernel_ : by_general_solver_).push_back(variant);
    if (!is_linear)
      cases.push_back(std::move(own));
  };
  const auto changed = [&](Material (*change)(Material)) {
    std::vector<Material> all = materials.materials;
    std::transform(all.begin(), all.end(), all.begin(), change);
    return all;
  };
  add(Variant::given, physics.is_linear() && !settings.wants_general_solver,
      {"", materials.materials});
  if (physics.has_plasticity) {
    const bool yields_only = !physics.contact_gap && !physics.has_large_rotation;
    add(Variant::elastic, yields_only, {"with Hooke's law", changed(elastic_material)});
    if (yields_only)
      add(Variant::cyclic, false, {"on the cyclic curve", changed(cyclic_material), 0.5});
  }

  // The exponent of a square punch on a smooth plate of its own material is the root of
  // tan(pi x) sin(pi x) + 1 - cos(pi x) = 2 x^2 (Dundurs and Lee 1972).
  if (physics.contact_gap)
    for (const Point mouth : crack_mouths(model, find_face_pairs(model)))
      add_singularity(mouth, 0.77);
  n_fixed_singularities_ = singularities_.size();
  if (!cases.empty()) {
    Discretization::Settings with_mouths = settings;
    with_mouths.singularities = singularities_;
    general_.emplace(model, with_mouths, std::move(cases), communicator);
  }
}

GatheredSolution ModelSolver::solve(const Skeleton &skeleton, const ExactShape &shape,
                                    bool is_enriched, const Discretization::Log &log) {
  std::map<Variant, GatheredSolution> gathered;
  // The load cases are linear, so the kernel solves them even if the joint itself is not.
  std::vector<GatheredSolution> load_cases;
  if (!model_.load_cases.empty() && (by_kernel_.empty() || by_kernel_.front() != Variant::given))
    load_cases = solvers_.at({Variant::given, is_enriched}).solve(skeleton).load_cases;
  if (general_) {
    const DiscreteModel discrete{model_, names_, skeleton,
                                 solvers_.at({Variant::given, is_enriched}).element(),
                                 materials_.thicknesses};
    std::vector<GeneralSolver::Solved> solved = general_->solve(discrete, shape, log);
    for (std::size_t i = 0; i < solved.size(); ++i) {
      const Variant variant = by_general_solver_[i];
      gathered[variant] = solvers_.at({variant, is_enriched})
                              .adopt(std::move(solved[i].cells), skeleton.communicator());
      gathered[variant].contact = std::move(solved[i].contact);
    }
  }
  for (const Variant variant : by_kernel_)
    gathered[variant] = solvers_.at({variant, is_enriched}).solve(skeleton);

  GatheredSolution given = std::move(gathered[Variant::given]);
  if (!load_cases.empty())
    given.load_cases = std::move(load_cases);
  for (const auto &[variant, place] :
       {std::pair{Variant::elastic, &given.elastic}, {Variant::cyclic, &given.cyclic}})
    if (gathered.count(variant) > 0)
      *place = std::make_unique<GatheredSolution>(std::move(gathered[variant]));
  if (is_enriched && !given.contact.empty())
    add_ends_of_contact(given.contact);
  return given;
}

// Its field matters as far as the nearest place where results are read, or within that place's
// disc.
void ModelSolver::add_singularity(Point position, double exponent) {
  double length = model_.mesh.size();
  for (const AdaptiveMesh::Singularity &place : singularities_)
    if (place.is_read)
      length = std::min(length, std::max(place.length, norm(place.position - position)));
  singularities_.push_back({position, length, false, exponent});
}

// The pressure falls to zero as a square root there, and the opening rises as the power 1.5.
void ModelSolver::add_ends_of_contact(const std::vector<ContactPoint> &points) {
  singularities_.resize(n_fixed_singularities_);
  std::vector<Point> positions;
  positions.reserve(points.size());
  for (const ContactPoint &point : points)
    positions.push_back(point.position);
  const BoxTree tree(positions);
  for (const ContactPoint &point : points)
    if (point.pressure > 0)
      for (const std::size_t i : tree.overlapping(Box::around(point.position, 4 * point.length)))
        if (points[i].pressure == 0 &&
            norm(points[i].position - point.position) < 0.6 * (points[i].length + point.length))
          add_singularity(0.5 * (points[i].position + point.position), 1.5);
}

} // namespace weldtip
