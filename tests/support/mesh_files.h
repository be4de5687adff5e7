#pragma once

#include "support/run.h"

namespace weldtip::tests {

/// A setting of the geometry "mesh file".
inline std::string mesh(const std::string &text) { return "Geometry/Mesh file/" + text; }

/// Runs a mesh file with nothing set but `settings`.
inline Outcome run_mesh(const std::filesystem::path &file, Settings settings) {
  const Scratch scratch;
  settings.insert(settings.begin(), {"Geometry/Model=mesh file", mesh("File=") + file.string()});
  return run(scratch.write("empty.prm", ""), settings);
}

/// The settings of the 8 mm joint at 57.75 MPa, for the meshes that ship.
inline Settings t_joint_conditions(const Settings &more = {}) {
  Settings settings{mesh("Tips=right, left"), mesh("Supports=jaws: y; anchor: x"),
                    mesh("Tractions=web_end: 0, 57.75"), "Postprocess/List="};
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

} // namespace weldtip::tests
