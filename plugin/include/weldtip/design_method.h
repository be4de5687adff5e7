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
  /// R of the stress at this place. It is 0.5 if the cycles of a table have means of their own.
  double stress_ratio = 0;
  /// The stress of the loaded plate under the model's load, if it is known. A Kt refers to it.
  std::optional<double> plate_stress = {};
  /// The user's detail class, nominal stress over the load, and factor for a misalignment.
  std::string detail_class = {};
  std::optional<double> nominal_share = {};
  std::optional<double> misalignment_factor = {};
  /// The signed nominal stress of this place under the model's load, if the geometry or the user
  /// states it.
  std::optional<double> nominal_stress = {};
  Material material = {};
};

/// The shape in which a method wants the joint solved.
struct Idealisation {
  /// Every toe and root is rounded to it, and is then a toe of the solution under its own name.
  /// With zero the toes are sharp, and the roots are crack tips.
  double notch_radius = 0;
  /// Whether a rounded root is a U, or a keyhole.
  bool is_u_shaped = false;
  /// True for a method that reads the stress away from the notches, and so can use the shape that
  /// another method has solved.
  bool accepts_any_shape = false;
};

/// The bending that a misalignment causes, as a multiple of the stress under the membrane load
/// alone. That multiple is km - 1. The assessment adds whichever of the two limits is worse.
struct Misalignment {
  double least = 0;
  double most = 0;
  /// The code or parameter that it comes from. It is blank if the method does not allow for any.
  std::string source = {};
};

/// What a method makes of one place. The assessment turns it into lives.
struct DesignStress {
  /// The method's own measure of stress under the model's load, before any factor. It is negative
  /// in compression, which counts as tension does.
  double value = 0;
  SNCurve curve = {};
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

  /// How `value` follows from `components`.
  enum class Measure {
    /// The components are the signed stresses at fixed points, and the worst point governs.
    worst_point,
    /// The value is the root of the sum of the components' squares, as sqrt(J) is of the two K.
    vector_length
  };
  /// Signed numbers that are linear in the solution. With them the assessment can superpose loads,
  /// which it must do for a history with several channels and for `misalignment`.
  std::vector<double> components = {};
  Measure measure = Measure::worst_point;
  /// A signed stress, also linear in the solution, that counts wherever it is worse than every
  /// point. The report calls the difference `floor_name`, and gives `floor_source` for it.
  std::optional<double> floor = {};
  std::string floor_name = {};
  std::string floor_source = {};
  Misalignment misalignment = {};

  /// What the mean stress of a cycle does to the strength.
  enum class MeanStress {
    /// It has no effect, or the method has put its effect into `on_strength`.
    ignored,
    /// Each cycle gets the code's factor for its own stress ratio at this place.
    by_the_code,
    /// The curve comes from tests at R = 0, so any other ratio draws a warning.
    tested_from_zero
  };
  MeanStress mean_stress = MeanStress::ignored;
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
