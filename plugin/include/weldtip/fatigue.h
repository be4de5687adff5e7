#pragma once

#include <weldtip/model.h>
#include <weldtip/plastic_zone.h>
#include <weldtip/registry.h>
#include <weldtip/results.h>

#include <memory>
#include <optional>

namespace weldtip {

/// The governing crack tip of a solved joint, under the load of the joint's parameter file.
struct JointResponse {
  std::string tip;
  std::shared_ptr<const TipField> field;
  Material material;
  YieldRule yield_rule;
  NominalLoad load;
  double j_integral = 0;
  /// The sign of the angles on the side to which the crack turns: that of -K_II.
  double turning_side = 1;
  bool is_closed = false;
};

/// The solved joints that a fatigue model asked for.
struct FatigueInput {
  std::optional<JointResponse> reference;
  std::optional<JointResponse> target;
};

/// A plugin that turns stress fields or tabulated data into lives.
///
/// As a postprocessor does, it runs again on better solutions to give its computed quantities
/// their error estimates.
class FatigueModel : public Plugin<FatigueModel> {
public:
  /// Reads the subsection "Fatigue", which all models share.
  virtual void read_shared_parameters(const Parameters & /*fatigue*/) {}

  /// Whether the reference and target joints must be solved for it.
  virtual bool needs_joints() const = 0;

  virtual void evaluate(const FatigueInput &input, Record &results) const = 0;
};

} // namespace weldtip
