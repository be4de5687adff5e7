#include "fem/general/strain_limit.h"

#include "common/collectives.h"

#include <algorithm>

namespace weldtip {

StrainLimit::StrainLimit(const Mesh &mesh,
                         const std::vector<AdaptiveMesh::Singularity> &singularities,
                         MPI_Comm communicator)
    : communicator_(communicator) {
  std::copy_if(singularities.begin(), singularities.end(), std::back_inserter(discs_),
               [](const AdaptiveMesh::Singularity &point) { return point.is_read; });
  for (const Mesh::Edge &edge : mesh.boundary_edges())
    perimeter_ += mesh.arc(edge).length();
}

std::optional<Point> StrainLimit::passed_at(const std::vector<SolidCell> &cells) const {
  // The strained area within each disc and in all, and then the body's area.
  std::vector<double> areas(discs_.size() + 2);
  std::vector<double> peak(3);
  for (const SolidCell &cell : cells)
    for (std::size_t q = 0; q < cell.points().size(); ++q) {
      const MappedCell::Sample &sample = cell.mapped().samples[q];
      areas.back() += sample.area;
      const double strain = cell.points()[q].strain_size();
      if (strain < largest_strain)
        continue;
      areas[discs_.size()] += sample.area;
      for (std::size_t i = 0; i < discs_.size(); ++i)
        if (norm(sample.position - discs_[i].position) < discs_[i].length)
          areas[i] += sample.area;
      if (strain > peak[0])
        peak = {strain, sample.position.x, sample.position.y};
    }
  all_reduce(areas, MPI_SUM, communicator_);

  for (std::size_t i = 0; i < discs_.size(); ++i)
    if (areas[i] > pi * discs_[i].length * discs_[i].length / 20)
      return discs_[i].position;
  const double thickness = 2 * areas.back() / perimeter_;
  if (areas[discs_.size()] <= thickness * thickness / 16)
    return {};
  const std::vector<double> peaks = all_gather(std::move(peak), communicator_);
  std::size_t highest = 0;
  for (std::size_t i = 0; i < peaks.size(); i += 3)
    if (peaks[i] > peaks[highest])
      highest = i;
  return Point{peaks[highest + 1], peaks[highest + 2]};
}

} // namespace weldtip
