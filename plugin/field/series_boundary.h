#pragma once

#include "field/williams_terms.h"

#include <weldtip/tip_field.h>

#include <optional>

namespace weldtip {

/// Finds the elastic-plastic boundary in a Williams series, ten times faster than a search by
/// values does. A life needs that boundary on some ten thousand rays.
///
/// With s = sqrt(r / radius), s times the stress is a polynomial in s along any ray. So is the
/// vector v(s) = s (k m, sqrt(3) Re B, sqrt(3) Im B), whose length is s times the von Mises stress.
/// Here m = 2 Re phi' is the mean stress in the plane, B = conj(z) phi'' + psi', and k is 1 - 2 nu
/// in plane strain and 1 in plane stress. Newton's method then solves |v(s)| = limit s.
class SeriesBoundary {
public:
  /// About seven digits, which tell one ray from the next, or all of them.
  enum class Accuracy { rough, full };

  /// A uniform `pressure` is added to the series. The sum holds within `valid_radius`. Without
  /// `psi`, it is that of straight and free faces.
  SeriesBoundary(const Material &material, double radius, const Coefficients &phi, double pressure,
                 double valid_radius, Coefficients psi = {});

  /// The first radius at which the von Mises stress falls to `limit`. Empty unless that is within
  /// the valid radius, and is proved to be the first.
  std::optional<double> operator()(double angle, double limit, Accuracy accuracy) const;

private:
  /// Of s^(n-1), as complex numbers. With e = exp(i (n/2 - 1) angle), the first component of v has
  /// the real part of e mean, and the others have e (of_phi + of_psi exp(2 i angle)). That is B in
  /// polar axes, which has the same length.
  struct Term {
    Vector mean;
    Vector of_phi;
    Vector of_psi;
  };

  std::vector<Term> terms_;
  double radius_;
  double largest_root_;
};

/// A tip field of a solved joint. If elastic, it is a series near its tip.
class SeriesTipField : public TipField {
public:
  /// Without one, the stress stays finite at the tip.
  virtual bool has_series() const { return true; }
  /// See SeriesBoundary. Where this is empty, the caller searches stress() for the boundary.
  virtual std::optional<double> boundary_in_series(double angle, double limit,
                                                   SeriesBoundary::Accuracy accuracy) const = 0;
};

} // namespace weldtip
