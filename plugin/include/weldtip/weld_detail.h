#pragma once

#include <weldtip/tensors.h>

#include <string>

namespace weldtip {

/// What a geometry knows of one toe or root, beyond its shape: the detail that design codes class
/// it as, and its nominal stress.
///
/// An assessment finds every toe and root without this. With it, the place gets its name, the
/// method of nominal stress, and only those methods that were made for its kind of joint.
struct WeldDetail {
  enum class Type {
    /// A toe or a root that no code has a class for.
    other_toe,
    other_root,
    /// The toe of a butt weld with a cap on each side, or on one.
    butt_toe,
    one_sided_butt_toe,
    /// The toe on a plate with an unloaded, transverse attachment on one side, or on both.
    attachment_toe,
    two_sided_attachment_toe,
    /// An unfused root under such an attachment.
    unloaded_root,
    /// The toe on the loaded plate of a cruciform joint: fully penetrated, or with an unfused root.
    penetrated_cruciform_toe,
    cruciform_toe,
    cruciform_root,
    /// Of the end fillets of a double lap joint, which carry the whole load.
    lap_toe,
    lap_root,
    /// Of the end fillets of a cover plate on a continuous plate.
    cover_plate_toe,
    cover_plate_root,
    /// The end of the unfused interface beside a laser weld.
    stake_root,
    laser_lap_root,
    /// The crack of a fracture specimen, which is no weld.
    crack,
    /// The root of a butt weld from one side. It lies on a smooth surface, so the model's outline
    /// has no corner or tip there, and only its detail class describes it.
    butt_root,
    /// The unwelded surface of a plate, opposite a toe. An assessment adds these itself.
    plain_surface
  };

  /// That of the model's Toe or CrackTip there, if it has one.
  std::string name;
  Type type = Type::other_toe;
  /// Where the weld's face, drawn straight, meets the plate. For a root, its tip.
  Point position;
  /// The nominal stress under the model's load, in MPa: that of the plate's surface at a toe, and
  /// of the throat at a root that carries load. It leaves out the bending by a misalignment.
  double membrane_stress = 0;
  double bending_stress = 0;
  /// Of the loaded plate, in mm.
  double thickness = 0;
  /// From this toe to the far one of the same attachment or weld, along the plate, in mm.
  double attachment_length = 0;
  /// Of an attachment or a cover plate, in mm.
  double attachment_thickness = 0;
  /// The factor on the membrane stress by a misalignment that the model's shape has.
  double misalignment_factor = 1;

  /// Whether the detail describes a root or a crack.
  bool is_root() const {
    return type == Type::other_root || type == Type::unloaded_root ||
           type == Type::cruciform_root || type == Type::lap_root ||
           type == Type::cover_plate_root || type == Type::stake_root ||
           type == Type::laser_lap_root || type == Type::crack || type == Type::butt_root;
  }
};

/// A length that the report's sketch of the joint marks.
struct Dimension {
  /// Short, such as "t" or "leg". The sketch adds the distance between the two points.
  std::string label;
  Point from;
  Point to;
  /// From the points to the dimension's line, which should stand clear of the body.
  Vector offset = {};
};

} // namespace weldtip
