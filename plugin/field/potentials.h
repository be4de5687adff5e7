#pragma once

#include <weldtip/material.h>

#include <complex>

namespace weldtip {

/// The derivatives of Muskhelishvili's potentials at the point z, and the state that they imply.
struct Potentials {
  std::complex<double> z;
  std::complex<double> phi_1;
  std::complex<double> phi_2;
  std::complex<double> psi_1;

  Stress stress(const Material &material) const {
    const double mean = 2 * phi_1.real();
    const std::complex<double> deviator = std::conj(z) * phi_2 + psi_1;
    return material.stress(mean - deviator.real(), mean + deviator.real(), deviator.imag());
  }
};

} // namespace weldtip
