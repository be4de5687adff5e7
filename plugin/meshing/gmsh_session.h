#pragma once

#include "meshing/raw_mesh.h"

#include <functional>

namespace weldtip {

/// Gmsh with an empty model and its default options. There is one at a time.
class GmshSession {
public:
  GmshSession();
  GmshSession(const GmshSession &) = delete;
  GmshSession &operator=(const GmshSession &) = delete;
  ~GmshSession();

  /// Runs calls of Gmsh's API. Its errors become an InputError: "Gmsh cannot TASK: ...".
  void run(const std::string &task, const std::function<void()> &calls);

  /// The model's mesh. A physical group without a name goes by its number, and a point by
  /// "point" and its number: each dimension has its own.
  RawMesh extract_mesh();
};

} // namespace weldtip
