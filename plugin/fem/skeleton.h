#pragma once

#include "fem/mesh_cell.h"

#include <weldtip/context.h>

#include <vector>

namespace weldtip {

/// This rank's cells, and their parts: the vertices and edges that carry unknowns once the cells
/// are condensed. It serves every degree.
class Skeleton {
public:
  /// For each part, those that share a cell with it, ascending.
  struct Couplings {
    std::vector<std::size_t> starts;
    std::vector<unsigned> parts;
  };

  /// The unknowns that several ranks have.
  struct Interface {
    std::size_t size = 0;
    /// The numbers within it of this rank's last unknowns.
    std::vector<std::size_t> numbers;
  };

  /// Numbers the cells' parts anew from zero, in a good order of elimination, and those that other
  /// ranks have too last.
  Skeleton(std::vector<MeshCell> cells, MPI_Comm communicator);

  MPI_Comm communicator() const { return communicator_; }
  const std::vector<MeshCell> &cells() const { return cells_; }
  const Couplings &couplings() const { return couplings_; }
  /// The number that a part came with, which is the same on all ranks.
  unsigned global_number(std::size_t part) const { return parts_[part].global_number; }

  /// Of the whole body, with those that hang and those inside the cells.
  long all_unknowns(long degree) const;
  /// The first unknown of each part, and last their number.
  std::vector<std::size_t> first_unknowns(std::size_t degree) const;
  Interface interface(std::size_t degree) const;

private:
  struct Part {
    unsigned global_number;
    bool is_edge;

    std::size_t unknowns(std::size_t degree) const { return 2 * (is_edge ? degree - 1 : 1); }
    bool operator<(const Part &other) const { return global_number < other.global_number; }
  };

  void find_parts();
  /// Counts the parts of all ranks, and finds those that are shared.
  void compare_with_other_ranks();
  bool is_shared(const Part &part) const;
  void find_couplings();

  std::vector<MeshCell> cells_;
  MPI_Comm communicator_;
  std::vector<Part> parts_;
  /// Of all ranks, ascending.
  std::vector<Part> shared_;
  Couplings couplings_;
  long all_cells_ = 0;
  long all_vertices_ = 0;
  long all_edges_ = 0;
};

} // namespace weldtip
