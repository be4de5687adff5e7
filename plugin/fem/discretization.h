#pragma once

#include "model/cell_materials.h"

#include <weldtip/context.h>
#include <weldtip/deal_ii_view.h>
#include <weldtip/field.h>
#include <weldtip/material.h>
#include <weldtip/refinement.h>

#include <functional>
#include <memory>

namespace weldtip {

/// A displacement solution, gathered on every rank, with its cells in an order that does not
/// depend on the ranks.
struct GatheredSolution {
  std::vector<double> nodes;
  std::vector<Field::Cell> cells;
  /// For Solution::deal_ii. It throws once the mesh has changed or gone.
  std::function<DealIIView()> deal_ii = {};
  /// Of the model's own cracks, without their mirror images.
  std::vector<ContactPoint> contact = {};
  /// For Solution::elastic and Solution::cyclic. Their cells have the same materials' numbers.
  std::unique_ptr<GatheredSolution> elastic = {};
  std::unique_ptr<GatheredSolution> cyclic = {};
  /// The linear solution under each of Model::load_cases.
  std::vector<GatheredSolution> load_cases = {};
};

/// The material with Hooke's law, and with its law's cyclic curve.
Material elastic_material(Material material);
Material cyclic_material(Material material);

/// The distributed mesh and the problem on it. This header keeps deal.II from its users.
class Discretization : public AdaptiveMesh {
public:
  using Log = std::function<void(const std::string &)>;

  struct Settings {
    unsigned degree = 4;
    double tolerance = 1e-3;
    long most_unknowns = 0;
    std::vector<Singularity> singularities;
    Physics physics = {};
    /// Whether the general solver is to serve a linear problem too.
    bool wants_general_solver = false;
  };

  /// `model` and `materials` must outlive it. `solution` gives a strategy the last one.
  static std::unique_ptr<Discretization> create(const Model &model, const CellMaterials &materials,
                                                std::function<const Solution &()> solution,
                                                const Settings &settings, MPI_Comm communicator);

  virtual long cells() const = 0;
  /// Numbers the unknowns on the present mesh, and counts them.
  virtual long count_unknowns() = 0;
  /// They follow count_unknowns(), in this order. The second has the degree raised by one.
  virtual GatheredSolution solve(const Log &log) = 0;
  virtual GatheredSolution solve_enriched(const Log &log) = 0;
  /// Splits the cells in which those two solutions differ most.
  virtual void refine_by_difference() = 0;
};

} // namespace weldtip
