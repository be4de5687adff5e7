#pragma once

#include "fem/general/mapped_cell.h"
#include "fem/general/material_point.h"

namespace weldtip {

/// The laws are those of small strains, and mean little beyond this one.
inline constexpr double largest_strain = 0.1;

/// The internal forces of one cell and their tangent, in the undeformed body.
///
/// The weak form is that the integral of S(E) : dE equals the work of the loads, for every virtual
/// displacement v. With H the gradient of u,
///
///     E = sym H + H^T H / 2,   dE = sym(F^T grad v),   F = I + H
///
/// are Green's strain and its variation, and S is the second Piola stress (Bonet and Wood 2008).
/// Without large rotation, E = sym H and F = I. The tangent is the integral of dE : D : dE, with
/// D = dS/dE, and of the geometric term S : (grad v^T grad v).
///
/// Plastic flow keeps the volume, which would lock a cell in plane strain. There, the trace of E is
/// replaced by its projection on P_(p-1). This is the B-bar method (Hughes 1980), and equals the
/// Q_p x DGP_(p-1) element of deal.II's step-44 with its two scalar fields condensed.
class SolidCell {
public:
  /// The arguments must outlive it.
  SolidCell(const MappedCell &mapped, const Material &material, double thickness,
            bool has_large_rotation);

  /// Takes the displacements of its DoFs. With `is_start`, the points take their strain too.
  void displace(const std::vector<double> &values, bool is_start);

  /// Green's strain with a law of small strains is unstable at a large strain, which the tiny cells
  /// at a singular point do reach. Such a cell measures a linear strain instead, in axes that are
  /// fixed at its mean rotation: if a point is beyond `largest_strain`, or if the cell
  /// `is_singular` and a point may crumple. Unless `is_afresh`, a cell that has such axes keeps
  /// them.
  void choose_axes(bool is_singular, bool is_afresh);

  /// Overwrites the lower triangle, by columns. If `is_taut`, compression gives no geometric
  /// stiffness.
  void get_tangent(std::vector<double> &matrix, bool is_taut) const;
  void subtract_forces(std::vector<double> &forces) const;

  /// Takes a Newton step of its DoFs, and returns twice its energy by the law's tangent.
  double aim(const std::vector<double> &step);
  /// The integral of MaterialPoint::excess_work() for that step.
  double excess_work(double share) const;
  /// Moves the points by a share of that step. displace() must follow.
  void advance(double share);

  const MappedCell &mapped() const { return mapped_; }
  const std::vector<MaterialPoint> &points() const { return points_; }
  double volume(std::size_t point) const { return thickness_ * mapped_.samples[point].area; }
  /// For Field::Cell::dilatations.
  std::vector<double> nodal_dilatations() const;

private:
  std::vector<Gradient> gradients_of(const std::vector<double> &values) const;
  /// I + share H with large rotation, or else the axes of the linear strain.
  Gradient frame(std::size_t point, double share) const;
  /// E at each point.
  std::vector<Mandel> strains() const;
  void find_lags();
  /// sym(frame^T G) at each point, with its trace projected.
  std::vector<Mandel> strains_of(const std::vector<Gradient> &gradients, double share) const;
  /// Replaces the traces of tensors at the points by their projection, if the cell has one.
  void project(std::vector<Mandel> &tensors) const;
  /// The weight of each polynomial of the basis in the projection of the traces.
  std::vector<double> trace_moments(const std::vector<Mandel> &tensors) const;
  /// Adds the work that a stress at a point does in dE, for each DoF.
  void add_work(std::size_t point, const Mandel &stress, double *work) const;
  void add_geometric_stiffness(std::vector<double> &matrix, bool is_taut) const;

  const MappedCell &mapped_;
  const Material &material_;
  double thickness_;
  bool has_large_rotation_;
  /// The first of the axes in which the strain is linear. Empty while it is Green's.
  std::optional<Vector> axis_;
  /// As CellRule::polynomials, but orthonormal over this cell. It is empty without a projection.
  std::vector<double> basis_;
  std::size_t basis_rows_;
  std::vector<MaterialPoint> points_;
  /// At each point: H, the amount E - e by which its strain lags, and its Newton step.
  std::vector<Gradient> gradients_;
  std::vector<Mandel> lags_;
  std::vector<Mandel> changes_;
};

} // namespace weldtip
