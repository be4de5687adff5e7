#pragma once

#include "fatigue/growth/crack_growth.h"
#include "fatigue/growth/growth_conditions.h"

namespace weldtip {

/// The normal stress of the uncracked joint on the section that a surface crack grows along.
struct CrackSection {
  double thickness = 0;
  /// In MPa against the depth. The first, times the first factor, is that under the least load, and
  /// the last, times the second, that under the largest. A linear joint has only one.
  std::vector<Profile> stresses;
  std::array<double, 2> factors{};
  /// On K by a flat plate's weight functions, against the depth.
  Profile correction{{0}, {1}};
};

/// A semi-elliptical crack in such a section, or with an aspect of zero a straight one.
class SectionCrack {
public:
  /// What ends a life, beside the toughness and the weight functions' range.
  struct Limits {
    /// Of depth, in mm.
    double growth = std::numeric_limits<double>::infinity();
    double flow_stress = std::numeric_limits<double>::infinity();
  };

  enum class End { growth_limit, toughness, ligament_yield, surface, arrest };

  struct Growth {
    GrowthHistory history;
    End end = End::arrest;

    /// Empty if the crack stops.
    std::optional<double> cycles() const {
      return end == End::arrest ? std::nullopt : std::optional(history.cycles.values.back());
    }
  };

  static constexpr int usual_steps = 96;

  /// The load is that of the section times `factor`. The first two must outlive this.
  SectionCrack(const CrackSection &section, const GrowthConditions &conditions, Limits limits,
               double factor = 1);

  /// K under the least load, and under the largest.
  std::array<SurfaceCrackFactors, 2> intensities(double depth, double aspect) const;
  /// The largest K of the cycle at each point.
  SurfaceCrackFactors peak_intensity(double depth, double aspect) const;
  /// The largest of the cycle, to set against a flow stress.
  double reference_stress(double depth, double aspect) const;
  /// The depth at which the life of a crack of this depth ends, if nothing ends it before.
  double final_depth(double depth) const;

  Growth grow(double depth, double aspect, int steps = usual_steps) const;
  /// The depth up to which every crack of this aspect lasts so many cycles, from `least` on. It is
  /// empty if not even that one does.
  std::optional<double> largest_depth(double least, double aspect, double cycles,
                                      int steps = usual_steps) const;

private:
  /// The linear part of a section's stress, with the bending stress at the crack's mouth.
  struct LinearStress {
    double membrane = 0;
    double bending = 0;
  };

  double share_of_toughness(double depth, double aspect) const;

  const CrackSection &section_;
  const GrowthConditions &conditions_;
  Limits limits_;
  double factor_;
  std::array<LinearStress, 2> linear_;
};

} // namespace weldtip
