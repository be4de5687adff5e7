#include "meshing/gmsh_session.h"

#include "input/limits.h"

#include <weldtip/errors.h>

#include <gmsh.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Calls `take` with the number and nodes of each element of an entity, or of all if `tag` is -1.
void for_each_element(int dimension, int tag,
                      const std::function<void(RawMesh::Id, RawMesh::Element)> &take) {
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> ids;
  std::vector<std::vector<std::size_t>> nodes;
  gmsh::model::mesh::getElements(types, ids, nodes, dimension, tag);
  for (std::size_t t = 0; t < types.size(); ++t) {
    std::string name;
    int own_dimension = 0;
    int order = 0;
    int count = 0;
    int corners = 0;
    std::vector<double> coordinates;
    gmsh::model::mesh::getElementProperties(types[t], name, own_dimension, order, count,
                                            coordinates, corners);
    if (order > 2 || corners > 4)
      throw InputError("The mesh has elements of the kind '" + name +
                       "'. Use triangles or quadrilaterals of first or second order.");
    auto next = nodes[t].begin();
    for (const std::size_t id : ids[t]) {
      const int middles = order == 2 && dimension == 2 ? corners : 0;
      take(id, {{next, next + corners}, {next + corners, next + corners + middles}});
      next += count;
    }
  }
}

} // namespace

GmshSession::GmshSession() {
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("General.NumThreads", 1);
  // An exception would end the program from within Gmsh's parallel regions: errors are read from
  // its log.
  gmsh::option::setNumber("General.AbortOnError", 1);
}

GmshSession::~GmshSession() { gmsh::finalize(); }

void GmshSession::run(const std::string &task, const std::function<void()> &calls) {
  std::string error;
  gmsh::logger::start();
  try {
    calls();
  } catch (const std::string &text) {
    error = text;
  } catch (const std::exception &exception) {
    error = exception.what();
  }
  std::vector<std::string> log;
  gmsh::logger::get(log);
  gmsh::logger::stop();
  const std::string mark = "Error: ";
  const auto first = std::find_if(
      log.begin(), log.end(), [&](const std::string &line) { return line.rfind(mark, 0) == 0; });
  if (first != log.end())
    error = first->substr(mark.size());
  if (!error.empty())
    throw InputError("Gmsh cannot " + task + ": " + error + ".");
}

RawMesh GmshSession::extract_mesh() {
  RawMesh raw;
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, 3);
  if (!types.empty())
    throw InputError("The mesh is three-dimensional. Mesh a section in the x-y plane.");

  std::vector<std::size_t> ids;
  std::vector<double> coordinates;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(ids, coordinates, unused, -1, -1, false, false);
  for (std::size_t i = 0; i < ids.size(); ++i)
    raw.nodes[ids[i]] = {coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]};
  for_each_element(2, -1, [&](RawMesh::Id id, RawMesh::Element element) {
    raw.elements[id] = std::move(element);
    if (raw.elements.size() > most_coarse_cells)
      throw InputError(too_many_cells());
  });

  gmsh::vectorpair groups;
  gmsh::model::getPhysicalGroups(groups);
  for (const std::pair<int, int> &group : groups) {
    const int dimension = group.first;
    std::string name;
    gmsh::model::getPhysicalName(dimension, group.second, name);
    if (name.empty())
      name = (dimension == 0 ? "point " : "") + std::to_string(group.second);
    std::vector<int> entities;
    gmsh::model::getEntitiesForPhysicalGroup(dimension, group.second, entities);
    for (const int entity : entities)
      for_each_element(dimension, entity, [&](RawMesh::Id id, const RawMesh::Element &element) {
        if (dimension == 0)
          raw.point_sets[name].insert(element.corners[0]);
        else if (dimension == 1)
          raw.edge_sets[name].push_back({element.corners[0], element.corners[1]});
        else
          raw.element_sets[name].insert(id);
      });
  }
  return raw;
}

} // namespace weldtip
