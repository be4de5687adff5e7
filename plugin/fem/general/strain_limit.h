#pragma once

#include "common/box_tree.h"
#include "fem/general/solid_cell.h"

#include <weldtip/context.h>
#include <weldtip/model.h>
#include <weldtip/refinement.h>

namespace weldtip {

/// Tells when the strain is beyond the laws, which are those of small strains. A hardening material
/// has no other limit load. Any singular point has a small region of large strain, so it goes by
/// the size of the region: a twentieth of the disc that is read around a tip or a toe, or a square
/// of a quarter of the body's mean thickness. A tip's disc counts as at least a tenth of that
/// thickness, if there is such room ahead of it.
class StrainLimit {
public:
  StrainLimit(const Model &model, const std::vector<AdaptiveMesh::Singularity> &singularities,
              MPI_Comm communicator);

  /// The place of the largest strain in such a region, if there is one. All ranks must call it.
  std::optional<Point> passed_at(const std::vector<SolidCell> &cells) const;

  /// Whether a cell lies within a tenth of that thickness of a singular point.
  bool is_singular(const MappedCell &cell) const;

  /// Whether a cell reaches within a twentieth of it of a point force or a held point, and is
  /// over twice as near to that as to any tip or toe.
  bool is_indented(const MappedCell &cell) const;

private:
  std::vector<AdaptiveMesh::Singularity> discs_;
  BoxTree points_;
  std::vector<Point> loaded_points_;
  /// Twice the area over the perimeter.
  double thickness_ = 0;
  MPI_Comm communicator_;
};

} // namespace weldtip
