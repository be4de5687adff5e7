#pragma once

#include "model/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// How near the ligaments of a tip are to yielding through. They are the straight sections from the
/// tip to a surface or to another tip, and each is as strong as the weakest material on it.
struct LigamentStress {
  /// The largest reference stress of those sections, in MPa.
  double reference_stress = 0;
  /// The value of that stress at which the first of them yields.
  double yield_strength = 0;
};

/// Under the solution's load. `size` is the crack's length, or less.
LigamentStress ligament_stress(const Solution &solution, const WholeBody &body, const Tip &tip,
                               double size);

} // namespace weldtip
