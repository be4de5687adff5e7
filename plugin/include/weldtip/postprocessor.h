#pragma once

#include <weldtip/presentation.h>
#include <weldtip/registry.h>
#include <weldtip/results.h>
#include <weldtip/solution.h>

namespace weldtip {

/// A plugin that draws results from a solution.
///
/// It runs on the solution and on a better one, and the difference gives each of its computed
/// quantities an error estimate. So it must keep no state, and add the same keys both times.
class Postprocessor : public Plugin<Postprocessor> {
public:
  /// When it runs.
  enum class Stage {
    /// In every cycle: its controlled quantities decide when to stop.
    every_cycle,
    /// On the last mesh.
    last_cycle,
    /// On the last mesh, without error estimates.
    output
  };

  virtual Stage stage() const { return Stage::every_cycle; }

  /// The postprocessors whose results this one reads. They run first, listed or not.
  virtual std::vector<std::string> requirements() const { return {}; }

  /// Adds results of one tip.
  virtual void evaluate_tip(const Solution & /*solution*/, const Tip & /*tip*/,
                            Record & /*results*/) const {}

  /// Adds results of one toe.
  virtual void evaluate_toe(const Solution & /*solution*/, const SolvedToe & /*toe*/,
                            Record & /*results*/) const {}

  /// Adds results of the whole joint.
  virtual void evaluate(const Solution & /*solution*/, Record & /*results*/) const {}

  /// Gives the report its figures and symbols, from the finished results of one joint. It may set
  /// the answer too, which opens the report unless the analysis has one of its own.
  virtual void present(const Record & /*results*/, Presentation & /*shown*/) const {}

  /// Whether it makes only pictures and their tables. The cases of a sweep keep none, and skip it.
  virtual bool is_illustration() const { return false; }

  /// Whether its results have a meaning only in an elastic field, as K has. With plasticity it is
  /// then given Solution::elastic in place of the solution.
  virtual bool needs_elastic_field() const { return false; }
};

} // namespace weldtip
