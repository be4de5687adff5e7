#pragma once

#include "analysis/remaining_life/surface_crack_section.h"

#include <weldtip/presentation.h>

namespace weldtip {

/// The remaining life of a placed crack by the weight functions of the weld toe models. With a
/// length it is a semi-ellipse, whose depth and length each grow by their own K.
class SurfaceCrackLife {
public:
  /// Reads and checks, with `Growth limit` and `Flow stress` from the subsection "Remaining life".
  /// It solves nothing.
  SurfaceCrackLife(const Parameters &file, const Model &model, PlacedCrack crack,
                   GrowthConditions conditions, std::optional<double> required_cycles);

  /// Fills the record "remaining_life".
  void run(const Context &context, Record &life);
  /// The same without the warning that the joint's own cracks are left out.
  void grow(const Context &context, Record &life);
  void present(const Record &life, Presentation &shown) const;

  /// After run(): the life under another law, or under the load times a factor. It is empty if the
  /// crack stops. Only a linear joint may have another load.
  /// With `is_enriched` it is off by its error estimate.
  std::optional<double> cycles_under(const GrowthConditions &conditions, double factor,
                                     bool is_enriched) const;
  /// Likewise K_I at the deepest point of the crack as it is, under the joint's Loading.
  double first_intensity(bool is_enriched) const;

private:
  Record life_on(const CrackSection &section, int steps) const;
  void add_largest_crack(const SectionCrack &crack, int steps, Record &life) const;
  void add_growth_table(const SectionCrack &crack, const GrowthHistory &history,
                        Table &table) const;
  void add_remarks(Record &life) const;
  void check_range(const SectionCrack &crack, const GrowthHistory &history, Record &life) const;

  Model model_;
  GrowthConditions conditions_;
  std::optional<double> required_;
  SolvedSection solved_;
  GrowthLimits limits_;
};

} // namespace weldtip
