#pragma once

#include "fatigue/service/spectrum.h"

#include <weldtip/parameters.h>

namespace weldtip {

/// One repeat of a service load: a time history or a block spectrum, from a table.
struct ServiceLoad {
  static void declare_parameters(const Declarations &section);

  /// Reads and counts it, in `unit`.
  ServiceLoad(const Parameters &section, const std::string &unit,
              Spectrum::EffectiveRange effective = {}, bool keeps_ends = false);

  Spectrum spectrum;
  /// Of a history.
  std::optional<long> points;
  /// False for a spectrum that gives only the sizes of its cycles.
  bool has_means = true;
};

} // namespace weldtip
