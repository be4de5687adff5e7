#pragma once

#include <weldtip/model.h>
#include <weldtip/parameters.h>
#include <weldtip/weld_place.h>

namespace weldtip {

/// A crack that the user has found or assumes, which runs straight from the surface into the body.
struct PlacedCrack {
  static void declare_parameters(const Declarations &section);
  /// Empty if the user places none. `model` is drawn_model(file).
  static std::optional<PlacedCrack> read(const Parameters &section, const Model &model);
  /// A crack of this depth at one of the model's toes, square to the plate.
  static PlacedCrack at_toe(const Model &model, const WeldPlace &toe, double depth);

  /// That of its tip.
  std::string name;
  Point mouth;
  /// Of unit length.
  Vector direction;
  double depth = 0;
  /// At the surface, along the weld. With it the crack is a semi-ellipse.
  std::optional<double> length = {};
  /// The toe that it is at, or at the mirror image of.
  std::optional<WeldPlace> place = {};
  /// From the mouth, how far the direction runs through the body.
  double thickness = 0;

  Point tip() const { return mouth + depth * direction; }
  /// Evenly spaced points on its line, from just under the mouth to nearly that depth.
  std::vector<Point> points_to(double last_depth) const;

  /// The model with this crack cut and its tip added under `name`, as the first. It is unfolded, so
  /// that no mirror image of the crack arises, and the joint's own mirrored tips keep the names
  /// that WholeBody gives them. Fails with the parameter's line if the crack does not fit.
  Model cut_into(const Model &model, const Parameters &section) const;
};

} // namespace weldtip
