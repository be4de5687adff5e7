#include "common/text.h"
#include "meshing/gmsh_script.h"
#include "meshing/mesh_conditions.h"
#include "meshing/mesh_readers.h"
#include "meshing/outline/roughness.h"
#include "model/model_check.h"

#include <weldtip/errors.h>
#include <weldtip/geometry.h>

#include <algorithm>

namespace weldtip {
namespace {

class MeshFile : public Geometry {
public:
  static void declare_parameters(const Declarations &section) {
    section.path("File", "A Gmsh `.geo` or `.msh` file, or an Abaqus or CalculiX `.inp` file.");
    section.number("Length unit", 1, "mm", Range::closed(1e-6, 1e6),
                   "Of the file's coordinates: 1000 for metres.");
    section.flag("Run deck", false,
                 "Takes the supports, loads, materials and plane state of an `.inp` file.");
    section.integer("Step", 0, Range::closed(0, 1e6),
                    "The step of a deck that is run, at whose end the load is taken. With 0 it is "
                    "the last static one.");
    section.number("Force unit", 1, "N", Range::closed(1e-12, 1e12),
                   "Of a deck that is run: 4.448222 for pounds. Its stresses are in this unit over "
                   "the square of `Length unit`.");
    section.flag("Mesh again", false,
                 "Replaces the file's mesh by a coarse one of the same outline, with the same "
                 "supports and loads. It makes a run on a fine mesh faster.");
    section.number("Smoothing", 0, "mm", Range::closed(0, 1),
                   "For a scanned profile. If positive, lines and arcs replace the short edges of "
                   "the surface within this distance, and the body is meshed again.");
    MeshConditions::declare_parameters(section);
  }

  explicit MeshFile(Parameters section) : section_(std::move(section)) {}

  Model build(const Material &material, const Parameters & /*loading*/) const override {
    FromDeck deck;
    ImportedMesh imported = read(material, deck);
    Model model = MeshConditions(section_, std::move(imported), material, std::move(deck)).model();
    const double smoothing = section_.number("Smoothing");
    if (!section_.flag("Mesh again") && smoothing == 0)
      return model;
    check_drawing(model);
    try {
      return model_of(smoothing > 0 ? smoothed(outline_of(model), smoothing) : outline_of(model));
    } catch (const InputError &error) {
      section_.fail({"File", smoothing > 0 ? "Smoothing" : "Mesh again"},
                    std::string("The outline cannot be meshed again. ") + error.what(),
                    smoothing > 0 ? "Lower Smoothing." : "Turn off Mesh again.");
    }
  }

private:
  /// A surface that Gmsh would not save is kept only for a curve that the run uses.
  RawMesh read_script(const std::filesystem::path &file) const {
    std::set<std::string> used;
    for (const char *list : {"Cracks", "Symmetry planes"})
      for (const std::string &name : section_.texts(list))
        used.insert(fold(name));
    for (const char *list :
         {"Supports", "Displacements", "Tractions", "Forces", "Pressures", "Toes"})
      for (const std::string &item : split(section_.text(list), ';'))
        used.insert(fold(item.substr(0, item.find(':'))));
    return read_gmsh_script_for(
        file, [&](const std::string &name) { return used.count(fold(name)) > 0; });
  }

  RawMesh read_deck(const Material &material, FromDeck &from) const {
    abaqus::Deck deck =
        abaqus::read_deck(section_.path("File"),
                          from.is_run ? std::optional(section_.integer("Step")) : std::nullopt);
    if (from.is_run) {
      // A yield strength that the parameter file gives comes before the deck's.
      from.conditions = abaqus::conditions_of(
          deck, {section_.number("Length unit"), section_.number("Force unit")}, material,
          material.yield_strength != Material().yield_strength);
      const std::string cure = "Solver/Large rotation";
      if (!deck.place_of_nlgeom.empty() &&
          (!section_.top().has(cure) || section_.top().is_default(cure)))
        deck.mesh.warnings.push_back("NLGEOM (" + deck.place_of_nlgeom +
                                     ") is left out: rotations are taken as small. To follow it, "
                                     "set " +
                                     cure + " = true.");
    } else {
      from.conditions = abaqus::thicknesses_of(deck);
      if (std::any_of(deck.states.begin(), deck.states.end(),
                      [&](const auto &element) { return element.second != material.state; }))
        deck.mesh.warnings.emplace_back(
            material.state == PlaneState::strain
                ? "its elements are for plane stress, but Material/State makes this plane strain."
                : "its elements are for plane strain, but Material/State makes this plane stress.");
    }
    from.aliases = std::move(deck.aliases);
    from.remarks = std::move(deck.remarks);
    return std::move(deck.mesh);
  }

  ImportedMesh read(const Material &material, FromDeck &deck) const {
    const std::filesystem::path file = section_.path("File");
    const std::string kind = fold(file.extension().string());
    deck.is_deck = kind == ".inp";
    deck.is_run = section_.flag("Run deck");
    if (!deck.is_deck && kind != ".geo" && kind != ".msh")
      section_.fail({"File"}, "This is not a kind of mesh file that Weldtip reads.",
                    "Name a .geo, .msh or .inp file.");
    if (deck.is_run && !deck.is_deck)
      section_.fail({"File", "Run deck"}, "Only an .inp file has supports and loads of its own.",
                    "Turn off Run deck, and give them here.");

    const double unit = section_.number("Length unit");
    try {
      const RawMesh raw = deck.is_deck     ? read_deck(material, deck)
                          : kind == ".geo" ? read_script(file)
                                           : read_gmsh_mesh(file);
      for (const std::string &warning : raw.warnings)
        section_.warn("File", warning);
      ImportedMesh imported = to_quadrilaterals(raw);
      for (Point &vertex : imported.mesh.vertices)
        vertex = unit * vertex;
      imported.rounding *= unit;
      if (imported.mesh.size() < 1)
        section_.warn(
            "File",
            "the body is smaller than 1 mm. If the file is in metres, set Length unit = 1000.");
      return imported;
    } catch (const InputError &error) {
      section_.fail({"File"}, "The mesh cannot be used.", error.what());
    }
  }

  Parameters section_;
};

WELDTIP_REGISTER_PLUGIN(MeshFile, "mesh file",
                        "Your own mesh, with supports, loads and materials on its named groups. It "
                        "does not use `Loading`.");

} // namespace
} // namespace weldtip
