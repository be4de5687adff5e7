#pragma once

#include <weldtip/fatigue.h>
#include <weldtip/joint_solver.h>

namespace weldtip {

/// The reference or the target joint of a comparison.
class ComparedJoint {
public:
  static void declare_parameters(const Declarations &section);

  /// `role` is "reference" or "target".
  ComparedJoint(const Parameters &section, std::string role);

  JointSolver &solver() { return solver_; }
  void converge(const Context &context);

  /// The governing tip, of the solution or of the enriched one.
  JointResponse response(bool is_enriched) const;

  /// Adds the joint's own results, and raises the warnings that bear on the lives.
  void report(Record &results) const;

private:
  std::size_t governing_tip() const;

  std::string role_;
  JointSolver solver_;
  std::string tip_;
};

} // namespace weldtip
