#pragma once

#include "meshing/abaqus/syntax.h"
#include "model/hardening_curve.h"

namespace weldtip::abaqus {

/// A node and one of its degrees of freedom: 1 and 2 along its axes, and 6 its rotation.
using Dof = std::pair<Id, long>;

/// What an Abaqus or CalculiX deck says, in its own units and with its instances in their places.
struct Deck {
  struct Elastic {
    double youngs_modulus = 0;
    double poissons_ratio = 0;
    std::optional<double> yield_strength = {};
    /// Of a *DEFORMATION PLASTICITY.
    std::optional<HardeningCurve> curve = {};
    /// True if the deck gives the material any kind of plasticity.
    bool yields = false;
  };

  struct Section {
    double thickness = 1;
    /// Only in a deck that is run.
    Elastic material = {};
  };

  struct Value {
    double value = 0;
    Place place = {};
    /// Whether a support was written as XSYMM or YSYMM.
    bool is_symmetry = false;
  };

  /// A stress on the side of an element between two corners.
  struct SideLoad {
    std::array<Id, 2> ends{};
    double pressure = 0;
    Vector traction = {};
    Place place = {};
  };

  /// The displacement of `dependent` is the sum of those of the terms, each times its factor.
  struct Equation {
    Dof dependent;
    std::vector<std::pair<Dof, double>> terms;
    Place place;
  };

  RawMesh mesh;
  /// Further names of sets, such as those with an instance's name before them.
  std::map<std::string, std::string> aliases;
  /// What a user of each of these sets must be told.
  std::map<std::string, std::string> remarks;
  /// Of the elements whose type says so.
  std::map<Id, PlaneState> states;
  std::vector<Section> sections;
  std::map<Id, std::size_t> sections_of_elements;
  /// In the order of their multiples of `numbers_per_instance`.
  std::vector<std::string> instances;

  // The rest is read only when the deck is run. It holds at the end of the chosen step.
  std::map<Dof, Value> displacements;
  std::map<Dof, Value> forces;
  std::vector<SideLoad> side_loads;
  std::vector<Equation> equations;
  /// Of the nodes under a *TRANSFORM.
  std::map<Id, std::array<Vector, 2>> axes;
  /// Where a step asks for NLGEOM. It is blank if none does.
  std::string place_of_nlgeom;

  Point position(Id node) const { return {mesh.nodes.at(node)[0], mesh.nodes.at(node)[1]}; }
  /// Of the degree of freedom 1 or 2.
  Vector direction(const Dof &dof) const;
  double thickness(Id element) const;
  /// A node's or an element's number as the deck would write it.
  std::string name_of(Id id) const;
};

/// Reads the mesh, its names and its thicknesses. Given a step, which is 0 for the last static one,
/// it reads the materials, supports and loads too. Throws an InputError.
Deck read_deck(const std::filesystem::path &file, std::optional<long> step = {});

} // namespace weldtip::abaqus
