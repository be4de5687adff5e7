#pragma once

#include "analysis/assessment/design_load.h"
#include "analysis/remaining_life/growth_material.h"
#include "analysis/remaining_life/path_life.h"
#include "analysis/remaining_life/surface_crack.h"

#include <weldtip/design_method.h>

namespace weldtip {

/// The remaining life as a method of an assessment. Roots and cracks grow along their paths. A toe
/// has the crack that was found there, or else an initial flaw.
///
/// It is no plugin, as it needs the whole joint, and as a weld toe model has its name.
class GrowthMethod : public DesignMethod {
public:
  static constexpr const char *name = "crack growth";
  /// Users may call it by that of the analysis.
  static constexpr const char *other_name = "remaining life";

  static void declare_parameters(const Declarations &assessment);

  /// With `is_listed` it covers sound toes and roots too. Otherwise it covers only cracks.
  GrowthMethod(const Parameters &file, const Model &model, const DesignLoad &load,
               std::optional<PlacedCrack> found, bool is_listed);

  std::string objection(const DesignCase &own) const override;
  std::optional<Idealisation> idealisation(const DesignCase & /*own*/) const override { return {}; }
  /// Reads and checks what the places need that it applies to.
  void prepare(const std::vector<DesignCase> &cases);
  void solve(const Context &context) override;
  DesignStress stress(const DesignCase &own, const JointSolver::State *solved,
                      bool is_enriched) const override;
  std::vector<std::string> sources() const override;

  /// Whether a place has a crack that is known to be there, and is no root of a weld.
  bool is_cracked(const WeldPlace &place) const;
  /// The results of a place's growth, as a remaining life has them, and their figures.
  Record results_of(const WeldPlace &place) const;

private:
  /// A crack that grows by the weight functions.
  struct AtToe {
    SurfaceCrackLife growth;
    Record life = {};
  };

  /// Every point at which a crack will grow.
  std::vector<GrowthSite> growth_sites() const;
  GrowthConditions conditions(const Parameters &file, bool is_mean) const;
  bool is_found_at(const WeldPlace &place) const;
  void solve_paths(const Context &context);
  void add_toe_life(const AtToe &toe, bool is_enriched, DesignStress &found) const;
  void add_path_life(const WeldPlace &place, bool is_enriched, DesignStress &found) const;

  Parameters file_;
  Model model_;
  CyclicLoad cycles_;
  std::optional<PlacedCrack> found_;
  bool is_listed_;
  double flaw_depth_ = 0;
  /// The largest product of the partial factors and the misalignment factor, at any place.
  double design_factor_ = 1;
  double required_cycles_ = 0;
  GrowthConditions design_;
  GrowthConditions mean_;
  /// By the name of the place.
  std::map<std::string, AtToe> toes_;
  /// The joint's cracks under the design law. If those paths stop short, other loads need longer
  /// ones, which have no threshold and no end by the load.
  std::optional<PathLife> paths_;
  std::optional<PathLife> longer_paths_;
  Record path_life_;
  /// Of the life, as a share of it.
  double path_error_ = 0;
};

} // namespace weldtip
