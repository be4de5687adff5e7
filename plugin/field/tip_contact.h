#pragma once

#include "model/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// Within this share of the clearance, the error of the cells at a tip that slides may part shut
/// faces at single nodes, or press open ones together. A gap keeps them apart there.
inline constexpr double unresolved_share = 0.02;

/// The contact of a crack's faces, against the distance from one of its tips.
class TipContact {
public:
  /// A ContactPoint of this crack.
  struct Station {
    double radius = 0;
    double length = 0;
    double pressure = 0;
  };

  TipContact(const Solution &solution, const WholeBody::Surroundings &surroundings);

  /// Whether the faces touch anywhere within the clearance.
  bool touches() const { return touches_; }
  /// See Tip::is_shut.
  bool is_shut() const { return is_shut_; }
  /// How far the faces stay as they are at the tip, apart or shut. It is at most the clearance.
  double uniform_radius() const { return uniform_radius_; }
  /// Ascending. They are a quadrature rule along the crack, which has the solver's own forces.
  const std::vector<Station> &stations() const { return stations_; }

private:
  std::vector<Station> stations_;
  bool touches_ = false;
  bool is_shut_ = false;
  double uniform_radius_;
};

/// Adds the mirror images of the points. A crack that lies on the plane is its own image.
void mirror_contact(std::vector<ContactPoint> &points, const Mirror &mirror);

} // namespace weldtip
