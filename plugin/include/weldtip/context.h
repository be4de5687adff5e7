#pragma once

#ifndef OMPI_SKIP_MPICXX
#define OMPI_SKIP_MPICXX
#endif
#include <mpi.h>

#include <functional>
#include <string>

namespace weldtip {

/// Where a computation runs.
struct Context {
  MPI_Comm communicator = MPI_COMM_SELF;
  /// Takes a line of progress for the terminal and the log. Every rank may call it.
  std::function<void(const std::string &)> log = [](const std::string & /*line*/) {};
};

} // namespace weldtip
