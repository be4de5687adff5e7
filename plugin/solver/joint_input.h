#pragma once

#include "fem/discretization.h"
#include "model/material_input.h"
#include "model/whole_body.h"

#include <weldtip/parameters.h>
#include <weldtip/plastic_zone.h>

namespace weldtip {

/// What the solve of this model allows for beyond linear elasticity.
Physics read_physics(const Parameters &joint, const Model &model);

/// The geometry's model under its loading, checked. It need not have a tip or a rounded toe.
Model drawn_model(const Parameters &joint);

/// The checked description of one joint and of how to solve it.
struct JointInput {
  static void declare_parameters(const Declarations &joint);
  /// A `degree` or a model replaces that of the parameters. A given model need not have a tip or a
  /// toe.
  JointInput(const Parameters &joint, std::optional<unsigned> degree, std::optional<Model> given);

  /// True if the model has the mesh of the user's file, which `Mesh again` would replace.
  bool has_mesh_of_file;
  Model model;
  Material material;
  YieldRule yield_rule;
  WholeBody body;
  Discretization::Settings settings;
  long most_cycles;
};

} // namespace weldtip
