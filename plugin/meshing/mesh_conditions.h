#pragma once

#include "meshing/abaqus/deck_model.h"
#include "meshing/face_loads.h"
#include "meshing/raw_mesh.h"

#include <weldtip/material.h>
#include <weldtip/model.h>
#include <weldtip/parameters.h>

namespace weldtip {

/// What an `.inp` file gives beside its mesh.
struct FromDeck {
  bool is_deck = false;
  bool is_run = false;
  abaqus::DeckModel conditions = {};
  /// As those of the Deck.
  std::map<std::string, std::string> aliases = {};
  std::map<std::string, std::string> remarks = {};
};

/// Turns the parameters of the geometry "mesh file" into a model on its mesh.
class MeshConditions {
public:
  static void declare_parameters(const Declarations &section);

  MeshConditions(Parameters section, ImportedMesh imported, const Material &material,
                 FromDeck deck);

  const Model &model() const { return model_; }

private:
  /// One "name: value, value" of a list that semicolons divide.
  struct Item {
    std::string name;
    std::string values;
  };

  std::vector<Item> items(const std::string &parameter) const;
  std::vector<double> numbers(const std::string &parameter, const Item &item, std::size_t count,
                              const char *form) const;
  /// Without those that were made for a deck's conditions.
  template <class Groups> static std::vector<std::string> names_of(const Groups &groups) {
    std::vector<std::string> names;
    for (const auto &[name, members] : groups)
      if (name.rfind(abaqus::own_prefix, 0) != 0)
        names.push_back(name);
    return names;
  }
  std::string known_name(const std::string &parameter, const std::string &name,
                         const std::vector<std::string> &names, const char *kind) const;
  /// The name as the mesh spells it, of edges that all lie on the outline.
  std::string boundary(const std::string &parameter, const std::string &name) const;

  void add_tips();
  /// It has the plane state of `base`, and its law unless it names its own.
  Material material_of(Item item, const Material &base) const;
  void add_materials(const Material &base);
  void add_toes();

  // In mesh_supports.cc.

  /// The name as the mesh spells it, and whether it is one of points.
  std::pair<std::string, bool> boundary_or_points(const std::string &parameter,
                                                  const std::string &name) const;
  [[noreturn]] void fail_as_ambiguous(const std::string &parameter, const std::string &name) const;
  /// See Pin. It is zero on a crack that was cut open, where a point is on both faces.
  Vector inward(unsigned vertex) const;
  void add_supports();
  Vector common_normal(const std::string &name) const;
  void add_displacements();
  void finish_supports();
  /// True if the user has set `Symmetry planes = none`, so that every support stays one.
  bool forbids_planes() const;
  void find_mid_planes();

  // In mesh_loads.cc.

  void add_loads();
  void add_point_forces(const std::string &name, Vector force);
  void add_pressures(const CrackFaces &faces);

  // In mesh_deck.cc.

  /// Makes a vertex of each node that the deck holds or loads on its own.
  void find_deck_nodes();
  void find_deck_planes();
  void add_deck_nodes();
  void take_from_deck_materials(const std::string &region);
  void drop_thicknesses_in_moduli(const Material &material);

  Parameters section_;
  std::map<std::string, std::vector<unsigned>> points_;
  double rounding_;
  unsigned edges_per_side_;
  FromDeck deck_;
  Model model_;
  /// The vertices of the deck's single nodes, by their names.
  std::map<std::string, unsigned> deck_vertices_;
  /// The vertices of the cracks that were cut open.
  std::set<unsigned> on_cuts_;
  bool has_moved_points_ = false;
  /// Of the parameter file's loads, in the order in which they may stand for the whole load.
  std::vector<NominalLoad> sizes_;
};

} // namespace weldtip
