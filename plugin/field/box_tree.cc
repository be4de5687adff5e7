#include "field/box_tree.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace weldtip {
namespace {

namespace geometry = boost::geometry;
using TreeBox = geometry::model::box<geometry::model::point<double, 2, geometry::cs::cartesian>>;
using Leaf = std::pair<TreeBox, std::size_t>;

TreeBox convert(const Box &box) { return {{box.lower.x, box.lower.y}, {box.upper.x, box.upper.y}}; }

} // namespace

struct BoxTree::Tree {
  geometry::index::rtree<Leaf, geometry::index::linear<16>> index;
};

BoxTree::BoxTree(const std::vector<Box> &boxes) {
  std::vector<Leaf> leaves;
  leaves.reserve(boxes.size());
  for (const Box &box : boxes)
    leaves.emplace_back(convert(box), leaves.size());
  tree_ = std::make_shared<const Tree>(Tree{{leaves.begin(), leaves.end()}});
}

std::vector<std::size_t> BoxTree::overlapping(const Box &box) const {
  std::vector<std::size_t> found;
  tree_->index.query(geometry::index::intersects(convert(box)),
                     boost::make_function_output_iterator(
                         [&found](const Leaf &leaf) { found.push_back(leaf.second); }));
  std::sort(found.begin(), found.end());
  return found;
}

} // namespace weldtip
