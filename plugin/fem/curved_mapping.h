#pragma once

#include "fem/exact_shape.h"

#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/mapping_q.h>

namespace weldtip {

/// The isoparametric interpolation of the exact shape.
class CurvedMapping : public dealii::MappingQ<2> {
public:
  CurvedMapping(const ExactShape &shape, unsigned degree)
      : dealii::MappingQ<2>(degree), shape_(shape),
        nodes_(dealii::FE_Q<2>(degree).get_unit_support_points()) {}

  std::unique_ptr<dealii::Mapping<2>> clone() const override {
    return std::make_unique<CurvedMapping>(*this);
  }

protected:
  std::vector<dealii::Point<2>>
  compute_mapping_support_points(const ExactShape::Cell &cell) const override {
    const Patch patch = shape_.patch(cell);
    std::vector<dealii::Point<2>> points = nodes_;
    for (dealii::Point<2> &point : points) {
      const Point image = patch.point({point[0], point[1]});
      point = {image.x, image.y};
    }
    return points;
  }

private:
  const ExactShape &shape_;
  std::vector<dealii::Point<2>> nodes_;
};

} // namespace weldtip
