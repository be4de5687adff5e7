#pragma once

#include "analysis/assessment/design_cases.h"

namespace weldtip {

/// The names of the built-in methods, by which the rules of the verdict know them.
namespace method_names {
inline constexpr const char *nominal_stress = "nominal stress";
inline constexpr const char *hot_spot_stress = "hot-spot stress";
inline constexpr const char *notch_stress = "notch stress";
inline constexpr const char *strain_energy = "strain energy density";
inline constexpr const char *sqrt_j = "sqrt J";
inline constexpr const char *crack_growth = "crack growth";
} // namespace method_names

/// The life of one place by one method. A method of stress and the growth of a crack both give one.
struct Life {
  /// A longer life is far beyond any test or use, and is taken to have no end.
  static constexpr double most_cycles = 1e13;
  /// The design curves begin at this life.
  static constexpr double fewest_cycles = 1e4;

  /// The design curve has the partial factors and the allowed damage sum. The mean one has neither.
  enum class Curve { design, mean };
  /// Gives a life under the whole load times a factor, or nothing if it has no end. With
  /// `is_enriched` it comes from the better solution, for the error estimate.
  using UnderLoad =
      std::function<std::optional<double>(double load_factor, Curve, bool is_enriched)>;

  /// The life in repeats of the load. A constant load has one cycle in each repeat.
  UnderLoad repeats;
  double cycles_per_repeat = 1;
  /// This turns the change from the solution to the better one into an error estimate.
  double error_factor = 1;
  /// Miner's sum at the design life.
  double damage_sum = 1;
  /// The life at the knee of the S-N curve. It is empty if the life comes from an integration.
  std::optional<double> knee_cycles = {};
  /// Whether the ranges on that curve differ from cycle to cycle.
  bool is_variable = false;
  bool is_in_range = true;

  /// The largest range and the largest size of the method's stress, before any factor.
  double range = 0;
  double peak = 0;
  /// These two only choose between places of the same life: whether the model's load puts the place
  /// in tension, and how far its crack grows, in mm.
  bool is_in_tension = true;
  double growth = 0;

  /// The method's own results, with its warnings.
  Record details = {};
  /// Each step from the load to the design curve, with its source.
  Table steps = {};
  /// Makes the table of Miner's sum over so many repeats. It is empty for a constant load.
  std::function<Table(double repeats)> blocks = {};

  /// The factor on the load at which the life is so many repeats. It is empty if the stress
  /// is so small that any load is allowed.
  std::optional<double> allowed_load_factor(double required_repeats, Curve curve,
                                            bool is_enriched) const;
};

/// One place by one method.
struct Check {
  const AssessedPlace *place;
  std::string method;
  /// The method of stress. It is null for the growth of a crack.
  DesignMethod *plugin;
  /// Why the check has no result. It is blank if it has one.
  std::string objection = {};
  Life life = {};
  /// False if the stress is not in proportion to the load. There is then no allowable load.
  bool scales = true;
  /// True if this check grows an existing crack, not an assumed flaw.
  bool grows_found_crack = false;

  bool has_result() const { return objection.empty(); }
  bool reads_solution() const {
    return has_result() && plugin != nullptr && plugin->idealisation(place->design_case);
  }
};

/// Adds one line to the steps of a life.
void add_step(Table &steps, const std::string &step, std::optional<double> value,
              const std::string &unit, const std::string &source);
/// Adds a line for the range of each part of the load.
void add_load_steps(const LoadedJoint &joint, Table &steps);

/// The life of a method that integrates its own cycles, such as those of a growing crack.
/// `cycles` gives them before any factor, and `on_load` are the method's own factors on the load.
Life integrated_life(const Life::UnderLoad &cycles, const std::vector<DesignFactor> &on_load,
                     const DesignCode &code, const LoadedJoint &joint);

} // namespace weldtip
