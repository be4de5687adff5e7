#include "fem/general/contact.h"

#include "common/box_tree.h"

#include <algorithm>

namespace weldtip {

Contact::Contact(const DiscreteModel &discrete, const std::vector<FacePair> &pairs,
                 const std::vector<ContactNode> &nodes, double gap, double tolerance)
    : discrete_(discrete), pairs_(pairs), nodes_(nodes), gap_(gap) {
  // The overlap is about 1 / (penalty p^2) of the cells' own deformation, so the error estimates
  // see it. Edges with unlike ends have more nodes than DoFs, and a stiff penalty would lock them.
  const double penalty = std::clamp(1 / tolerance, 1e3, 1e5);
  for (const ContactNode &node : nodes)
    states_.push_back({node.normal, pairs[node.pair].is_matched() ? penalty : penalty / 100});
}

std::vector<MatrixEntry> Contact::couplings(const std::vector<ContactNode> &nodes) {
  std::vector<MatrixEntry> entries;
  for (const ContactNode &node : nodes)
    for (const ContactNode::Part &a : node.parts)
      for (const ContactNode::Part &b : node.parts)
        if (a.unknown > b.unknown)
          entries.push_back({static_cast<unsigned>(a.unknown), static_cast<unsigned>(b.unknown)});
  return entries;
}

void Contact::turn_normals(const std::vector<double> &unknowns) {
  if (nodes_.empty())
    return;
  // Both ends of each pair, before and after.
  std::vector<Point> ends(2 * pairs_.size());
  std::vector<Point> moved(ends.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const ContactNode &node = nodes_[i];
    const std::size_t end = 2 * node.pair + (i > 0 && nodes_[i - 1].pair == node.pair ? 1 : 0);
    ends[end] = moved[end] = node.position;
    for (const ContactNode::Part &part : node.parts)
      moved[end] = moved[end] + unknowns[part.unknown] * part.mean;
  }
  // The cosine and sine of each chord's rotation, summed over the chords that meet at each end.
  const BoxTree tree(ends);
  std::vector<Vector> turns(ends.size());
  for (std::size_t first = 0; first < ends.size(); first += 2) {
    const Vector chord = ends[first + 1] - ends[first];
    const Vector turn = normalized(Frame({}, chord).local_vector(moved[first + 1] - moved[first]));
    for (const std::size_t end : {first, first + 1})
      for (const std::size_t i : tree.overlapping(Box::around(ends[end], 1e-4 * norm(chord))))
        turns[i] = turns[i] + turn;
  }
  for (std::size_t i = 0; i < nodes_.size(); ++i)
    if (const ContactNode &node = nodes_[i]; pairs_[node.pair].other)
      states_[i].normal = Frame({}, (1 - node.along) * normalized(turns[2 * node.pair]) +
                                        node.along * normalized(turns[2 * node.pair + 1]))
                              .global_vector(node.normal);
}

double Contact::separation(std::size_t node, const std::vector<double> &unknowns) const {
  Vector jump;
  for (const ContactNode::Part &part : nodes_[node].parts)
    jump = jump + unknowns[part.unknown] * part.jump;
  return dot(states_[node].normal, jump);
}

double Contact::update(const std::vector<double> &unknowns) {
  double square = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    State &state = states_[i];
    const ContactNode &node = nodes_[i];
    state.opening = gap_ + separation(i, unknowns);
    state.pressure = state.is_spring ? -state.penalty * node.stiffness * state.opening : 0;
    if (state.is_spring == (state.opening < 0))
      continue;
    const double misfit = state.is_spring ? state.pressure / node.stiffness : state.opening;
    square += node.stiffness * node.area * misfit * misfit;
    state.is_spring = !state.is_spring;
  }
  return square;
}

std::vector<Spring> Contact::springs() const {
  std::vector<Spring> springs;
  for (std::size_t i = 0; i < nodes_.size(); ++i)
    if (states_[i].is_spring) {
      Spring &spring = springs.emplace_back(Spring{spring_stiffness(i), {}});
      for (const ContactNode::Part &part : nodes_[i].parts)
        if (const double weight = dot(states_[i].normal, part.jump); weight != 0)
          spring.terms.push_back({part.unknown, weight});
    }
  return springs;
}

void Contact::add_forces(const std::vector<double> &unknowns, std::vector<double> &residual) const {
  for (std::size_t i = 0; i < nodes_.size(); ++i)
    if (states_[i].is_spring) {
      const Vector force =
          (-spring_stiffness(i) * (gap_ + separation(i, unknowns))) * states_[i].normal;
      for (const ContactNode::Part &part : nodes_[i].parts)
        residual[part.unknown] += dot(force, part.jump);
    }
}

double Contact::excess_work(const std::vector<double> &unknowns, const std::vector<double> &step,
                            double share) const {
  double sum = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const double opening = gap_ + separation(i, unknowns);
    const double change = separation(i, step);
    sum +=
        spring_stiffness(i) * change *
        (std::min(opening + share * change, 0.0) - (states_[i].is_spring ? opening + change : 0));
  }
  return sum;
}

ContactPoint Contact::point_at(std::size_t first, double share) const {
  const FacePair &pair = pairs_[nodes_[first].pair];
  const double from = nodes_[first].along;
  const double along = from + share * (nodes_[first + discrete_.element.degree()].along - from);
  const double place = pair.shares[0] + along * (pair.shares[1] - pair.shares[0]);
  const Arc arc = discrete_.model.mesh.arc(pair.edge);
  return {arc.point(place), perpendicular(arc.tangent(place))};
}

// The faces share the node at a tip, so it has no pressure of its own. Face integrals go as r^-1/2
// there, which Gauss's rule in the root of r integrates.
void Contact::add_tip_points(std::size_t first, bool starts_at_tip,
                             std::vector<ContactPoint> &points) const {
  const std::vector<double> &places = discrete_.element.basis().nodes();
  const auto state = [&](std::size_t from_tip) -> const State & {
    return states_[first + (starts_at_tip ? from_tip : places.size() - 1 - from_tip)];
  };
  double length = 0;
  for (std::size_t i = 0; i < places.size(); ++i)
    length += nodes_[first + i].length;
  for (const QuadraturePoint &root : gauss_rule(places.size() + 1)) {
    const double distance = root.position * root.position;
    const std::size_t far =
        std::upper_bound(places.begin(), places.end(), distance) - places.begin();
    const double share = (distance - places[far - 1]) / (places[far] - places[far - 1]);
    ContactPoint &point =
        points.emplace_back(point_at(first, starts_at_tip ? distance : 1 - distance));
    point.length = 2 * root.position * root.weight * length;
    point.pressure = (1 - share) * state(std::max<std::size_t>(far - 1, 1)).pressure +
                     share * state(far).pressure;
    point.opening = (1 - share) * state(far - 1).opening + share * state(far).opening;
  }
}

std::vector<ContactPoint> Contact::points() const {
  const std::vector<double> &places = discrete_.element.basis().nodes();
  std::vector<ContactPoint> points;
  for (std::size_t first = 0; first < nodes_.size(); first += places.size()) {
    const auto is_tip = [&](const ContactNode &node) {
      const std::vector<CrackTip> &tips = discrete_.model.tips;
      return std::any_of(tips.begin(), tips.end(), [&](const CrackTip &tip) {
        return norm(tip.position - node.position) < 0.5 * node.length;
      });
    };
    if (is_tip(nodes_[first]) || is_tip(nodes_[first + places.size() - 1])) {
      add_tip_points(first, is_tip(nodes_[first]), points);
      continue;
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
      // Those at the ends move a little inwards, so that each lies in one cell.
      ContactPoint &point =
          points.emplace_back(point_at(first, std::clamp(places[i], 1e-6, 1 - 1e-6)));
      point.length = nodes_[first + i].length;
      point.pressure = states_[first + i].pressure;
      point.opening = states_[first + i].opening;
    }
  }
  for (ContactPoint &point : points) {
    point.pressure = std::max(point.pressure, 0.0);
    point.opening = point.pressure > 0 ? 0 : std::max(point.opening, 0.0);
  }
  return points;
}

} // namespace weldtip
