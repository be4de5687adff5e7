#pragma once

#include <weldtip/fatigue.h>
#include <weldtip/joint_solver.h>

namespace weldtip {

/// Where a joint's parameters are, and which of its tips counts.
struct JointPlace {
  /// Empty for the top level.
  std::string section;
  /// If blank, the worst.
  std::string tip = {};
  /// Whether a plastic law is set aside for the lives, as the caller accounts for it.
  bool may_have_plasticity = false;

  /// A comparison's subsection of that name, filled from its own file and from the top level.
  static JointPlace compared(const Parameters &file, const std::string &name);
};

/// A joint whose life is known or wanted, and the tip that governs it.
class ComparedJoint {
public:
  static void declare_parameters(const Declarations &section);
  /// `role` is "reference" or "target", or blank for a joint on its own. Its users scale its
  /// solution to other loads, so it fails unless that is in proportion to the load.
  ComparedJoint(const Parameters &file, const JointPlace &place, std::string role);

  JointSolver &solver() { return solver_; }
  void converge(const Context &context);

  /// The tips that may have the shortest life, without mirror images. The first governs until
  /// choose() says otherwise.
  std::vector<std::size_t> candidates() const;
  void choose(std::size_t tip) { chosen_ = tip; }

  JointResponse response(bool is_enriched) const;
  /// sqrt(J) per unit of the joint's load, and its error estimate. Throws a NoResultError if the
  /// solve missed its tolerance, or the crack is closed.
  std::pair<double, double> unit_sqrt_j() const;
  /// Why small-scale yielding is over at that size of the load, if it is.
  std::optional<std::string> large_scale_yielding(double load) const;

  /// Whether it has a plastic law, which solver() leaves out.
  bool has_plasticity() const { return plastic_model_.has_value(); }
  /// Solves it with that law at that size of the load, and gives the results of the governing tip.
  /// They carry a warning if they miss the tolerance. Throws a NoResultError if there are none.
  Record plastic_tip(double load, double tolerance, const Context &context) const;

  /// Adds its results under its role, and their warnings.
  void report(Record &results) const;
  /// After that, for the joint whose life is wanted: which tip it is for, and where else the joint
  /// may fail. A closed crack counts only if the load reverses.
  void report_place(bool is_reversed, Record &results) const;

private:
  std::string key() const { return role_.empty() ? "joint" : role_; }
  std::size_t governing_tip() const { return chosen_ ? *chosen_ : candidates().front(); }

  std::string role_;
  Parameters section_;
  JointSolver solver_;
  std::optional<Model> plastic_model_;
  std::string tip_;
  std::optional<std::size_t> chosen_;
};

} // namespace weldtip
