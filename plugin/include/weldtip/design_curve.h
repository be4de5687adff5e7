#pragma once

#include <weldtip/sn_curve.h>

namespace weldtip {

/// A number by which a stress or a strength is multiplied on the way from a load to a life.
struct DesignFactor {
  /// In words, such as "thickness".
  std::string name;
  double value = 1;
  /// The code, publication or parameter that it comes from.
  std::string source;
};

/// The name that release 0.3.0 has for an S-N curve.
using DesignCurve = SNCurve;

} // namespace weldtip
