#pragma once

#include "fem/skeleton.h"

#include <memory>

namespace weldtip {

/// The factors of the matrix of the interface, by MUMPS through Trilinos. All ranks share the work.
class InterfaceSolver {
public:
  /// The matrix is the sum of the ranks' symmetric `share`s, each between that rank's unknowns.
  InterfaceSolver(const Skeleton::Interface &interface, const std::vector<double> &share,
                  MPI_Comm communicator);
  ~InterfaceSolver();

  /// Turns the forces on the whole interface into its displacements.
  void solve(std::vector<double> &values);

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
