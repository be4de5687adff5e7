#include "fem/general/strain_limit.h"

#include "common/collectives.h"

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

std::vector<Point> positions_of(const std::vector<AdaptiveMesh::Singularity> &singularities) {
  std::vector<Point> positions;
  positions.reserve(singularities.size());
  for (const AdaptiveMesh::Singularity &point : singularities)
    positions.push_back(point.position);
  return positions;
}

/// The distance to the nearest vertex of the boundary that is not behind a tip.
double room_ahead(const Mesh &mesh, const CrackTip &tip) {
  double least = mesh.size();
  for (const Mesh::Edge &edge : mesh.boundary_edges())
    if (const Vector offset = mesh.vertices[edge[0]] - tip.position; dot(offset, tip.direction) > 0)
      least = std::min(least, norm(offset));
  return least;
}

} // namespace

StrainLimit::StrainLimit(const Model &model,
                         const std::vector<AdaptiveMesh::Singularity> &singularities,
                         MPI_Comm communicator)
    : points_(positions_of(singularities)), communicator_(communicator) {
  std::copy_if(singularities.begin(), singularities.end(), std::back_inserter(discs_),
               [](const AdaptiveMesh::Singularity &point) { return point.is_read; });
  for (const PointForce &force : model.point_forces)
    loaded_points_.push_back(force.position);
  for (const Pin &pin : model.pins)
    loaded_points_.push_back(pin.position);
  const Mesh &mesh = model.mesh;
  double perimeter = 0;
  for (const Mesh::Edge &edge : mesh.boundary_edges()) {
    const Arc arc = mesh.arc(edge);
    const std::vector<Point> line = arc.polyline();
    for (std::size_t i = 1; i < line.size(); ++i)
      thickness_ += cross(line[i - 1] - mesh.vertices[0], line[i] - line[i - 1]);
    perimeter += arc.length();
  }
  thickness_ /= perimeter;

  // A kink close behind a tip makes its disc tiny, but leaves it the whole ligament.
  for (AdaptiveMesh::Singularity &disc : discs_)
    for (const CrackTip &tip : model.tips)
      if (disc.length < thickness_ / 10 && norm(tip.position - disc.position) < 1e-3 * disc.length)
        disc.length = std::max(disc.length, std::min(thickness_ / 10, room_ahead(mesh, tip)));
}

bool StrainLimit::is_singular(const MappedCell &cell) const {
  const Point first = cell.samples.front().position;
  const Point last = cell.samples.back().position;
  const double room = thickness_ / 10 - norm(last - first) / 2;
  return room > 0 && !points_.overlapping(Box::around(0.5 * (first + last), room)).empty();
}

bool StrainLimit::is_indented(const MappedCell &cell) const {
  const Point first = cell.samples.front().position;
  const Point last = cell.samples.back().position;
  const Point centre = 0.5 * (first + last);
  double distance = std::numeric_limits<double>::infinity();
  for (const Point point : loaded_points_)
    distance = std::min(distance, norm(point - centre));
  return distance < thickness_ / 20 + norm(last - first) &&
         std::all_of(discs_.begin(), discs_.end(), [&](const AdaptiveMesh::Singularity &disc) {
           return norm(disc.position - centre) > 2 * distance;
         });
}

std::optional<Point> StrainLimit::passed_at(const std::vector<SolidCell> &cells) const {
  // The strained area within each disc and in all.
  std::vector<double> areas(discs_.size() + 1);
  std::vector<double> peak(3);
  for (const SolidCell &cell : cells)
    for (std::size_t q = 0; q < cell.points().size(); ++q) {
      const MappedCell::Sample &sample = cell.mapped().samples[q];
      const double strain = cell.points()[q].strain_size();
      if (strain < largest_strain)
        continue;
      areas.back() += sample.area;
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
  if (areas.back() <= thickness_ * thickness_ / 16)
    return {};
  const std::vector<double> peaks = all_gather(std::move(peak), communicator_);
  std::size_t highest = 0;
  for (std::size_t i = 0; i < peaks.size(); i += 3)
    if (peaks[i] > peaks[highest])
      highest = i;
  return Point{peaks[highest + 1], peaks[highest + 2]};
}

} // namespace weldtip
