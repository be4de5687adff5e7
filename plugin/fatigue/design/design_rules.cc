#include <weldtip/design_rules.h>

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
  // DNV's curve F needs a backing strip, which the built-in weld does not have.
  case Type::one_sided_butt_toe:
  case Type::butt_root:
    return {71, 28, 71, "F3"};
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
            std::max(t, other) <= 20 ? "G" : "W3"};
  }
  default:
    return {};
  }
}

/// IIW's factors km on the membrane stress.
struct IiwMisalignment {
  /// What the curve of a local stress holds.
  static constexpr double in_local_curves = 1.05;

  /// What the detail's class holds, and what an ideal model is given.
  double in_class = in_local_curves;
  double of_ideal_model = 1;
};

IiwMisalignment iiw_misalignment(Type type) {
  switch (type) {
  case Type::butt_toe:
  case Type::one_sided_butt_toe:
  case Type::butt_root:
    return {1.30, 1.25};
  case Type::plain_surface:
    return {1, 1};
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

/// A misalignment whose direction is not known, which may add to the stress or take from it.
Misalignment in_either_direction(double km, std::string source) {
  const double excess = std::max(0.0, km - 1);
  return {-excess, excess, std::move(source)};
}

} // namespace

WeldDetail::Type type_of(const WeldPlace &place) {
  if (place.detail)
    return place.detail->type;
  return place.kind == WeldPlace::Kind::toe    ? Type::other_toe
         : place.kind == WeldPlace::Kind::root ? Type::other_root
                                               : Type::plain_surface;
}

// The margin keeps round-off from deciding a plate of just 5 mm.
bool is_thin_sheet(const WeldPlace &place) { return place.thickness < 5 - 1e-6; }

bool is_butt_weld(const WeldPlace &place) {
  const Type type = type_of(place);
  return type == Type::butt_toe || type == Type::one_sided_butt_toe || type == Type::butt_root;
}

bool is_smooth_notch(const WeldPlace &place) {
  return place.kind == WeldPlace::Kind::toe && place.opening > 0.999 * pi;
}

std::string class_of(const WeldDetail &detail, const DesignCode &code) {
  const Classes classes = classes_of(detail);
  if (classes.steel == 0 || code.name() == DesignCode::Name::dnv)
    return classes.dnv;
  return std::to_string(code.name() == DesignCode::Name::eurocode ? classes.eurocode
                        : code.is_aluminium()                     ? classes.aluminium
                                                                  : classes.steel);
}

Misalignment nominal_misalignment(const DesignCase &design_case) {
  const WeldPlace &place = design_case.place;
  const double km = design_case.misalignment_factor.value_or(
      place.detail ? place.detail->misalignment_factor : 1);
  if (km == 1)
    return {0, 0, "none beyond what the class holds"};

  // A drawn misalignment relieves one side of the plate, whose km is then below 1.
  const double size = 1 + std::abs(km - 1);
  Misalignment misalignment = in_either_direction(size, fmt::format("km = {:.3g}", size));
  if (design_case.code->name() == DesignCode::Name::iiw) {
    const double held = iiw_misalignment(type_of(place)).in_class;
    misalignment = in_either_direction(
        size / held, fmt::format("km = {:.3g}, over the {:g} that the class holds", size, held));
  } else if (design_case.code->name() == DesignCode::Name::dnv &&
             type_of(place) == Type::butt_toe) {
    // DNV-RP-C203, 3.1.2: km = 1 + 3 (e - e0) / t, where the curve holds the offset e0 = 0.1 t.
    const double held_by_curve = 3 * 0.1;
    misalignment = in_either_direction(
        size - held_by_curve,
        fmt::format("km = {:.3g}, less the offset of 0.1 t that DNV's curve holds", size));
  }
  // The direction of a drawn misalignment is known, except at a root between the two plates.
  if (!design_case.misalignment_factor && type_of(place) != Type::butt_root)
    (km > 1 ? misalignment.least : misalignment.most) = 0;
  return misalignment;
}

Misalignment local_misalignment(const DesignCase &design_case, bool has_default) {
  const WeldPlace &place = design_case.place;
  const double held = IiwMisalignment::in_local_curves;
  if (design_case.misalignment_factor)
    return in_either_direction(
        *design_case.misalignment_factor / held,
        fmt::format("Misalignment factor, over the {:g} that the curve holds", held));
  if (has_default && !place.detail && place.kind == WeldPlace::Kind::toe)
    return in_either_direction(
        iiw_misalignment(Type::attachment_toe).of_ideal_model,
        "assumed: IIW's default for a fillet on one side, as the geometry does not say what it is");
  // A drawn misalignment stands in for the default as far as it goes.
  const double drawn = place.detail ? std::max(1.0, place.detail->misalignment_factor) : 1;
  const double usual = has_default ? iiw_misalignment(type_of(place)).of_ideal_model : 1;
  return in_either_direction(
      usual / drawn,
      usual == 1 ? "none beyond what the curve holds"
      : drawn == 1
          ? "IIW's default for a model of this joint that is drawn straight"
          : fmt::format("IIW's default of {:g}, over the {:.3g} that the model has", usual, drawn));
}

std::optional<SectionStress> plate_stress_at(const WeldPlace &toe, const Solution &solution) {
  const double t = toe.thickness;
  const auto section_at = [&](double distance) -> std::optional<SectionStress> {
    const Frame section(toe.position + distance * toe.along, toe.inward);
    const auto is_in_body = [&](double depth) {
      return solution.field->at(section.global_point({depth, 0})).has_value();
    };
    const double margin = 0.01 * t;
    if (is_in_body(-margin) || !is_in_body(margin) || !is_in_body(t - margin) ||
        is_in_body(t + margin))
      return {};
    return SectionStress::of(solution, section, t);
  };
  // A section through the toe itself would meet its singularity, or miss a part of its radius.
  const std::optional<SectionStress> near = section_at(0.25 * t);
  const std::optional<SectionStress> far = section_at(0.5 * t);
  if (!near || !far)
    return {};
  return SectionStress{2 * near->membrane - far->membrane, 2 * near->bending - far->bending,
                       2 * near->shear - far->shear};
}

std::string objection_unless_arc_weld(const DesignCase &design_case) {
  if (design_case.process != WeldProcess::arc)
    return "Its curve is that of arc welds, and may be unsafe for a laser weld.";
  return is_smooth_notch(design_case.place) ? "This is a smooth notch, and no toe of a weld." : "";
}

} // namespace weldtip
