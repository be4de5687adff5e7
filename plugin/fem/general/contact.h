#pragma once

#include "fem/general/contact_nodes.h"
#include "fem/general/tangent_solver.h"

#include <weldtip/solution.h>

namespace weldtip {

/// Frictionless contact between points of two faces that coincide in the undeformed body.
///
/// A node's opening is g = gap + n . [u], and its pressure is k max(-g, 0), where the penalty k is
/// far stiffer than the cells there. Newton's method on that is the active set method of deal.II's
/// step-41 (Hintermueller, Ito and Kunisch 2002): the nodes that overlap are springs in the next
/// step. Every rank holds all nodes.
class Contact {
public:
  /// The arguments must outlive it. The overlap changes a result by far less than `tolerance`.
  Contact(const DiscreteModel &discrete, const std::vector<FacePair> &pairs,
          const std::vector<ContactNode> &nodes, double gap, double tolerance);

  /// The entries of the matrix that springs between these nodes can fill.
  static std::vector<MatrixEntry> couplings(const std::vector<ContactNode> &nodes);

  /// Turns the normals with the faces. The angle is that of the coarse edges' chords, which the
  /// singular strain at a tip does not reach.
  void turn_normals(const std::vector<double> &unknowns);

  /// Makes springs of the nodes that overlap. Returns twice the energy that it would take the cells
  /// to mend the nodes that change, which is zero if none does.
  double update(const std::vector<double> &unknowns);

  std::vector<Spring> springs() const;
  void add_forces(const std::vector<double> &unknowns, std::vector<double> &residual) const;
  /// As MaterialPoint::excess_work(), for a step from these unknowns.
  double excess_work(const std::vector<double> &unknowns, const std::vector<double> &step,
                     double share) const;

  /// The state at the last update().
  std::vector<ContactPoint> points() const;

private:
  struct State {
    Vector normal;
    /// The penalty over ContactNode::stiffness.
    double penalty = 0;
    bool is_spring = false;
    double opening = 0;
    double pressure = 0;
  };

  /// n . [u] of a node.
  double separation(std::size_t node, const std::vector<double> &unknowns) const;
  double spring_stiffness(std::size_t node) const {
    return states_[node].penalty * nodes_[node].stiffness * nodes_[node].area;
  }
  /// The rule for the segment that starts at a node and has a tip at one end.
  void add_tip_points(std::size_t first, bool starts_at_tip,
                      std::vector<ContactPoint> &points) const;
  /// With the place and the normal of a share of the segment that starts at a node.
  ContactPoint point_at(std::size_t first, double share) const;

  const DiscreteModel &discrete_;
  const std::vector<FacePair> &pairs_;
  const std::vector<ContactNode> &nodes_;
  double gap_;
  std::vector<State> states_;
};

} // namespace weldtip
