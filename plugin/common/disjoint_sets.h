#pragma once

#include <boost/pending/disjoint_sets.hpp>

namespace weldtip {

/// Groups the numbers from zero up to a count.
class DisjointSets {
public:
  explicit DisjointSets(std::size_t count) : sets_(count) {}

  void join(std::size_t a, std::size_t b) { sets_.union_set(a, b); }
  /// The same number for all members of a group.
  std::size_t find(std::size_t member) { return sets_.find_set(member); }

private:
  boost::disjoint_sets_with_storage<> sets_;
};

} // namespace weldtip
