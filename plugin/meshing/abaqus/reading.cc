#include "meshing/abaqus/reading.h"

#include "common/text.h"
#include "input/limits.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip::abaqus {

Reading::Reading(const Source &source, bool is_run)
    : is_run(is_run),
      allowance_(std::min(2 * most_coarse_cells + 2 * source.bytes, 60 * most_coarse_cells)) {
  deck.mesh.warnings = source.warnings;
}

void Reading::spend(std::size_t amount, const Place &place) {
  if (amount > allowance_)
    place.fail("The deck asks for too many nodes, elements and members of sets. Use a coarser "
               "mesh, and remove the sets that are not needed.");
  allowance_ -= amount;
}

void Reading::warn(const std::string &kind, const std::string &text) {
  constexpr std::size_t most_warnings = 100;
  if (warned_.size() <= most_warnings && warned_.insert(kind).second)
    deck.mesh.warnings.push_back(warned_.size() > most_warnings
                                     ? "more of it is not read than these warnings name."
                                     : printable(text));
}

void Reading::leave_out(const std::string &what, const Place &place) {
  if (is_run)
    place.fail(fmt::format("Weldtip cannot follow {}, and the results would be wrong without it. "
                           "Remove it, or turn off Run deck and give the supports and loads in the "
                           "parameter file.",
                           printable(what)));
  warn(what, fmt::format("the results are those without {} ({}).", what, place.brief()));
}

std::vector<std::string> Reading::spellings(const Scope &scope, const std::string &name) const {
  if (!scope.prefix.empty())
    return {scope.prefix + name, name};
  std::vector<std::string> found{name};
  if (name.rfind(assembly + ".", 0) == 0)
    found.push_back(name.substr(assembly.size() + 1));
  if (scopes.size() == 2)
    found.push_back(scopes[0].prefix + name);
  return found;
}

Id Reading::number(Kind kind, const Scope &scope, Id written) const {
  const Id own = scope.offset + written;
  const bool exists = (kind == Kind::node ? deck.mesh.nodes.count(own) : elements.count(own)) > 0;
  // The assembly of a single instance may leave out that instance's name.
  return !exists && scope.prefix.empty() && scopes.size() == 2 ? written : own;
}

const Reading::Set *Reading::find_set(Kind kind, const Scope &scope, const std::string &name) {
  for (const std::string &spelling : spellings(scope, name))
    if (const auto found = sets(kind).find(spelling); found != sets(kind).end())
      return &found->second;
  return nullptr;
}

std::vector<Id> Reading::members(Kind kind, const Scope &scope, const std::string &name,
                                 const Place &place, Repeats repeats) {
  spend(1, place);
  if (const Set *const set = find_set(kind, scope, name)) {
    spend(set->members.size(), place);
    std::vector<Id> all = set->members;
    if (!set->is_unsorted) {
      std::sort(all.begin(), all.end());
      if (repeats == Repeats::dropped || is_for_abaqus)
        all.erase(std::unique(all.begin(), all.end()), all.end());
    }
    return all;
  }
  if (parse_number(name))
    return {number(kind, scope, Line{place, {name}}.id(0))};
  for (const std::string &spelling : spellings(scope, name)) {
    const std::size_t dot = spelling.rfind('.');
    const auto instance = scopes_of_instances.find(spelling.substr(0, dot));
    if (dot != std::string::npos && instance != scopes_of_instances.end() &&
        parse_number(spelling.substr(dot + 1)))
      return {scopes[instance->second].offset + Line{place, {spelling.substr(dot + 1)}}.id(0)};
  }
  place.fail(fmt::format("There is no {} set '{:.40}' before this line. Define it first.",
                         kind == Kind::node ? "node" : "element", printable(name)));
}

std::vector<Id> Reading::nodes(const Scope &scope, const std::string &name, const Place &place,
                               Repeats repeats) {
  const Set *const set = find_set(Kind::node, scope, name);
  std::vector<Id> found;
  std::set<Id> seen;
  for (const Id node : members(Kind::node, scope, name, place, repeats))
    if (deck.mesh.nodes.count(node) == 0) {
      if (set == nullptr || !set->has_range)
        place.fail(fmt::format("There is no node {}. Define it.", deck.name_of(node)));
    } else if (seen.insert(node).second || (repeats == Repeats::as_in_solver && !is_for_abaqus))
      found.push_back(joined(node));
  spend(4 * found.size(), place);
  return found;
}

const Reading::Surface &Reading::surface(const Scope &scope, const std::string &name,
                                         const Place &place) {
  for (const std::string &spelling : spellings(scope, name))
    if (const auto found = surfaces.find(spelling); found != surfaces.end()) {
      spend(1 + 4 * (found->second.sides.size() + found->second.repeated_sides.size() +
                     found->second.nodes.size()),
            place);
      return found->second;
    }
  place.fail(fmt::format("There is no surface '{:.40}'. Define it.", printable(name)));
}

void Reading::add_to_set(Kind kind, const Scope &scope, const Block &block,
                         const std::string &parameter, const std::vector<Id> &added) {
  if (block.name(parameter).empty())
    return;
  spend(added.size(), block.place);
  Set &set = sets(kind)[scope.prefix + block.name(parameter)];
  set.members.insert(set.members.end(), added.begin(), added.end());
  set.place = block.place;
}

Id Reading::joined(Id node) const {
  const auto found = merged.find(node);
  return found == merged.end() ? node : found->second;
}

Vector Deck::direction(const Dof &dof) const {
  if (const auto found = axes.find(dof.first); found != axes.end())
    return found->second[dof.second == 1 ? 0 : 1];
  return dof.second == 1 ? Vector{1, 0} : Vector{0, 1};
}

double Deck::thickness(Id element) const {
  const auto found = sections_of_elements.find(element);
  return found == sections_of_elements.end() ? 1 : sections[found->second].thickness;
}

std::string Deck::name_of(Id id) const {
  const std::size_t instance = id / numbers_per_instance;
  return (instance < instances.size() ? printable(instances[instance]) + "." : "") +
         std::to_string(id % numbers_per_instance);
}

} // namespace weldtip::abaqus
