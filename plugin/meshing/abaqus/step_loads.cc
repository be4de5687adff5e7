#include "meshing/abaqus/step_loads.h"

#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip::abaqus {

void StepLoads::begin_step() {
  ++step_;
  seen_.clear();
}

void StepLoads::remove_distributed_loads() {
  side_loads_.clear();
  other_loads_.clear();
}

void StepLoads::rest_supports() {
  for (auto &[dof, held] : displacements_)
    held.value = 0;
}

bool StepLoads::is_same_as(const StepLoads &other) const {
  const auto values_of = [](const StepLoads &loads) {
    std::map<Dof, double> displacements;
    for (const auto &[dof, held] : loads.displacements_)
      displacements[dof] = held.value;
    std::map<Dof, double> forces;
    for (const auto &[dof, force] : loads.forces_)
      if (force.load.value != 0)
        forces[dof] = force.load.value;
    std::map<SideKey, std::array<double, 3>> stresses;
    for (const auto &[key, side] : loads.side_loads_)
      if (side.load.pressure != 0 || norm(side.load.traction) > 0)
        stresses[key] = {side.load.pressure, side.load.traction.x, side.load.traction.y};
    return std::tuple(displacements, forces, stresses, loads.other_loads_.empty());
  };
  return values_of(*this) == values_of(other);
}

template <class Member>
void StepLoads::warn_of_repeats(std::vector<Member> members, const Line &line) {
  std::sort(members.begin(), members.end());
  if (std::adjacent_find(members.begin(), members.end()) != members.end())
    reading_.warn("repeats in " + line.name(0),
                  fmt::format("'{:.40}' lists some of its members more than once. The load ({}) "
                              "acts on them once for each listing, as it does in CalculiX. If the "
                              "deck is meant for Abaqus, list each member once.",
                              line.name(0), line.place.brief()));
}

void StepLoads::read(const Block &block, const Scope &scope, double factor) {
  remove_earlier(block);
  block.for_each_line([&](const Line &line) {
    if (line.fields.empty())
      return;
    if (block.is("boundary"))
      read_support(line, block, scope, factor);
    else if (block.is("cload"))
      read_force(line, scope, factor);
    else
      read_side_load(line, block, scope, factor);
  });
}

/// OP=NEW counts on the first block of its kind in a step. CalculiX keeps *DLOAD and *DSLOAD in one
/// list, and Abaqus in two.
void StepLoads::remove_earlier(const Block &block) {
  const std::string kind =
      block.is("dsload") && !reading_.is_for_abaqus ? "dload" : block.keyword->name;
  if (!seen_.insert(kind).second || block.choice("op", {"mod", "new"}) != "new" || step_ == 0)
    return;
  if (kind == "boundary")
    displacements_.clear();
  else if (kind == "cload")
    forces_.clear();
  else {
    reading_.spend(side_loads_.size(), block.place);
    for (auto load = side_loads_.begin(); load != side_loads_.end();)
      load = std::get<0>(load->first).rfind(kind, 0) == 0 ? side_loads_.erase(load) : ++load;
    if (kind == "dload")
      other_loads_.clear();
  }
}

void StepLoads::read_support(const Line &line, const Block &block, const Scope &scope,
                             double factor) {
  static const std::map<std::string, std::vector<long>> types{
      {"encastre", {1, 2, 6}}, {"pinned", {1, 2}}, {"xsymm", {1, 6}}, {"ysymm", {2, 6}},
      {"zsymm", {}},           {"xasymm", {2}},    {"yasymm", {1}},   {"zasymm", {1, 2, 6}}};
  const std::string type = line.name(1);
  std::vector<long> dofs;
  Deck::Value held{0, line.place, type == "xsymm" || type == "ysymm"};
  if (types.count(type) > 0)
    dofs = types.at(type);
  else {
    const long first = line.integer(1, 0);
    const long last = line.integer(2, 0) == 0 ? first : line.integer(2, 0);
    if (first < 1 || last < first || last > 30)
      line.place.fail("*BOUNDARY needs a first and a last degree of freedom, ascending, or a type "
                      "such as YSYMM. Mend the line.");
    for (long dof = first; dof <= last; ++dof)
      dofs.push_back(dof);
    held.value = factor * line.number(3);
  }
  const bool is_rate =
      block.choice("type", {"displacement", "velocity", "acceleration"}) != "displacement";
  if ((is_rate && held.value != 0) || ((is_rate || block.has("fixed")) && step_ > 1))
    reading_.leave_out("a *BOUNDARY that depends on the motion before it", line.place);
  if (block.has("fixed"))
    held.value = 0;
  for (const Id node : reading_.nodes(scope, line.name(0), line.place)) {
    reading_.spend(dofs.size(), line.place);
    for (const long dof : dofs)
      displacements_[{node, dof}] = held;
  }
}

void StepLoads::read_force(const Line &line, const Scope &scope, double factor) {
  const long dof = line.integer(1, 0);
  if (dof < 1)
    line.place.fail("*CLOAD needs a degree of freedom after the node. Add it.");
  const double value = factor * line.number(2);
  const std::vector<Id> nodes =
      reading_.nodes(scope, line.name(0), line.place, Reading::Repeats::as_in_solver);
  if (value != 0 && !reading_.is_for_abaqus)
    warn_of_repeats(reading_.members(Reading::Kind::node, scope, line.name(0), line.place,
                                     Reading::Repeats::as_in_solver),
                    line);
  for (const Id node : nodes) {
    InForce<Deck::Value> &force = forces_[{node, dof}];
    force = {{value + (force.step == step_ ? force.load.value : 0), line.place}, step_};
  }
}

Deck::SideLoad StepLoads::side_load(const Line &line, const std::string &kind, double size,
                                    Id element, std::size_t side) const {
  const Deck &deck = reading_.deck;
  const std::vector<Id> &corners = deck.mesh.elements.at(element).corners;
  Deck::SideLoad load{{corners[side], corners[(side + 1) % corners.size()]}, 0, {}, line.place};
  // The loads on a shell's edge are forces per length.
  if (kind == "ednor" || kind == "edld")
    size /= deck.thickness(element);
  if (kind == "p" || kind == "ednor") {
    load.pressure = size;
    return load;
  }
  Vector direction{line.number(3), line.number(4)};
  if (kind == "trshr") {
    const Vector along = deck.position(load.ends[1]) - deck.position(load.ends[0]);
    direction = dot(direction, along) * along;
  }
  if (norm(direction) == 0 || line.number(5) != 0)
    line.place.fail("The traction needs a direction within the plane. Mend it.");
  load.traction = size * normalized(direction);
  return load;
}

void StepLoads::read_side_load(const Line &line, const Block &block, const Scope &scope,
                               double factor) {
  std::string kind = line.name(1);
  long number = 0;
  if (!kind.empty() && kind.back() >= '1' && kind.back() <= '6') {
    number = kind.back() - '0';
    kind.pop_back();
  }
  const bool is_known =
      kind == "p" || kind == "trvec" || kind == "trshr" || kind == "ednor" || kind == "edld";
  bool is_followed = is_known;
  std::vector<std::pair<Id, std::size_t>> sides;
  const bool is_on_elements = block.is("dload") && (number > 0 || parse_number(line.name(0)) ||
                                                    reading_.find_set(Reading::Kind::element, scope,
                                                                      line.name(0)) != nullptr);
  if (is_known && is_on_elements)
    for (const Id id : reading_.members(Reading::Kind::element, scope, line.name(0), line.place,
                                        Reading::Repeats::as_in_solver)) {
      const Reading::Set *const set =
          reading_.find_set(Reading::Kind::element, scope, line.name(0));
      const auto element = reading_.elements.find(id);
      if (element == reading_.elements.end() && set != nullptr && set->has_range)
        continue;
      const auto side = side_numbered(reading_, id, number, true);
      // A shell's pressure acts on its face, whatever number follows the P.
      if (side && (element->second.family == Reading::Family::shell) == (kind[0] == 'e'))
        sides.emplace_back(id, *side);
      else
        is_followed = false;
    }
  else if (is_known) {
    const Reading::Surface &surface = reading_.surface(scope, line.name(0), line.place);
    sides.assign(surface.sides.begin(), surface.sides.end());
    sides.insert(sides.end(), surface.repeated_sides.begin(), surface.repeated_sides.end());
    is_followed = !surface.has_more && surface.nodes.empty();
  }

  // A subroutine gives the size of a load whose kind ends in NU.
  const double size = factor * line.number(2);
  if (!is_followed && (size != 0 || kind.find("nu") != std::string::npos || !line.has(2)))
    other_loads_[{line.name(0), line.name(1)}] = line.place;
  else
    other_loads_.erase({line.name(0), line.name(1)});

  if (size != 0)
    warn_of_repeats(sides, line);
  const std::string list =
      block.is("dsload") && reading_.is_for_abaqus ? "dsload " + line.name(0) : "dload";
  reading_.spend(8 * sides.size(), line.place);
  for (const auto &[element, side] : sides) {
    Deck::SideLoad load = side_load(line, kind, size, element, side);
    InForce<Deck::SideLoad> &earlier = side_loads_[{list, kind, element, side}];
    if (earlier.step == step_) {
      load.pressure += earlier.load.pressure;
      load.traction = load.traction + earlier.load.traction;
    }
    earlier = {load, step_};
  }
}

void StepLoads::finish() {
  for (const auto &[names, place] : other_loads_)
    reading_.leave_out(fmt::format("the load '{:.20}' on '{:.40}', which is no uniform load on "
                                   "edges of the mesh",
                                   names.second, names.first),
                       place);
  Deck &deck = reading_.deck;
  deck.displacements = displacements_;
  for (const auto &[dof, force] : forces_)
    deck.forces[dof] = force.load;
  for (const auto &[key, load] : side_loads_)
    deck.side_loads.push_back(load.load);
}

} // namespace weldtip::abaqus
