#include "solver/joint_input.h"

#include "load/load_names.h"
#include "meshing/outline/body_outline.h"
#include "model/model_check.h"
#include "model/notches.h"
#include "model/singularities.h"
#include "solver/region_laws.h"

#include <weldtip/errors.h>
#include <weldtip/geometry.h>
#include <weldtip/postprocessor.h>

#include <algorithm>

namespace weldtip {
namespace {

void declare_plastic_zone(const Declarations &joint) {
  const Declarations zone = joint.subsection("Plastic zone", "How r_y and F1 are taken.");
  zone.choice(
      "Limit stress rule", "as the material", {"as the material", "plane strain", "plane stress"},
      "The hoop stress at r_y is sqrt(3) times the yield strength by the plane strain rule, "
      "and the yield strength by the plane stress rule.");
  zone.number("Inner cut-off", 0, "mm", Range::non_negative(),
              "F1's integral starts at this radius. Any but 0 leaves out a part of F1.");
}

void declare_solver(const Declarations &joint) {
  const Declarations solver = joint.subsection("Solver", "The adaptive solve.");
  solver.number("Tolerance", 1e-3, "", Range::closed(1e-8, 0.5),
                "The largest estimated relative error of the tip quantities and of F_R.");
  solver.integer("Polynomial degree", 0, Range::closed(0, 20),
                 "Of the displacement. With 0 it is 4, or 3 on a coarse mesh of over 5,000 cells, "
                 "or 2 on one of over 12,000, unless Weldtip has meshed its notches.");
  solver.choice("Strategy", "tips", Registry<RefinementStrategy>::names(),
                "How the mesh is refined.");
  solver.integer("Maximum unknowns", 500000, Range::closed(1, 2e8),
                 "Not meeting the tolerance within it ends the run with exit status 3.");
  solver.integer("Maximum cycles", 50, Range::closed(1, 1000), "Likewise.");
  solver.flag("Large rotation", false,
              "Whether equilibrium is that of the deformed joint, as lap joints and misaligned "
              "thin plates need.");
  solver.flag(
      "General solver", false,
      "Whether a linear problem too goes to the solver for nonlinear ones, as a check of either.");
  Registry<RefinementStrategy>::declare(solver);

  const Declarations contact =
      joint.subsection("Contact", "Whether the faces of cracks can touch.");
  contact.choice("Crack faces", "free", {"free", "frictionless"},
                 "Free faces pass through each other where the load closes a crack.");
  contact.number("Gap", 0, "mm", Range::closed(0, 10),
                 "Between the faces of the unloaded joint, all along every crack.");
}

YieldRule read_yield_rule(const Parameters &section, const Material &material) {
  const std::string rule = section.text("Limit stress rule");
  const bool is_constrained =
      rule == "as the material" ? material.state == PlaneState::strain : rule == "plane strain";
  return {material.yield_strength, (is_constrained ? std::sqrt(3) : 1) * material.yield_strength,
          section.number("Inner cut-off")};
}

/// Gives the faults of a geometry that do not name a parameter that of the model.
template <class Action> auto blaming_geometry(const Parameters &joint, const Action &action) {
  try {
    return action();
  } catch (const ParameterError &) {
    throw;
  } catch (const InputError &error) {
    joint.fail({"Geometry/Model"}, "This geometry cannot be solved.", error.what());
  }
}

Model build_model(const Parameters &joint) {
  const Parameters geometry = joint.subsection("Geometry");
  const Parameters section = joint.subsection("Material");
  const bool is_deck = geometry.text("Model") == "mesh file" && geometry.flag("Mesh file/Run deck");
  const Material material = is_deck ? material_for_deck(section) : read_material(section);
  Model model = Registry<Geometry>::create(geometry.text("Model"), geometry)
                    ->build(material, joint.subsection("Loading"));
  if (is_deck)
    settle_laws_of_deck(section, material, model);
  check_laws(joint, material, model);
  const Parameters loading = joint.subsection("Loading");
  const bool has_named_parts = !model.load_parts.empty();
  for (const LoadName &load : load_names)
    if (!has_named_parts && loading.was_read(load.parameter) &&
        std::abs(loading.number(load.parameter)) >= 1e-9)
      model.load_parts.push_back({loading.number(load.parameter), load.unit, load.words});
  return model;
}

void require_tip_or_toe(const Parameters &joint, const Model &model) {
  if (!model.tips.empty() || !model.toes.empty())
    return;
  const std::string assess = " Analysis = assessment rounds sharp toes itself.";
  if (joint.text("Geometry/Model") == "mesh file")
    joint.subsection("Geometry")
        .subsection("Mesh file")
        .fail({"File", "Cracks", "Toes"},
              "The mesh has no crack, and no toe is named." + name_notches(model),
              "Give a crack's faces separate nodes, name its curve under Cracks, or name its "
              "ligament under Symmetry planes." +
                  assess);
  check_drawing(model);
  throw InputError(
      "The body has no crack and no rounded toe, so there is nothing to compute. Add one." +
      name_notches(model) + assess);
}

Model solvable_model(const Parameters &joint, std::optional<Model> given) {
  const bool is_given = given.has_value();
  Model model = given ? std::move(*given) : build_model(joint);
  if (!is_given)
    require_tip_or_toe(joint, model);
  check_model(model);
  allow_cracks(model);
  return model;
}

/// A given model with toes is one with notches, which has been meshed again.
bool keeps_mesh_of_file(const Parameters &joint, const std::optional<Model> &given) {
  return (!given || given->toes.empty()) && joint.text("Geometry/Model") == "mesh file" &&
         !joint.flag("Geometry/Mesh file/Mesh again");
}

/// A fine mesh from a file gains little from a high degree, and would pass the limit on unknowns.
/// The many cells of a model with many notches are not fine, and need degree 3 to converge.
unsigned read_degree(const Parameters &joint, const Model &model, bool has_mesh_of_file) {
  if (const long degree = joint.integer("Solver/Polynomial degree"); degree > 0)
    return static_cast<unsigned>(degree);
  const std::size_t cells = model.mesh.cells.size();
  const bool has_coarse_notches = !has_mesh_of_file && !model.toes.empty();
  return cells <= 5000 ? 4 : cells <= 12000 || has_coarse_notches ? 3 : 2;
}

} // namespace

Physics read_physics(const Parameters &joint, const Model &model) {
  Physics physics;
  if (joint.text("Contact/Crack faces") == "frictionless")
    physics.contact_gap = joint.number("Contact/Gap");
  else if (!joint.is_default("Contact/Gap") && !joint.is_written("Contact/Crack faces"))
    joint.fail({"Contact/Gap", "Contact/Crack faces"}, "Free faces would ignore the gap.",
               "Set Crack faces = frictionless, or remove it.");
  physics.has_large_rotation = joint.flag("Solver/Large rotation");
  const Material base =
      model.material ? *model.material : read_material(joint.subsection("Material"));
  const CellMaterials cells(model, base);
  for (const unsigned number : cells.of_cells)
    physics.has_plasticity = physics.has_plasticity || cells.materials[number].law != nullptr;
  return physics;
}

Model drawn_model(const Parameters &joint) {
  return blaming_geometry(joint, [&] {
    Model model = build_model(joint);
    check_drawing(model);
    // This refuses an outline that touches itself, and a plane of symmetry that is not straight.
    WholeBody::shape_of(model);
    return model;
  });
}

void JointInput::declare_parameters(const Declarations &joint) {
  const Declarations geometry =
      joint.subsection("Geometry", "The shape of the joint and its supports.");
  geometry.choice("Model", "stake welded T-joint", Registry<Geometry>::names(),
                  "The geometry plugin.");
  Registry<Geometry>::declare(geometry);

  const Declarations loading = joint.subsection(
      "Loading", "The range of the load, and how it changes in time. Each geometry says "
                 "which of the four loads it takes.");
  const Range load = Range::closed(-1e9, 1e9);
  loading.number("Nominal stress", 0, "MPa", load,
                 "The gross stress along the web or the loaded plate. Tension is positive.");
  loading.number("Transverse force", 0, "N/mm", load,
                 "Per unit width. On a stake-welded web's free end, a positive one points to -x "
                 "and opens the right crack.");
  loading.number("Bending stress", 0, "MPa", load,
                 "Of pure bending, at the plate's surface. A positive one stretches the side with "
                 "the toe or crack.");
  loading.number("Pressure", 0, "MPa", load,
                 "On a panel's upper face, or on the faces of a specimen's crack.");

  declare_material(joint.subsection("Material", "It is isotropic."));
  declare_plastic_zone(joint);
  declare_solver(joint);

  const Declarations postprocess =
      joint.subsection("Postprocess", "What is drawn from the solution.");
  postprocess.choices(
      "List",
      "J-integral, stress intensity, initiation angle, plastic zone size, driving "
      "force, small-scale yielding, plastic boundary, angular profile, hoop stress, tip "
      "ranking, toe stress, toe profile, visualization",
      Registry<Postprocessor>::names(),
      "The postprocessors. Those that they need run too, and `J-integral`, `stress "
      "intensity`, `toe stress` and `small-scale yielding` always do.");
  Registry<Postprocessor>::declare(postprocess);
}

JointInput::JointInput(const Parameters &joint, std::optional<unsigned> degree,
                       std::optional<Model> given)
    : has_mesh_of_file(keeps_mesh_of_file(joint, given)),
      model(blaming_geometry(joint, [&] { return solvable_model(joint, std::move(given)); })),
      material(model.material ? *model.material : read_material(joint.subsection("Material"))),
      yield_rule(read_yield_rule(joint.subsection("Plastic zone"), material)),
      body(blaming_geometry(joint, [&] { return WholeBody(model, material); })),
      settings{degree ? *degree : read_degree(joint, model, has_mesh_of_file),
               joint.number("Solver/Tolerance"),
               joint.integer("Solver/Maximum unknowns"),
               find_singularities(model, body),
               read_physics(joint, model),
               joint.flag("Solver/General solver")},
      most_cycles(joint.integer("Solver/Maximum cycles")) {}

} // namespace weldtip
