#pragma once

#include <weldtip/mesh.h>

#include <set>

namespace weldtip {

/// Numbers the combinations of names that boundary edges have: deal.II gives a face one number.
class BoundaryNames {
public:
  explicit BoundaryNames(const Mesh &mesh) {
    std::map<Mesh::Edge, std::set<std::string>> names_of_edges;
    for (const auto &[name, edges] : mesh.boundaries)
      for (const Mesh::Edge &edge : edges)
        names_of_edges[sorted(edge)].insert(name);
    std::map<std::set<std::string>, unsigned> known;
    for (const auto &[edge, names] : names_of_edges) {
      const auto [found, is_new] = known.emplace(names, names_.size());
      if (is_new)
        names_.push_back(names);
      numbers_[edge] = found->second;
    }
  }

  unsigned number(const Mesh::Edge &edge) const {
    const auto found = numbers_.find(sorted(edge));
    return found == numbers_.end() ? 0 : found->second;
  }

  bool has_name(unsigned number, const std::string &name) const {
    return names_[number].count(name) > 0;
  }

private:
  static Mesh::Edge sorted(const Mesh::Edge &edge) {
    return edge[0] < edge[1] ? edge : Mesh::Edge{edge[1], edge[0]};
  }

  std::map<Mesh::Edge, unsigned> numbers_;
  std::vector<std::set<std::string>> names_{{}};
};

} // namespace weldtip
