#pragma once

#include "geometry/cell_map.h"

#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/tria.h>

namespace weldtip {

/// The exact place of every cell, from the coarse cell that it was split from.
class ExactShape {
public:
  using Cell = dealii::Triangulation<2>::cell_iterator;

  /// Call it once the coarse triangulation is made.
  void initialize(const Mesh &mesh, const dealii::Triangulation<2> &triangulation);

  bool is_curved(const Cell &cell) const;
  /// The images of points of the cell's unit square.
  std::vector<dealii::Point<2>> points(Cell cell, std::vector<dealii::Point<2>> references) const;
  /// deal.II puts new vertices on straight lines. This moves those of curved cells into place.
  void place_vertices(dealii::Triangulation<2> &triangulation) const;

private:
  std::vector<CellMap> maps_;
  bool has_curves_ = false;
};

/// The isoparametric interpolation of the exact shape, which improves with the degree as the
/// displacement does.
class CurvedMapping : public dealii::MappingQ<2> {
public:
  /// `shape` must outlive it.
  CurvedMapping(const ExactShape &shape, unsigned degree);

  std::unique_ptr<dealii::Mapping<2>> clone() const override;

protected:
  std::vector<dealii::Point<2>>
  compute_mapping_support_points(const ExactShape::Cell &cell) const override;

private:
  const ExactShape &shape_;
  std::vector<dealii::Point<2>> nodes_;
};

} // namespace weldtip
