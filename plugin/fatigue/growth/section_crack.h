#pragma once

#include "fatigue/growth/crack_growth.h"
#include "fatigue/growth/growth_conditions.h"

#include <weldtip/section_stress.h>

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
  /// The lowest of the materials on the section, in MPa.
  double yield_strength = std::numeric_limits<double>::infinity();
};

/// A semi-elliptical crack in such a section, or with an aspect of zero a straight one.
class SectionCrack {
public:
  static constexpr int usual_steps = 96;

  /// The load is that of the section times `factor`. The first two must outlive this.
  SectionCrack(const CrackSection &section, const GrowthConditions &conditions, GrowthLimits limits,
               double factor = 1);

  FrontDrive drive(double depth, double aspect) const;
  /// The end is `surface` at the depth where the weight functions end.
  GrowthHistory grow(double depth, double aspect, int steps = usual_steps) const;
  /// The depth up to which every crack of this aspect lasts so many cycles, from `least` on. It is
  /// empty if not even that one does.
  std::optional<double> largest_depth(double least, double aspect, double cycles,
                                      int steps = usual_steps) const;

private:
  /// The largest of the cycle, to set against a flow stress.
  double reference_stress(double depth, double aspect) const;

  const CrackSection &section_;
  const GrowthConditions &conditions_;
  GrowthLimits limits_;
  double factor_;
  /// Under the least and the largest load, before their factors.
  std::array<SectionStress, 2> linear_;
};

} // namespace weldtip
