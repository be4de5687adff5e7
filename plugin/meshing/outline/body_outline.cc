#include "meshing/outline/body_outline.h"

#include "common/box_tree.h"
#include "meshing/outline/merge_edges.h"
#include "model/cell_materials.h"
#include "model/held_points.h"
#include "model/outline.h"
#include "model/restraint.h"

#include <algorithm>

namespace weldtip {
namespace {

template <class Conditions> bool acts_on(const Conditions &conditions, const OutlinePiece &piece) {
  return std::any_of(conditions.begin(), conditions.end(),
                     [&](const auto &one) { return piece.names.count(one.boundary) > 0; });
}

/// Follows the edges of a model's mesh.
class Tracer {
public:
  using Edge = Mesh::Edge;

  Tracer(const Model &model, BodyOutline &outline)
      : model_(model), mesh_(model.mesh), outline_(outline), owners_(mesh_.cells_of_edges()) {
    find_zones();
    add_names(model.supports);
    add_names(model.tractions);
    add_names(model.pressures);
    add_names(model.symmetries);
    add_names(model.toes);
    const BoxTree tree(mesh_.vertices);
    for (const Point anchor : outline.anchors())
      for (const std::size_t vertex : tree.overlapping(Box::around(anchor, 1e-11 * outline.size)))
        stops_.insert(static_cast<unsigned>(vertex));
  }

  void trace_loops() {
    std::map<unsigned, unsigned> after;
    for (const Edge &edge : mesh_.boundary_edges())
      after[edge[0]] = edge[1];
    while (!after.empty()) {
      std::vector<Edge> edges;
      for (auto link = after.begin(); link != after.end(); link = after.find(edges.back()[1])) {
        edges.push_back({link->first, link->second});
        after.erase(link);
      }
      outline_.loops.push_back(merged_loop(edges));
      for (const Edge &edge : edges)
        stops_.insert(edge[0]);
    }
  }

  /// After the loops, at whose vertices the borders end.
  void trace_borders() {
    std::multimap<unsigned, unsigned> after;
    std::map<unsigned, int> uses;
    for (const auto &[edge, cell] : owners_)
      if (const auto other = owners_.find({edge[1], edge[0]});
          other != owners_.end() && zones_[cell] < zones_[other->second]) {
        after.emplace(edge[0], edge[1]);
        ++uses[edge[0]], ++uses[edge[1]];
      }
    for (const auto &[vertex, count] : uses)
      if (count != 2)
        stops_.insert(vertex);
    while (!after.empty()) {
      auto link = std::find_if(after.begin(), after.end(),
                               [&](const auto &edge) { return stops_.count(edge.first) > 0; });
      if (link == after.end())
        link = after.begin();
      const Edge first{link->first, link->second};
      std::vector<Arc> arcs;
      while (link != after.end()) {
        const unsigned end = link->second;
        arcs.push_back(mesh_.arc({link->first, end}));
        after.erase(link);
        link = stops_.count(end) > 0 ? after.end() : after.find(end);
      }
      for (const Arc &arc : merge_edges(arcs, outline_.size))
        outline_.borders.push_back({arc, zone_of(first), zone_of({first[1], first[0]})});
    }
  }

private:
  /// Regions that are alike are one zone, which takes the names of its first cell.
  void find_zones() {
    // The base is a material that no region has, as the subsection "Material" is not known here.
    Material base;
    base.youngs_modulus = 0;
    zones_ = CellMaterials(model_, model_.material.value_or(base)).of_cells;
    std::map<unsigned, unsigned> first_cells;
    for (unsigned cell = 0; cell < zones_.size(); ++cell)
      first_cells.emplace(zones_[cell], cell);
    outline_.zones.resize(first_cells.rbegin()->first + 1);
    for (const auto &[name, cells] : mesh_.regions)
      if (model_.materials.count(name) + model_.thicknesses.count(name) > 0)
        for (const unsigned cell : cells)
          if (first_cells[zones_[cell]] == cell)
            outline_.zones[zones_[cell]].insert(name);
  }

  template <class Conditions> void add_names(const Conditions &conditions) {
    for (const auto &condition : conditions)
      for (const Edge &edge : mesh_.boundaries.at(condition.boundary))
        names_[edge].insert(condition.boundary);
  }

  std::size_t zone_of(const Edge &edge) const { return zones_[owners_.at(edge)]; }

  /// How many tips have this edge exactly behind them. Merging must not turn such a face.
  long tips_ahead(const Edge &edge) const {
    return std::count_if(model_.tips.begin(), model_.tips.end(), [&](const CrackTip &tip) {
      const Frame frame(tip.position, tip.direction);
      const Point from = frame.local_point(mesh_.vertices[edge[0]]);
      const Point to = frame.local_point(mesh_.vertices[edge[1]]);
      return std::max({from.x, to.x, std::abs(from.y), std::abs(to.y)}) <= 1e-10 * outline_.size;
    });
  }

  bool must_part(const Edge &before, const Edge &edge) {
    return stops_.count(edge[0]) > 0 || names_[before] != names_[edge] ||
           zone_of(before) != zone_of(edge) ||
           (!is_straight(before, edge) && tips_ahead(before) != tips_ahead(edge));
  }

  /// Two edges in one line have the same tips ahead, unless one is at their joint, which is a stop.
  bool is_straight(const Edge &before, const Edge &edge) const {
    const Vector in = mesh_.vertices[before[1]] - mesh_.vertices[before[0]];
    const Vector out = mesh_.vertices[edge[1]] - mesh_.vertices[edge[0]];
    return cross(in, out) == 0 && dot(in, out) > 0;
  }

  Chain merged_loop(std::vector<Edge> edges) {
    // The loop starts where a piece does: at its sharpest corner, if nothing else parts it.
    std::vector<double> sharpness;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Edge &before = edges[(i + edges.size() - 1) % edges.size()];
      const Arc in = mesh_.arc(before);
      const Arc out = mesh_.arc(edges[i]);
      sharpness.push_back(must_part(before, edges[i])
                              ? 2 * pi
                              : std::abs(turn_between(in.tangent(1), out.tangent(0))) +
                                    ((in.turn == 0) != (out.turn == 0) ? 0.1 : 0));
    }
    std::rotate(edges.begin(),
                edges.begin() +
                    (std::max_element(sharpness.begin(), sharpness.end()) - sharpness.begin()),
                edges.end());

    Chain loop;
    std::vector<Arc> arcs;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      arcs.push_back(mesh_.arc(edges[i]));
      if (i + 1 < edges.size() && !must_part(edges[i], edges[i + 1]))
        continue;
      for (const Arc &arc : merge_edges(arcs, outline_.size))
        loop.push_back({arc, names_[edges[i]], zone_of(edges[i])});
      arcs.clear();
    }
    return loop;
  }

  const Model &model_;
  const Mesh &mesh_;
  BodyOutline &outline_;
  std::map<Edge, unsigned> owners_;
  std::vector<unsigned> zones_;
  std::map<Edge, std::set<std::string>> names_;
  /// The vertices that no piece may run through.
  std::set<unsigned> stops_;
};

} // namespace

bool BodyOutline::is_on_plane(const OutlinePiece &piece) const {
  return acts_on(conditions.symmetries, piece);
}

bool BodyOutline::is_held(const OutlinePiece &piece) const {
  return acts_on(conditions.supports, piece);
}

bool BodyOutline::has_traction(const OutlinePiece &piece) const {
  return acts_on(conditions.tractions, piece);
}

std::vector<Point> BodyOutline::anchors() const {
  std::vector<Point> points;
  const auto add = [&](const auto &things) {
    for (const auto &thing : things)
      points.push_back(thing.position);
  };
  add(conditions.tips);
  add(conditions.pins);
  add(conditions.point_forces);
  return points;
}

std::optional<Point> find_cramped_grip(const Mesh &mesh, const std::vector<Pin> &pins) {
  for (const Pin &pin : pins)
    if (pin.radius > 0)
      for (const VertexCells::Corner &corner :
           VertexCells::at(mesh, pin.position, pin.inward, "pin").corners)
        if (std::min(corner.lengths[0], corner.lengths[1]) < 4.5 * pin.radius)
          return pin.position;
  return {};
}

BodyOutline outline_of(const Model &model) {
  BodyOutline outline;
  outline.conditions = model;
  outline.conditions.mesh = {};
  outline.conditions.mesh_with_crack = {};
  outline.size = model.mesh.size();
  // Where equilibrium alone gives the grips their forces, their size changes no stress.
  if (std::any_of(model.pins.begin(), model.pins.end(),
                  [](const Pin &pin) { return pin.radius > 0; }) &&
      redundant_pins(model).empty())
    for (Pin &pin : outline.conditions.pins)
      pin.radius = 0;
  outline.cramped_grip = find_cramped_grip(model.mesh, outline.conditions.pins);
  Tracer tracer(model, outline);
  tracer.trace_loops();
  tracer.trace_borders();
  return outline;
}

} // namespace weldtip
