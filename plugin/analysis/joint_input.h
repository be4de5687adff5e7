#pragma once

#include "fem/discretization.h"
#include "geometry/whole_body.h"

#include <weldtip/parameters.h>
#include <weldtip/plastic_zone.h>

namespace weldtip {

/// The checked description of one joint and of how to solve it.
struct JointInput {
  static void declare_parameters(const Declarations &joint);
  /// A `degree` replaces that of the parameters.
  JointInput(const Parameters &joint, std::optional<unsigned> degree);

  Material material;
  YieldRule yield_rule;
  Model model;
  WholeBody body;
  Discretization::Settings settings;
  long most_cycles;
};

} // namespace weldtip
