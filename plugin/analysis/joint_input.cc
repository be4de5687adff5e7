#include "analysis/joint_input.h"

#include "geometry/model_check.h"

#include <weldtip/errors.h>
#include <weldtip/geometry.h>
#include <weldtip/postprocessor.h>

#include <algorithm>

namespace weldtip {
namespace {

void declare_material(const Declarations &joint) {
  const Declarations material = joint.subsection("Material", "Isotropic and linear elastic.");
  material.number("Young's modulus", 206000, "MPa", Range::positive(), "E.");
  material.number("Poisson's ratio", 0.3, "", Range::half_open(0, 0.5),
                  "At 0.5 the equations are singular.");
  material.number("Yield strength", 235, "MPa", Range::positive(), "Bounds the von Mises stress.");
  material.choice("State", "plane strain", {"plane strain", "plane stress"},
                  "The two-dimensional idealisation.");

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
  solver.integer("Polynomial degree", 4, Range::closed(1, 20), "Of the displacement.");
  solver.choice("Strategy", "tips", Registry<RefinementStrategy>::names(),
                "How the mesh is refined.");
  solver.integer("Maximum unknowns", 500000, Range::closed(1, 2e8),
                 "Not meeting the tolerance within it ends the run with exit status 3.");
  solver.integer("Maximum cycles", 50, Range::closed(1, 1000), "Likewise.");
  Registry<RefinementStrategy>::declare(solver);
}

Material read_material(const Parameters &section) {
  const Material material{section.number("Young's modulus"), section.number("Poisson's ratio"),
                          section.number("Yield strength"),
                          section.text("State") == "plane strain" ? PlaneState::strain
                                                                  : PlaneState::stress};
  if (material.youngs_modulus < 1e3 || material.youngs_modulus > 1e6)
    section.warn("Young's modulus", "no metal has this. The unit is MPa: 206000 for steel.");
  if (material.yield_strength < 5 || material.yield_strength > 1e4)
    section.warn("Yield strength", "no structural metal has this. The unit is MPa.");
  return material;
}

YieldRule read_yield_rule(const Parameters &section, const Material &material) {
  const std::string rule = section.text("Limit stress rule");
  const bool is_constrained =
      rule == "as the material" ? material.state == PlaneState::strain : rule == "plane strain";
  return {material.yield_strength, (is_constrained ? std::sqrt(3) : 1) * material.yield_strength,
          section.number("Inner cut-off")};
}

Model build_model(const Parameters &joint, const Material &material) {
  const Parameters geometry = joint.subsection("Geometry");
  return Registry<Geometry>::create(geometry.text("Model"), geometry)
      ->build(material, joint.subsection("Loading"));
}

WholeBody checked_body(const Parameters &joint, const Model &model) {
  try {
    check_model(model);
    return WholeBody(model);
  } catch (const InputError &error) {
    joint.fail({"Geometry/Model"}, "This geometry cannot be solved.", error.what());
  }
}

/// A tip's field matters within its clearance. That of another point matters as far as a tip is.
std::vector<AdaptiveMesh::Singularity> find_singularities(const Model &model,
                                                          const WholeBody &body) {
  std::vector<AdaptiveMesh::Singularity> singularities;
  for (std::size_t i = 0; i < model.tips.size(); ++i)
    singularities.push_back({model.tips[i].position, body.surroundings(i).clearance(), true});
  for (const Point point : model.singular_points) {
    double length = model.mesh.size();
    for (const CrackTip &tip : body.tips())
      length = std::min(length, norm(tip.position - point));
    singularities.push_back({point, length});
  }
  return singularities;
}

} // namespace

void JointInput::declare_parameters(const Declarations &joint) {
  const Declarations geometry =
      joint.subsection("Geometry", "The shape of the joint and its supports.");
  geometry.choice("Model", "stake welded T-joint", Registry<Geometry>::names(),
                  "The geometry plugin.");
  Registry<Geometry>::declare(geometry);

  const Declarations loading = joint.subsection(
      "Loading", "The peak of a cycle from zero (R = 0), which is also its range.");
  const Range load = Range::closed(-1e9, 1e9);
  loading.number("Nominal stress", 0, "MPa", load,
                 "The gross stress along the web, at its free end. Tension is positive.");
  loading.number("Transverse force", 0, "N/mm", load,
                 "Per unit width, on the web's free end. A positive one points to -x and opens the "
                 "right crack.");

  declare_material(joint);
  declare_solver(joint);

  const Declarations postprocess =
      joint.subsection("Postprocess", "What is drawn from the solution.");
  postprocess.choices(
      "List",
      "J-integral, stress intensity, initiation angle, plastic zone size, driving "
      "force, small-scale yielding, plastic boundary, angular profile, visualization",
      Registry<Postprocessor>::names(),
      "The postprocessors. Those that they need run too, and `J-integral` and "
      "`stress intensity` always do.");
  Registry<Postprocessor>::declare(postprocess);
}

JointInput::JointInput(const Parameters &joint)
    : material(read_material(joint.subsection("Material"))),
      yield_rule(read_yield_rule(joint.subsection("Plastic zone"), material)),
      model(build_model(joint, material)),
      body(checked_body(joint, model)), settings{static_cast<unsigned>(
                                                     joint.integer("Solver/Polynomial degree")),
                                                 joint.number("Solver/Tolerance"),
                                                 joint.integer("Solver/Maximum unknowns"),
                                                 find_singularities(model, body)},
      most_cycles(joint.integer("Solver/Maximum cycles")) {}

} // namespace weldtip
