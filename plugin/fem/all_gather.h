#pragma once

#include <weldtip/context.h>

#include <numeric>
#include <vector>

namespace weldtip {

/// The numbers of all ranks, one rank after the other, on every rank.
inline std::vector<double> all_gather(const std::vector<double> &own, MPI_Comm communicator) {
  int ranks = 0;
  MPI_Comm_size(communicator, &ranks);
  const int count = static_cast<int>(own.size());
  std::vector<int> counts(ranks);
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, communicator);
  std::vector<int> starts(ranks + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<double> all(starts.back());
  MPI_Allgatherv(own.data(), count, MPI_DOUBLE, all.data(), counts.data(), starts.data(),
                 MPI_DOUBLE, communicator);
  return all;
}

} // namespace weldtip
