#include "model/scaled_load.h"

namespace weldtip {

Model with_load_times(Model model, double factor) {
  const auto scale = [factor](VectorFunction &function) {
    if (function)
      function = [factor, own = function](Point point) { return factor * own(point); };
  };
  for (Support &support : model.supports)
    scale(support.displacement);
  for (Traction &traction : model.tractions)
    scale(traction.value);
  for (Pin &pin : model.pins)
    pin.displacement *= factor;
  for (Pressure &pressure : model.pressures)
    pressure.value *= factor;
  for (PointForce &force : model.point_forces)
    force.value = factor * force.value;
  for (SupportMotion &motion : model.support_motions)
    motion.force *= factor;
  for (Toe &toe : model.toes)
    toe.nominal_stress *= factor;
  for (WeldDetail &detail : model.details) {
    detail.membrane_stress *= factor;
    detail.bending_stress *= factor;
  }
  model.load.value *= factor;
  return model;
}

} // namespace weldtip
