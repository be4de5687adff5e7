#pragma once

#include "analysis/assessment/check.h"
#include "analysis/remaining_life/growth_material.h"
#include "analysis/remaining_life/path_life.h"
#include "analysis/remaining_life/surface_crack.h"

namespace weldtip {

/// The remaining life as a method of an assessment. Roots and cracks grow along their paths. A toe
/// has the crack that was found there, or else an initial flaw.
///
/// Crack growth gives each check a Life, as the methods of stress do. This class is no plugin,
/// because it needs the whole joint and not one place.
class GrowthMethod {
public:
  /// Users may call the method by the name of the analysis.
  static constexpr const char *other_name = "remaining life";

  static void declare_parameters(const Declarations &assessment);

  /// With `is_listed` it covers sound toes and roots too. Otherwise it covers only cracks. The
  /// joint must outlive it.
  GrowthMethod(const LoadedJoint &joint, std::optional<PlacedCrack> found, bool is_listed,
               double required_cycles);

  /// Reads and checks what the places need that it applies to, and adds a check for each place.
  void prepare(const AssessedPlaces &places, std::vector<Check> &checks);
  /// Grows the cracks, and gives those checks their lives.
  void solve(const Context &context, std::vector<Check> &checks);
  std::vector<std::string> sources() const;

  /// The results of a place's growth, as a remaining life has them, and their figures.
  Record results_of(const WeldPlace &place) const;

private:
  /// A crack that grows by the weight functions.
  struct AtToe {
    SurfaceCrackLife growth;
    Record life = {};
  };

  /// What the growth of one place's crack has given, before any factor.
  struct GrownCrack {
    Life::UnderLoad cycles;
    /// The range of K_I as the crack starts, under the model's load.
    Quantity first_intensity;
    bool is_in_range = true;
    Record details = {};
  };

  std::string objection(const WeldPlace &place) const;
  /// Whether a place has a crack that is known to be there, and is no root of a weld.
  bool is_cracked(const WeldPlace &place) const;
  /// Every point at which a crack will grow.
  std::vector<GrowthSite> growth_sites() const;
  GrowthConditions conditions(const Parameters &file, bool is_mean) const;
  bool is_found_at(const WeldPlace &place) const;
  void solve_paths(const Context &context);
  void add_life(Check &check) const;
  GrownCrack crack_at_toe(const AtToe &toe) const;
  GrownCrack crack_on_path(const WeldPlace &place) const;

  const LoadedJoint &joint_;
  const Parameters &file_;
  const Model &model_;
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
