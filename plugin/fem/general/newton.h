#pragma once

#include "fem/general/body.h"
#include "fem/general/contact.h"
#include "fem/general/strain_limit.h"
#include "fem/grip.h"

namespace weldtip {

/// Why Newton's method found no equilibrium.
struct NewtonFailure {
  enum class Cause { no_convergence, instability, large_strain };

  Cause cause;
  /// Of a large strain.
  Point place = {};
};

/// Newton's method for the equilibrium under one load. All ranks must make the same calls.
class Newton {
public:
  /// All that it refers to must outlive it.
  struct Problem {
    const DiscreteModel &discrete;
    const System &system;
    Body &body;
    Contact &contact;
    TangentSolver &solver;
    const StrainLimit &limit;
    bool has_large_rotation;
    /// That of the results.
    double tolerance;
  };

  explicit Newton(const Problem &problem);

  /// Takes the unknowns from where they are to the equilibrium under a load factor.
  std::optional<NewtonFailure> solve(std::vector<double> &unknowns, double load);

  /// In all of its solves.
  unsigned iterations() const { return iterations_; }

private:
  /// With the driven amounts, of which the load factor is the first, at these values.
  std::optional<NewtonFailure> iterate(std::vector<double> &unknowns,
                                       const std::vector<double> &driven);
  /// Assembles and factorises the tangent. Returns whether it is positive definite.
  bool factorize(double load, bool is_taut);
  /// The share of a step at which the energy is least along it.
  double search_line(const std::vector<double> &unknowns, const std::vector<double> &step) const;
  /// Corrects the grips' amounts by the last tangent. Returns false if they are right already.
  bool move_grips(const std::vector<double> &unknowns, std::vector<double> &driven) const;

  Problem problem_;
  /// The step at which it stops, relative to the solution in the energy norm.
  double accuracy_;
  std::vector<Grip> grips_;
  std::vector<double> grip_displacements_;
  /// The body's part of the last tangent.
  std::optional<std::vector<double>> tangent_;
  unsigned iterations_ = 0;
};

} // namespace weldtip
