#pragma once

#include "fem/general/crack_faces.h"
#include "fem/general/system.h"

namespace weldtip {

/// A point at which the two faces of a crack are kept apart.
struct ContactNode {
  /// An unknown's part in the displacements of the two faces there.
  struct Part {
    std::size_t unknown;
    /// In that of FacePair::edge less that of the other, and in their mean.
    Vector jump;
    Vector mean;
  };

  /// Its FacePair, and its place from 0 to 1 along that.
  std::size_t pair = 0;
  double along = 0;
  Point position;
  /// Into the material of FacePair::edge.
  Vector normal;
  /// The length of crack that it stands for.
  double length = 0;
  /// That times the thickness. It is halved in a plane of symmetry, as the model is.
  double area = 0;
  /// The largest E p^2 / h of the cells' edges there: how stiffly they give way to a pressure.
  double stiffness = 0;
  std::vector<Part> parts = {};
};

/// The nodes of all cracks, the same on every rank. The ends of the cells' edges on either face cut
/// a crack into segments. Each has p + 1 consecutive nodes, at the Gauss-Lobatto points, as in
/// deal.II's step-42. Those are the element's own nodes on the finer face.
std::vector<ContactNode> find_contact_nodes(const DiscreteModel &discrete, const System &system,
                                            const std::vector<FacePair> &pairs,
                                            const std::vector<Material> &materials);

} // namespace weldtip
