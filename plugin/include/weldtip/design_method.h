#pragma once

#include <weldtip/design_code.h>
#include <weldtip/fatigue.h>
#include <weldtip/joint_solver.h>
#include <weldtip/weld_place.h>

namespace weldtip {

/// How a joint was welded, which decides the methods that were made for it.
enum class WeldProcess { arc, laser_stake, laser_lap };

/// One toe or root, with all that a method may need to know of its joint and load.
struct DesignCase {
  WeldPlace place;
  WeldProcess process = WeldProcess::arc;
  const DesignCode *code = nullptr;
  /// The load that the model is solved for. It is the range.
  NominalLoad load;
  /// The largest range of a spectrum over that load. Without a spectrum it is 1.
  double largest_share = 1;
  double stress_ratio = 0;
  /// That of the loaded plate under the model's load, if it is known. A Kt refers to it.
  std::optional<double> plate_stress = {};
  /// The user's detail class, nominal stress over the load, and factor for a misalignment.
  std::string detail_class = {};
  std::optional<double> nominal_share = {};
  std::optional<double> misalignment_factor = {};
};

/// The shape in which a method wants the joint solved.
struct Idealisation {
  /// Every toe and root is rounded to it, and is then a toe of the solution under its own name.
  /// With zero the toes are sharp, and the roots are crack tips.
  double notch_radius = 0;
  /// Whether a rounded root is a U, or a keyhole.
  bool is_u_shaped = false;
};

/// What a method makes of one place. The assessment turns it into lives.
struct DesignStress {
  /// The method's own measure of stress under the model's load, before any factor. It is negative
  /// in compression, which counts as tension does.
  double value = 0;
  DesignCurve curve = {};
  std::string unit = "MPa";
  std::vector<DesignFactor> on_stress = {};
  std::vector<DesignFactor> on_strength = {};
  /// A further factor on the stress that changes with the load, against its share of the model's.
  Profile nonlinearity{{0}, {1}};
  /// Its name and source. Its value is not used.
  DesignFactor of_nonlinearity = {};
  /// Further results and warnings for this check.
  Record more = {};
  /// False if the load is outside the range of the method. `more` should then say why.
  bool is_in_range = true;
  /// If this is not blank there is no result, and it says why.
  std::string objection = {};
  /// If set, it gives the cycles in place of the curve: for the whole load times a factor, and for
  /// 50 % survival or else for 97.7 %. They are empty if they have no end.
  std::function<std::optional<double>(double factor, bool is_mean)> life = {};
};

/// A fatigue model that gives a toe or a root its design life in `Analysis = assessment`. List its
/// name under `Assessment/Methods`.
///
/// It only names a stress, a curve and their factors. The assessment solves the joint until that
/// stress meets the tolerance, and gives the lives, the utilisation and their error estimates. So
/// stress() runs on a solution and on a better one, and must keep no state.
class DesignMethod : public FatigueModel {
public:
  /// A whole sentence on why it does not apply to a place. It is blank if it does.
  virtual std::string objection(const DesignCase & /*own*/) const { return {}; }

  /// It is empty if the method needs no solution.
  virtual std::optional<Idealisation> idealisation(const DesignCase & /*own*/) const {
    return Idealisation{};
  }

  /// Solves what it needs beside the joint. It is called once, if the method applies anywhere.
  virtual void solve(const Context & /*context*/) {}

  /// `solved` is the joint in its idealisation, or null without one. `is_enriched` says that it is
  /// the better solution.
  virtual DesignStress stress(const DesignCase &own, const JointSolver::State *solved,
                              bool is_enriched) const = 0;

  /// The citations that the report lists for it.
  virtual std::vector<std::string> sources() const { return {}; }

  void evaluate(const FatigueInput & /*input*/, Record & /*results*/) const final {}
};

} // namespace weldtip
