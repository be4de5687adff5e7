#pragma once

#include "fatigue/growth/crack_growth.h"
#include "fatigue/growth/growth_law.h"

#include <weldtip/parameters.h>

namespace weldtip {

/// What all weld toe models read of the subsection "Fatigue/Weld toe", in N and mm.
struct ToeSettings {
  /// On the whole range of K, or on its effective part with one branch or two.
  enum class Law { paris, effective, bilinear };

  static void declare_parameters(const Declarations &fatigue);
  ToeSettings(const Parameters &section, Law kind);

  std::vector<double> stress_ranges;
  double stress_ratio;
  std::optional<double> final_depth;
  double relative_final_depth = 0;
  double resolution;
  GrowthLaw law;
  /// The law as it was given, with its units.
  std::string law_text;
  GrowthLimits limits;
};

} // namespace weldtip
