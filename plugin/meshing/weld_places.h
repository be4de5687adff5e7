#pragma once

#include <weldtip/model.h>
#include <weldtip/weld_place.h>

// The toes and roots of a checked model, and the models that fatigue methods need of them. See
// doc/outline.md.
namespace weldtip {

/// Every toe, then every root, without their mirror images. A toe that is no corner, such as a
/// named hole, has an opening of pi. A root that is drawn as a keyhole or a U has a radius, and no
/// tip.
std::vector<WeldPlace> find_weld_places(const Model &model);

/// The same body with each of these toes sharp, if it is a corner, and among the singular points.
/// It keeps its tips, and those of its toes that are no corner. The mesh is the model's own if no
/// toe was rounded. Throws a NoResultError if a toe cannot be made sharp, and an InputError if the
/// outline is rough.
Model with_sharp_toes(const Model &model, const std::vector<WeldPlace> &places);

struct NotchedModel {
  Model model;
  /// Under the name of each place that stays as it was, a sentence on why.
  std::map<std::string, std::string> left_out;
};

/// The model of the effective notch stress: each of these toes is rounded to the radius, and each
/// root is a keyhole or a U. A toe that is no corner keeps its own shape. The model's toes are
/// these places, under their names and with the model's load as their nominal stress. Throws an
/// InputError if the outline is rough.
NotchedModel with_notches(const Model &model, const std::vector<WeldPlace> &places, double radius,
                          bool is_u_shaped);

/// A panel may have more stake welds than one mesh can give notches to, and sqrt(J) assesses them
/// without any. If all the places are roots of stake welds, and their notches would need more than
/// `most_unknowns`, this returns a sentence that says so.
std::optional<std::string> objection_to_notches(const std::vector<WeldPlace> &places,
                                                long most_unknowns);

} // namespace weldtip
