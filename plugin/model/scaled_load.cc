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
  for (NominalLoad &part : model.load_parts)
    part.value *= factor;
  return model;
}

LoadCase load_case_of(const Model &model) {
  return {model.load,     model.tractions, model.pressures,      model.point_forces,
          model.supports, model.pins,      model.support_motions};
}

Model with_load_case(Model model, const LoadCase &load_case) {
  model.load = load_case.load;
  model.load_parts = {load_case.load};
  model.load_cases.clear();
  model.tractions = load_case.tractions;
  model.pressures = load_case.pressures;
  model.point_forces = load_case.point_forces;
  model.supports = load_case.supports;
  model.pins = load_case.pins;
  model.support_motions = load_case.support_motions;
  return model;
}

} // namespace weldtip
