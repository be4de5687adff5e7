#pragma once

#include "fem/general/follower_pressure.h"
#include "fem/general/indented_law.h"
#include "fem/general/strain_limit.h"
#include "fem/general/system.h"

#include <list>

namespace weldtip {

/// The cells of this rank with their loads: the tangent and the residual of the whole body. Each
/// cell's interior DoFs (i) are condensed. With K_ii = L L^T and W = L^-1 K_ie, the cell adds
/// K_ee - W^T W to the matrix and r_e - W^T L^-1 r_i to the residual.
///
/// All ranks must make the same calls.
class Body {
public:
  /// The arguments must outlive it.
  Body(const DiscreteModel &discrete, System &system, const std::vector<Material> &materials,
       const StrainLimit &limit, bool has_large_rotation);

  /// Whether the tangent is the same in every state.
  bool is_linear() const { return is_linear_; }
  const std::vector<SolidCell> &cells() const { return cells_; }

  /// These two are those of SolidCell. `limit` tells which cells are singular.
  void displace(const std::vector<double> &unknowns, bool is_start);
  void choose_axes(const StrainLimit &limit, bool is_afresh);

  /// The values of System::entries(). Empty if a cell is unstable within its own edges.
  /// `is_taut` is that of SolidCell::get_tangent().
  std::optional<std::vector<double>> assemble_tangent(double load, bool is_taut);
  /// The loads times `load`, less the internal forces. It follows a tangent.
  std::vector<double> assemble_residual(const std::vector<double> &unknowns, double load);

  /// Finds the interior DoFs of a step. `is_loaded` says that it answers the last residual.
  void complete(std::vector<double> &step, bool is_loaded) const;
  /// These three are those of SolidCell, for the whole body.
  double aim(const std::vector<double> &step);
  double excess_work(double share) const;
  void advance(double share);

  /// The integral of stress times strain, without the points of very large strain.
  double work() const;

  /// This rank's cells with these displacements, and the dilatations of the present state.
  std::vector<Field::Cell> field_cells(const std::vector<double> &unknowns) const;

private:
  struct Condensed {
    /// W and then L, by columns.
    std::vector<double> factors;
    /// L^-1 r_i.
    std::vector<double> residual;
  };

  double sum_over_ranks(double own) const;

  const DiscreteModel &discrete_;
  System &system_;
  bool has_large_rotation_;
  bool is_linear_;
  int n_exterior_;
  int n_interior_;
  /// The materials with an IndentedLaw, and those laws.
  std::vector<Material> indented_;
  std::list<IndentedLaw> indented_laws_;
  std::vector<SolidCell> cells_;
  std::vector<Condensed> condensed_;
  /// The forces of the whole load on the undeformed cells that have any.
  std::map<std::size_t, std::vector<double>> loads_;
  /// Empty without large rotation.
  std::vector<FollowerPressure> pressures_;
};

} // namespace weldtip
