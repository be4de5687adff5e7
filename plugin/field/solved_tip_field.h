#pragma once

#include "field/face_series.h"
#include "field/series_boundary.h"
#include "field/tip_contact.h"
#include "field/tip_view.h"

#include <memory>

namespace weldtip {

/// The elastic stress around a tip of a finite-element solution.
///
/// No mesh resolves the singularity, and the cells' own stress jumps from one to the next. But
/// within the clearance the exact field is a Williams series, which the displacement on one circle
/// determines. So inside that circle the stress is that of the series fitted to the finite-element
/// displacement there, and outside it is the cells' own. Curved and shut faces have a series of
/// their own, and the circle keeps clear of any point where the faces start or cease to touch.
class SolvedTipField final : public SeriesTipField {
public:
  SolvedTipField(TipView view, const TipContact &contact);

  Stress stress(double radius, double angle) const override;
  double reach(double angle) const override;
  double clearance() const override { return view_.surroundings().clearance(); }
  std::optional<double> boundary_in_series(double angle, double limit,
                                           SeriesBoundary::Accuracy accuracy) const override;

private:
  Potentials fit(bool is_shut) const;
  Stress in_series(double radius, double angle) const;

  TipView view_;
  /// The series holds within this radius.
  double range_;
  Potentials series_;
  SeriesBoundary boundary_;
};

/// The stress around a tip that yields: that of the cells, by their own laws.
class YieldingTipField final : public SeriesTipField {
public:
  explicit YieldingTipField(TipView view) : view_(std::move(view)) {}

  Stress stress(double radius, double angle) const override {
    return view_.true_stress(view_.value(radius, angle));
  }
  double reach(double angle) const override;
  double clearance() const override { return view_.surroundings().clearance(); }
  bool has_series() const override { return false; }
  std::optional<double> boundary_in_series(double /*angle*/, double /*limit*/,
                                           SeriesBoundary::Accuracy /*accuracy*/) const override {
    return {};
  }

private:
  TipView view_;
};

} // namespace weldtip
