#pragma once

#include "fem/discretization.h"
#include "geometry/whole_body.h"

#include <weldtip/parameters.h>
#include <weldtip/plastic_zone.h>

namespace weldtip {

/// The checked description of one joint and of how to solve it.
struct JointInput {
  static void declare_parameters(const Declarations &joint);
  explicit JointInput(const Parameters &joint);

  Material material;
  YieldRule yield_rule;
  Model model;
  WholeBody body;
  Discretization::Settings settings;
  long most_cycles;
};

} // namespace weldtip
