#pragma once

#include "load/load_history.h"

namespace weldtip {

/// The joint of an assessment with its load: the whole, its parts, and how they change in time.
struct LoadedJoint {
  /// Reads the geometry and the subsection "Loading".
  static LoadedJoint read(const Parameters &file);
  /// The same joint and load, with some parameters of its geometry changed.
  LoadedJoint redrawn(const std::map<std::string, std::string> &dimensions) const;

  /// The parameters, in which each channel of a history has its reference load.
  Parameters file;
  LoadHistory history;
  /// The joint under all the reference loads together.
  Model model;
  /// The joint under each part of the load that is needed alone. With several channels these are
  /// the channels. With one, the only part is the membrane load, if other loads act beside it.
  std::vector<Model> parts = {};
  /// The index of the membrane load among `parts`.
  std::optional<std::size_t> membrane_part = {};
  /// True if a misalignment acts on the whole load. That holds for a membrane load alone, and for a
  /// geometry that has no `Nominal stress`, such as a mesh file.
  bool is_all_membrane = false;
  /// True for the second of those two, whose load may hold bending as well.
  bool has_unknown_parts = false;

  /// The largest range of the load, as a multiple of the model's. With several channels it is 1, as
  /// the model has the whole span of each.
  double largest_range() const;
  /// The largest range of each part of the load, in its own unit. A part that opposes the first one
  /// in every cycle has a negative range.
  std::vector<NominalLoad> largest_ranges() const;
};

} // namespace weldtip
