#pragma once

#include "analysis/assessment/loaded_joint.h"

#include <weldtip/design_method.h>

#include <list>

namespace weldtip {

/// A place that can crack, with all that the methods need to know of it.
struct AssessedPlace {
  /// The place under the whole load, and under each of LoadedJoint::parts.
  DesignCase design_case;
  std::vector<DesignCase> under_parts = {};
  /// For a plain surface, the name of the toe that it lies opposite.
  std::string opposite_toe = {};
  /// By the name of a parameter such as "Detail class", the item of its list that names this place.
  std::map<std::string, std::string> list_items = {};

  const WeldPlace &place() const { return design_case.place; }
};

/// The places of one joint, each with the code's curves for its own metal.
class AssessedPlaces {
public:
  /// Declares the parameters that say more of a joint's places than its geometry does.
  static void declare_parameters(const Declarations &section);

  /// `drawn` are the toes, roots and cracks of the joint's outline. This adds the places that have
  /// no corner there. It throws an InputError if there is no place at all.
  AssessedPlaces(const LoadedJoint &joint, const std::vector<WeldPlace> &drawn);

  const std::vector<AssessedPlace> &all() const { return places_; }
  /// One code for each metal that the places have.
  const std::list<DesignCode> &codes() const { return codes_; }

private:
  const DesignCode &code_for(const Parameters &section, const Material &material);

  std::list<DesignCode> codes_;
  std::vector<AssessedPlace> places_;
};

/// Whether a place is a corner, a notch or a tip of the outline, which a method can solve for.
bool is_in_outline(const WeldPlace &place);

/// "toe", "root" or "surface".
std::string kind_name(const WeldPlace &place);
/// A place as a sentence names it: "toe 'left'", or "left toe" if its name says its kind.
std::string place_text(const std::string &name, const std::string &kind);

} // namespace weldtip
