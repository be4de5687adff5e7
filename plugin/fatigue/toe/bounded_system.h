#pragma once

#include <vector>

namespace weldtip {

/// Minimises x' A x / 2 - b' x between bounds on each x, for a positive definite A.
class BoundedSystem {
public:
  /// `matrix` has as many rows and columns as there are bounds.
  BoundedSystem(std::vector<double> matrix, std::vector<double> lower, std::vector<double> upper);

  /// Starts from the last solution, and first from the upper bounds.
  void solve(const std::vector<double> &b);

  const std::vector<double> &solution() const { return x_; }
  /// b - A x, which is zero where x is between its bounds.
  const std::vector<double> &residual() const { return residual_; }

private:
  /// Moves the free unknowns towards their minimum. Returns whether a bound stopped any. If not
  /// bold, all stop when the first does.
  bool step(const std::vector<double> &b, bool is_bold);

  std::vector<double> matrix_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> x_;
  std::vector<double> residual_;
  std::vector<bool> is_free_;
};

} // namespace weldtip
