#pragma once

#include "meshing/abaqus/outline.h"

namespace weldtip::abaqus {

/// The names of the boundaries, points and regions that a deck's conditions get start with this.
inline constexpr std::string_view own_prefix = "deck's ";
/// A region's name starts with this if its material stays elastic beside others that yield.
inline constexpr std::string_view elastic_material_prefix = "deck's elastic material ";

/// A deck's conditions in Weldtip's terms and units, on names that are added to its mesh.
///
/// Weldtip refines the mesh, so a condition cannot stay on nodes: one held node would carry ever
/// less, and a row of nodal forces would become a row of singular points. Whatever covers whole
/// sides of elements becomes a condition on those edges.
struct DeckModel {
  /// A node that is held or loaded on its own.
  struct Node {
    /// Its name among the mesh's points.
    std::string name;
    Point position;
    /// The held direction, or the force in N/mm.
    Vector vector;
    double displacement = 0;
    /// See Pin.
    double radius = 0;
  };

  /// It has no mesh, pins or point forces.
  Model model;
  std::vector<Node> held;
  std::vector<Node> loaded;
  /// The boundaries that are held by XSYMM or YSYMM.
  std::set<std::string> declared_planes;
};

/// In mm and N.
struct DeckUnits {
  double length = 1;
  double force = 1;

  double stress() const { return force / (length * length); }
};

/// Only the thicknesses, for a deck that is not run.
DeckModel thicknesses_of(Deck &deck);

/// A material that the deck gives no yield strength has that of `base`, and all have it if
/// `keeps_strength`. A material with a *PLASTIC follows the law of `base`, and one without any
/// plasticity stays elastic. Only if no material of the deck yields do all follow that law. Throws
/// an InputError.
DeckModel conditions_of(Deck &deck, DeckUnits units, const Material &base, bool keeps_strength);

} // namespace weldtip::abaqus
