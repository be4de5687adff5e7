#pragma once

#include "fatigue/curve/curve.h"

#include <weldtip/parameters.h>

#include <optional>
#include <vector>

namespace weldtip {

enum class LevelKind { sqrt_j, r_y, reference_load, target_load };

/// The parameters of a fatigue curve. `if_blank` ends the description of its strength.
void declare_curve(const Declarations &curve, const std::string &if_blank);

/// The curves and levels of a comparison of two joints, whichever model gives F_R.
struct ComparisonSettings {
  static void declare_parameters(const Declarations &fatigue);
  /// `levels` may come back empty.
  static ComparisonSettings read(const Parameters &fatigue);

  LevelKind kind = LevelKind::sqrt_j;
  std::vector<double> levels;
  SNCurve reference;
  std::optional<SNCurve> target;
  /// The sqrt(J) at or below which a joint is a run-out.
  double endurance = 0;
  double shortest_life = 0;
};

} // namespace weldtip
