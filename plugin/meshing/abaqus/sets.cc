#include "common/text.h"
#include "meshing/abaqus/outline.h"
#include "meshing/abaqus/reading.h"

#include <fmt/core.h>

namespace weldtip::abaqus {
namespace {

using Kind = Reading::Kind;
using Repeats = Reading::Repeats;

std::vector<Id> range_of(const Line &line, Kind kind, const Scope &scope, bool in_file_order,
                         Reading &reading) {
  if (line.fields.size() < 2 || line.id(1) < line.id(0))
    line.place.fail("GENERATE needs a first and a last number, ascending. Mend the line.");
  const Id step = line.integer(2, 0) == 0 ? 1 : line.id(2);
  std::vector<Id> members;
  const auto add_known = [&](const auto &known, Id offset) {
    const Id first = offset + line.id(0);
    const Id last = offset + line.id(1);
    for (auto next = known.lower_bound(first); next != known.end() && next->first <= last; ++next) {
      reading.spend(1, line.place);
      if ((next->first - first) % step == 0)
        members.push_back(next->first);
    }
  };
  // Looking each number up is quicker than a walk through the mesh, unless the range is vast.
  if (const Id count = (line.id(1) - line.id(0)) / step + 1;
      count <= (in_file_order || step > 1 ? 100000 : 0)) {
    reading.spend(count, line.place);
    for (Id i = 0, first = line.id(0); i < count; ++i)
      members.push_back(reading.number(kind, scope, first + i * step));
  } else if (const Id offset = reading.number(kind, scope, line.id(0)) - line.id(0);
             kind == Kind::node)
    add_known(reading.deck.mesh.nodes, offset);
  else
    add_known(reading.elements, offset);
  return members;
}

void add_sides(const Line &line, const Scope &scope, const Outline &outline,
               Reading::Surface &surface, Reading &reading) {
  const std::string face = line.name(1);
  const bool is_numbered =
      face.size() == 2 && (face[0] == 's' || face[0] == 'e') && face[1] >= '1' && face[1] <= '6';
  const bool is_flat = face == "spos" || face == "sneg" || face == "sp" || face == "sn";
  const Reading::Set *const set = reading.find_set(Kind::element, scope, line.name(0));
  for (const Id id :
       reading.members(Kind::element, scope, line.name(0), line.place, Repeats::as_in_solver)) {
    reading.spend(4, line.place);
    const auto element = reading.deck.mesh.elements.find(id);
    const bool exists = reading.elements.count(id) > 0;
    if (!exists && set != nullptr && set->has_range)
      continue;
    const auto side =
        is_numbered ? side_numbered(reading, id, face[1] - '0', face[0] == 'e') : std::nullopt;
    if (side) {
      if (!surface.sides.insert({id, *side}).second && !reading.is_for_abaqus)
        surface.repeated_sides.emplace_back(id, *side);
    } else if (element != reading.deck.mesh.elements.end() && (face.empty() || face == "edge")) {
      // With no side named, the free ones are meant.
      const std::vector<Id> &corners = element->second.corners;
      for (std::size_t i = 0; i < corners.size(); ++i)
        if (outline.find(corners[i], corners[(i + 1) % corners.size()]) != nullptr)
          surface.sides.insert({id, i});
    } else if (exists && (element == reading.deck.mesh.elements.end() || is_flat || face == "s1" ||
                          face == "s2"))
      surface.has_more = true;
    else
      line.place.fail(fmt::format("There is no element {} with a side '{:.20}'. Mend the surface.",
                                  reading.deck.name_of(id), printable(face)));
  }
}

void read_surface(const Block &block, const Scope &scope, const Outline &outline,
                  Reading &reading) {
  Reading::Surface &surface = reading.surfaces[scope.prefix + block.name("name")];
  const std::string type =
      block.choice("type", {"element", "node", "segments", "cylinder", "revolution"});
  if (type != "element" && type != "node") {
    surface.has_more = true;
    reading.leave_out("the rigid *SURFACE", block.place);
    return;
  }
  block.choice("combine", {"union"});
  block.for_each_line([&](const Line &line) {
    if (line.fields.empty())
      return;
    if (block.has("combine"))
      for (const std::string &field : line.fields) {
        const Reading::Surface other = reading.surface(scope, label(field), line.place);
        surface.sides.insert(other.sides.begin(), other.sides.end());
        surface.nodes.insert(other.nodes.begin(), other.nodes.end());
        surface.has_more = surface.has_more || other.has_more;
      }
    else if (type == "element")
      add_sides(line, scope, outline, surface, reading);
    else
      for (const Id node : reading.members(Kind::node, scope, line.name(0), line.place))
        if (reading.deck.mesh.nodes.count(node) > 0)
          surface.nodes.insert(node);
  });
}

} // namespace

void read_set(const Block &block, const Scope &scope, bool in_file_order, Reading &reading) {
  const Kind kind = block.is("nset") ? Kind::node : Kind::element;
  const std::string name = scope.prefix + block.required_name(block.keyword->name);
  const Scope *within = &scope;
  if (block.has("instance")) {
    const auto instance = reading.scopes_of_instances.find(block.name("instance"));
    if (instance == reading.scopes_of_instances.end())
      block.place.fail(fmt::format("There is no instance '{:.40}'. Define it.",
                                   printable(block.name("instance"))));
    within = &reading.scopes[instance->second];
  }

  std::vector<Id> added;
  bool has_range = block.has("generate");
  const auto add = [&](const std::vector<Id> &more) {
    added.insert(added.end(), more.begin(), more.end());
  };
  if (kind == Kind::node && !block.name("elset").empty()) {
    // A node that several of the elements share is listed once.
    std::set<Id> seen;
    for (const Id id : reading.members(Kind::element, *within, block.name("elset"), block.place))
      if (const auto element = reading.elements.find(id); element != reading.elements.end())
        for (const Id node : element->second.nodes)
          if (seen.insert(node).second)
            added.push_back(node);
  }
  block.for_each_line([&](const Line &line) {
    if (block.has("generate") && !line.fields.empty())
      return add(range_of(line, kind, *within, in_file_order, reading));
    for (const std::string &field : line.fields) {
      if (field.empty() || field == "0")
        continue;
      // Numbers with only blanks between them must not be read as one.
      const bool is_numbers = field.find_first_not_of("0123456789 \t") == std::string::npos;
      const std::string member = is_numbers ? field : label(field);
      const Reading::Set *const other = reading.find_set(kind, *within, member);
      has_range = has_range || (other != nullptr && other->has_range);
      add(reading.members(kind, *within, member, line.place, Repeats::as_in_solver));
    }
  });
  reading.add_to_set(kind, scope, block, block.keyword->name, added);
  Reading::Set &set = reading.sets(kind)[name];
  set.has_range = set.has_range || has_range;
  set.is_unsorted = block.has("unsorted");
}

void read_surfaces(Reading &reading) {
  std::optional<Outline> outline;
  for (const Scope &scope : reading.scopes)
    for (const Block *block : scope.blocks)
      if (block->is("surface")) {
        if (!outline)
          outline.emplace(reading.deck);
        read_surface(*block, scope, *outline, reading);
      }
}

} // namespace weldtip::abaqus
