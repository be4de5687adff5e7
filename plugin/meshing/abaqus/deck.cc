#include "meshing/abaqus/deck.h"

#include "common/text.h"
#include "meshing/abaqus/reading.h"
#include "meshing/mesh_readers.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip::abaqus {
namespace {

void check_parameters(const Block &block, Reading &reading) {
  const Keyword &keyword = *block.keyword;
  const auto is_among = [](const std::string &name, const std::vector<std::string> &names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  for (const auto &[name, value] : block.parameters) {
    if (keyword.parameters.empty() || is_among(name, keyword.parameters) ||
        (name == "offset" && fortran_number(value) == 0.0) || (name == "loadcase" && value == "1"))
      continue;
    const std::string what =
        fmt::format("the parameter '{:.40}' of {}", printable(name), block.written);
    if (!is_among(name, keyword.barred))
      reading.warn(
          what, fmt::format("{} ({}) is not known, and is not read.", what, block.place.brief()));
    else if (keyword.role == Role::mesh || block.is("tie") || block.is("mpc"))
      block.place.fail(fmt::format("Weldtip does not read {}, and the mesh would be wrong without "
                                   "it. Write out one connected mesh.",
                                   what));
    else
      reading.leave_out(what, block.place);
  }
}

/// Names whatever no later stage will read.
void check_keywords(const Source &source, Reading &reading) {
  std::set<std::string> seen;
  std::vector<std::string> unread;
  for (const Block &block : source.blocks) {
    const Role role = block.keyword->role;
    if (block.keyword->name.empty())
      reading.leave_out("the unknown keyword " + block.written, block.place);
    else if (reading.is_run && (block.is("contact") || block.is("contactpair")))
      block.place.fail(fmt::format(
          "Weldtip cannot follow {}, and the results would be wrong without it. If it is between "
          "the faces of a crack, remove it and set Contact/Crack faces = frictionless in the "
          "parameter file. No other surfaces can touch.",
          block.written));
    else if (reading.is_run && role == Role::omitted)
      reading.leave_out(block.written, block.place);
    else if (reading.is_run ? role != Role::mesh : role == Role::property)
      check_parameters(block, reading);
    else if (role != Role::mesh && role != Role::harmless && role != Role::detail &&
             seen.insert(block.keyword->name).second)
      unread.push_back(fmt::format("{} ({})", block.written, block.place.brief()));
  }
  if (!unread.empty())
    reading.warn("unread", fmt::format("only its mesh is read, not its {}. Supports, loads and "
                                       "materials come from the parameter file, unless you set Run "
                                       "deck = true.",
                                       join(unread, ", ")));
}

/// A deck has no end mark, but one that ends within its mesh has lost some of it.
void check_is_whole(const Source &source, const Reading &reading) {
  const RawMesh &mesh = reading.deck.mesh;
  if (mesh.elements.empty())
    throw InputError(trim("The file has no plane elements. It may be truncated: save it again. " +
                          join(mesh.warnings, " ")));
  if (!source.blocks.back().is("element"))
    return;
  std::set<Id> used;
  for (const auto &[id, element] : reading.elements)
    used.insert(element.nodes.begin(), element.nodes.end());
  if (used.size() < mesh.nodes.size())
    source.blocks.back().place.fail("The file ends with nodes that no element uses. It may be "
                                    "truncated: save it again, or remove those nodes.");
}

} // namespace

Deck read_deck(const std::filesystem::path &file, std::optional<long> step) {
  const Source source(file);
  Reading reading(source, step.has_value());
  for (const Block &block : source.blocks)
    if (block.keyword->role == Role::refused)
      block.place.fail(fmt::format("{} is not read, and the mesh would be wrong without it. Write "
                                   "out one connected mesh, in plain coordinates.",
                                   block.written));
    else if (block.keyword->role == Role::mesh)
      check_parameters(block, reading);
  // Elements of the wrong kind are the first thing that a user needs to hear of.
  read_assembly(source, reading);
  check_keywords(source, reading);
  check_is_whole(source, reading);
  read_surfaces(reading);
  read_sections(reading);
  if (step)
    read_transforms(reading);
  read_constraints(reading);
  if (step) {
    read_couplings(reading);
    read_steps(reading, *step);
    read_materials(reading);
  }
  name_sets(reading);
  return std::move(reading.deck);
}

} // namespace weldtip::abaqus

namespace weldtip {

RawMesh read_abaqus_mesh(const std::filesystem::path &file) { return abaqus::read_deck(file).mesh; }

} // namespace weldtip
