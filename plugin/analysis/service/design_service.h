#pragma once

#include "fatigue/damage/miner_sum.h"

#include <weldtip/design_code.h>
#include <weldtip/presentation.h>

namespace weldtip {

/// A design code's curve for one detail class, on which a service load is the nominal stress.
class DesignService {
public:
  static void declare_parameters(const Declarations &section);
  /// `section` is "Service life".
  explicit DesignService(const Parameters &section);

  /// Adds the design life, the mean life and the factors to `service`, and the curve to `results`.
  /// The cycles must have been counted with effective_range_by(code()).
  void evaluate(const Cycles &cycles, double equivalent_cycles, Record &service,
                Record &results) const;

  /// A key by which the more harmful of two loads is the larger: its damage, then its largest
  /// range.
  std::pair<double, double> severity(const Cycles &cycles) const;

  /// The curve, and the load of so many repeats.
  Figure draw_curve(const Cycles &cycles, std::optional<double> repeats) const;

  const DesignCode &code() const { return code_; }

private:
  /// With the factors for thickness and mean stress, and without the partial ones.
  SNCurve unfactored() const;

  Parameters section_;
  Material material_;
  DesignCode code_;
  SNCurve curve_;
  DesignFactor thickness_;
  /// That of the section itself, if the user wrote one.
  std::optional<double> damage_sum_;
};

} // namespace weldtip
