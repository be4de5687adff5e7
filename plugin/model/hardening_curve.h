#pragma once

#include <weldtip/parameters.h>

#include <optional>
#include <string>

namespace weldtip {

/// The plastic strain at which a smooth curve is said to yield.
inline constexpr double proof_strain = 0.002;

/// The plastic strain of a tensile test, (stress / strength)^(1 / exponent).
struct HardeningCurve {
  /// In MPa. If it is empty, the curve's proof stress is the material's yield strength.
  std::optional<double> strength;
  double exponent = 1;

  /// Why no material has this exponent, with the cure. It is blank for a valid one.
  std::string fault() const;
};

/// These are of a subsection "Material".
void declare_hardening_curves(const Declarations &material);
HardeningCurve read_hardening_curve(const Parameters &material);
/// Empty if none is given.
std::optional<HardeningCurve> read_cyclic_curve(const Parameters &material);
/// Fails if a curve is given and no law is named.
void refuse_curves_without_law(const Parameters &material);

} // namespace weldtip
