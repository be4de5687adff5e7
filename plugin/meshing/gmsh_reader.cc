#include "common/descriptor.h"
#include "common/text.h"
#include "input/text_file.h"
#include "meshing/gmsh_session.h"
#include "meshing/isolated_reader.h"
#include "meshing/mesh_readers.h"

#include <weldtip/errors.h>

#include <gmsh.h>

#include <algorithm>
#include <regex>

#include <fcntl.h>

namespace weldtip {
namespace {

/// Gmsh takes a file that does not start as a mesh for a script, and may read a truncated one in
/// part.
void check_is_whole(const std::string &bytes) {
  if (bytes.rfind("$MeshFormat", 0) != 0)
    throw InputError(
        "The file does not start with $MeshFormat. Save it from Gmsh, in format 2.2 or 4.1.");
  const std::size_t last = bytes.rfind("\n$");
  if (bytes.find("$EndNodes") == std::string::npos ||
      bytes.find("$EndElements") == std::string::npos || last == std::string::npos ||
      bytes.compare(last, 5, "\n$End") != 0)
    throw InputError("The file is truncated: its nodes or elements do not end. Save it again.");
}

RawMesh load_mesh(const std::filesystem::path &file) {
  // Under its own name, Gmsh would also run a script FILE.opt that lies beside it.
  const Descriptor opened(open(file.c_str(), O_RDONLY));
  const std::string alias = "/proc/self/fd/" + std::to_string(opened.number());
  GmshSession session;
  try {
    session.run("read the file", [&] { gmsh::merge(alias); });
  } catch (const InputError &error) {
    throw InputError(replace_all(error.what(), alias, file.string()));
  }
  return session.extract_mesh();
}

RawMesh run_script(const std::filesystem::path &file) {
  const std::vector<std::string> lines = split(read_text_file(file, ""), '\n');
  const std::regex exit_command(R"((^|;)\s*Exit\b)");
  for (std::size_t i = 0; i < lines.size(); ++i)
    if (lines[i].find("Exit") != std::string::npos &&
        std::regex_search(lines[i].substr(0, std::min<std::size_t>(lines[i].find("//"), 1000)),
                          exit_command))
      throw InputError(
          "Line " + std::to_string(i + 1) +
          " has the command Exit, which would end Gmsh before its mesh is read. Remove it.");

  if (!lines.empty() && std::count(lines.back().begin(), lines.back().end(), ';') > 1)
    throw InputError("The last line has no line end, so Gmsh would skip a part of it. Add one.");

  GmshSession session;
  session.run("mesh the script", [&] {
    gmsh::open(file.string());
    gmsh::vectorpair volumes;
    gmsh::model::getEntities(volumes, 3);
    if (!volumes.empty())
      throw InputError("the model is three-dimensional. Draw a section in the x-y plane");
    std::vector<int> types;
    gmsh::model::mesh::getElementTypes(types, 2);
    if (types.empty())
      gmsh::model::mesh::generate(2);
    // The middle nodes carry the curvature of the script's arcs.
    gmsh::model::mesh::setOrder(2);
  });
  // Gmsh applies this factor when it saves a mesh.
  double scale = 1;
  gmsh::option::getNumber("Mesh.ScalingFactor", scale);
  RawMesh raw = session.extract_mesh();
  for (auto &[id, position] : raw.nodes)
    for (double &coordinate : position)
      coordinate *= scale;
  return raw;
}

} // namespace

RawMesh read_gmsh_mesh(const std::filesystem::path &file) {
  const std::string bytes = read_bytes(file, "", largest_mesh_file);
  check_is_whole(bytes);
  return read_in_isolation([&] { return load_mesh(file); }, bytes.size());
}

RawMesh read_gmsh_script(const std::filesystem::path &file) {
  return read_in_isolation([&] { return run_script(file); }, {});
}

} // namespace weldtip
