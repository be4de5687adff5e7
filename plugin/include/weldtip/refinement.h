#pragma once

#include <weldtip/model.h>
#include <weldtip/registry.h>

#include <array>
#include <functional>

namespace dealii {
template <int dim, int spacedim> class DoFHandler;
namespace TrilinosWrappers::MPI {
class Vector;
}
} // namespace dealii

namespace weldtip {

/// The mesh as a refinement strategy sees it. Under MPI each rank sees its own cells, and all
/// ranks must make the same calls.
class AdaptiveMesh {
public:
  struct Cell {
    /// Anticlockwise.
    std::array<Point, 4> vertices;
    /// deal.II's active cell index.
    unsigned index = 0;
  };

  /// A crack tip or another singular point, and the length over which its field matters.
  struct Singularity {
    Point position;
    double length = 0;
    /// Results are read from the cells within `length` of a tip.
    bool is_tip = false;
  };

  virtual ~AdaptiveMesh() = default;

  virtual unsigned degree() const = 0;
  virtual double tolerance() const = 0;
  virtual const std::vector<Singularity> &singularities() const = 0;

  /// Splits the chosen cells once, and tells whether any rank split one. It splits none once the
  /// mesh is past the limit on unknowns.
  virtual bool refine_where(const std::function<bool(const Cell &)> &is_chosen) = 0;

  /// The largest `value` of all ranks.
  virtual double maximum(double value) const = 0;

  /// The last solution, with ghost values. Valid from a solve until the next refine_where().
  virtual const dealii::DoFHandler<2, 2> &dof_handler() const = 0;
  virtual const dealii::TrilinosWrappers::MPI::Vector &displacement() const = 0;
};

/// A plugin that chooses the cells to split.
class RefinementStrategy : public Plugin<RefinementStrategy> {
public:
  /// Before the first solve.
  virtual void prepare(AdaptiveMesh & /*mesh*/) {}
  /// After each solve that missed the tolerance.
  virtual void refine(AdaptiveMesh &mesh) = 0;
};

} // namespace weldtip
