#pragma once

#include "fem/general/solid_cell.h"

#include <weldtip/context.h>
#include <weldtip/refinement.h>

namespace weldtip {

/// Tells when the strain is beyond the laws, which are those of small strains. A hardening material
/// has no other limit load. Any singular point has a small region of large strain, so it goes by
/// the size of the region: a twentieth of the disc that is read around a tip or a toe, or a square
/// of a quarter of the body's mean thickness.
class StrainLimit {
public:
  static constexpr double largest_strain = 0.1;

  StrainLimit(const Mesh &mesh, const std::vector<AdaptiveMesh::Singularity> &singularities,
              MPI_Comm communicator);

  /// The place of the largest strain in such a region, if there is one. All ranks must call it.
  std::optional<Point> passed_at(const std::vector<SolidCell> &cells) const;

private:
  std::vector<AdaptiveMesh::Singularity> discs_;
  double perimeter_ = 0;
  MPI_Comm communicator_;
};

} // namespace weldtip
