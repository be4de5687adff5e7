#include "fatigue/design/details.h"

#include "common/sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace weldtip {
namespace {

using Type = WeldDetail::Type;

/// Eurocode 3's categories of a loaded cruciform or lap joint's toe, by its length (Table 8.5).
int category_by_length(const WeldDetail &detail) {
  const double length = detail.attachment_length;
  const double t = detail.thickness;
  if (length <= 100)
    return length <= 50 ? 80 : length <= 80 ? 71 : 63;
  if (length <= 120 || t <= 20)
    return 56;
  if (length <= 200 || t <= 30)
    return 50;
  return length <= 300 || t <= 50 ? 45 : 40;
}

struct Classes {
  int steel = 0;
  int aluminium = 0;
  int eurocode = 0;
  const char *dnv = "";
};

Classes classes_of(const WeldDetail &detail) {
  const double t = detail.thickness;
  const double other = detail.attachment_thickness;
  switch (detail.type) {
  case Type::butt_toe:
    return {80, 32, 80, "E"};
  case Type::one_sided_butt_toe:
    return {71, 28, 71, "F"};
  case Type::attachment_toe:
  case Type::two_sided_attachment_toe:
    return {other > t ? 71 : 80, other > t ? 25 : 28, category_by_length(detail),
            other > 25 ? "F" : "E"};
  case Type::penetrated_cruciform_toe:
    return {71, 25, category_by_length(detail), "F"};
  case Type::cruciform_toe:
    return {63, 22, category_by_length(detail), "G"};
  case Type::cruciform_root:
    return {36, 12, 36, "W3"};
  case Type::lap_toe:
    return {63, 22, category_by_length(detail), "W1"};
  case Type::lap_root:
    return {45, 16, 36, "W3"};
  case Type::cover_plate_toe: {
    const int step = other <= 0.8 * t ? 0 : other <= 1.5 * t ? 1 : 2;
    return {std::array{56, 50, 45}.at(step), 20 - 2 * step,
            t <= 20   ? 50
            : t <= 30 ? 45
            : t <= 50 ? 40
                      : 36,
            "G"};
  }
  default:
    return {};
  }
}

/// IIW's factors km on the membrane stress.
struct Misalignments {
  /// What the curve of a local stress holds.
  static constexpr double in_local_curves = 1.05;

  /// What the detail's class holds, and what an ideal model is given.
  double in_class = in_local_curves;
  double of_ideal_model = 1;
};

Misalignments misalignments_of(Type type) {
  switch (type) {
  case Type::butt_toe:
  case Type::one_sided_butt_toe:
    return {1.30, 1.25};
  case Type::penetrated_cruciform_toe:
  case Type::cruciform_toe:
    return {1.45, 1.40};
  case Type::attachment_toe:
    return {1.25, 1.20};
  case Type::two_sided_attachment_toe:
    return {1.25, 1.10};
  default:
    return {};
  }
}

/// A misalignment raises the membrane stress alone.
DesignFactor on_membrane_stress(double factor, const WeldPlace &place, const std::string &source) {
  const double membrane = place.detail ? std::abs(place.detail->membrane_stress) : 0;
  const double bending = place.detail ? std::abs(place.detail->bending_stress) : 0;
  const double share = bending > 0 ? membrane / (membrane + bending) : 1;
  return {"misalignment", 1 + share * (std::max(1.0, factor) - 1),
          source + (share < 1 ? ", on the membrane stress" : "")};
}

} // namespace

std::string code_source(const DesignCode &code) {
  return code.name() == DesignCode::Name::iiw   ? sources::iiw
         : code.name() == DesignCode::Name::dnv ? sources::dnv_c203
                                                : sources::eurocode_3;
}

WeldDetail::Type type_of(const WeldPlace &place) {
  return place.detail                         ? place.detail->type
         : place.kind == WeldPlace::Kind::toe ? Type::other_toe
                                              : Type::other_root;
}

bool is_root(Type type) {
  return type == Type::other_root || type == Type::unloaded_root || type == Type::cruciform_root ||
         type == Type::lap_root || type == Type::cover_plate_root || type == Type::stake_root ||
         type == Type::laser_lap_root || type == Type::crack;
}

// The margin keeps round-off from deciding a plate of just 5 mm.
bool is_thin_sheet(const WeldPlace &place) { return place.thickness < 5 - 1e-6; }

bool is_butt_weld(const WeldPlace &place) {
  return type_of(place) == Type::butt_toe || type_of(place) == Type::one_sided_butt_toe;
}

bool is_smooth_notch(const WeldPlace &place) { return place.opening > 0.999 * pi; }

std::string class_of(const WeldDetail &detail, const DesignCode &code) {
  const Classes classes = classes_of(detail);
  if (classes.steel == 0 || code.name() == DesignCode::Name::dnv)
    return classes.dnv;
  return std::to_string(code.name() == DesignCode::Name::eurocode ? classes.eurocode
                        : code.is_aluminium()                     ? classes.aluminium
                                                                  : classes.steel);
}

DesignFactor nominal_misalignment(const DesignCase &own) {
  const double factor = own.misalignment_factor.value_or(
      own.place.detail ? own.place.detail->misalignment_factor : 1);
  // Only IIW says how much its classes hold.
  const double held =
      own.code->name() == DesignCode::Name::iiw ? misalignments_of(type_of(own.place)).in_class : 1;
  return on_membrane_stress(
      factor / held, own.place,
      factor == 1 ? "none beyond what the class holds"
                  : fmt::format("km = {:.3g}, over the {:g} that the class holds", factor, held));
}

DesignFactor local_misalignment(const DesignCase &own, bool has_default) {
  const double held = Misalignments::in_local_curves;
  if (own.misalignment_factor)
    return on_membrane_stress(
        *own.misalignment_factor / held, own.place,
        fmt::format("Misalignment factor, over the {:g} that the curve holds", held));
  // A modelled misalignment stands in for the default as far as it goes.
  const double modelled = own.place.detail ? own.place.detail->misalignment_factor : 1;
  if (has_default && !own.place.detail && own.place.kind == WeldPlace::Kind::toe)
    return {
        "misalignment", misalignments_of(Type::attachment_toe).of_ideal_model,
        "assumed: IIW's default for a fillet on one side, as the geometry does not say what it is"};
  const double usual = has_default ? misalignments_of(type_of(own.place)).of_ideal_model : 1;
  return on_membrane_stress(
      usual / std::max(1.0, modelled), own.place,
      usual == 1      ? "none beyond what the curve holds"
      : modelled == 1 ? "IIW's default for an ideal model of this joint"
                      : fmt::format("IIW's default of {:g}, over the {:.3g} that the model has",
                                    usual, modelled));
}

std::string objection_unless_arc_weld(const DesignCase &own) {
  if (own.process != WeldProcess::arc)
    return "Its curve is that of arc welds, and may be unsafe for a laser weld.";
  return is_smooth_notch(own.place) ? "This is a smooth notch, and no toe of a weld." : "";
}

} // namespace weldtip
