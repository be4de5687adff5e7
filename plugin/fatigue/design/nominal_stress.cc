#include <weldtip/design_rules.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

class NominalStress : public DesignMethod {
public:
  std::string objection(const DesignCase &design_case) const override {
    const WeldPlace &place = design_case.place;
    if (place.kind == WeldPlace::Kind::surface)
      return "";
    if (class_for(design_case).empty())
      return place.detail
                 ? "The code has no class for this detail. Assessment/Detail class gives it one."
                 : "The geometry does not know its detail class. Assessment/Detail class gives it "
                   "one.";
    if (design_case.nominal_stress)
      return "";
    if (place.kind == WeldPlace::Kind::root || place.detail || is_smooth_notch(place))
      return "Its nominal stress is not known. Assessment/Nominal stress over load gives it.";
    if (design_case.load.unit != "MPa")
      return fmt::format("The load is a {} in {} and no stress, so the toes need "
                         "Assessment/Nominal stress over load.",
                         design_case.load.unit == "mm" ? "displacement" : "force",
                         design_case.load.unit);
    return "";
  }

  /// A nominal stress that nobody has stated is read from the solved plate.
  std::optional<Idealisation> idealisation(const DesignCase &design_case) const override {
    if (design_case.nominal_stress)
      return {};
    Idealisation shape;
    shape.accepts_any_shape = true;
    return shape;
  }

  DesignStress stress(const DesignCase &design_case, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    const DesignCode &code = *design_case.code;
    const WeldPlace &place = design_case.place;
    const std::string detail_class = class_for(design_case);
    DesignStress found{design_case.nominal_stress.value_or(0),
                       detail_class.empty() ? code.parent_metal_curve()
                                            : code.curve(detail_class).value()};
    if (!design_case.nominal_stress)
      read_from_plate(design_case, solved->solution, found);
    found.components = {found.value};
    // If only the user's ratio gives this stress, its sign is not known, and the worse one counts.
    if (design_case.nominal_share &&
        (!place.detail || place.detail->membrane_stress + place.detail->bending_stress == 0))
      found.components.push_back(-found.value);
    found.misalignment = nominal_misalignment(design_case);
    found.mean_stress = DesignStress::MeanStress::by_the_code;
    // A class on a plain surface is that of a butt weld's root or its ground cap.
    const bool is_butt =
        is_butt_weld(place) || (place.kind == WeldPlace::Kind::surface && !detail_class.empty());
    if (place.kind == WeldPlace::Kind::toe || is_butt)
      found.on_strength = {code.thickness_factor(found.curve, place.thickness, is_butt)};
    if (!design_case.detail_class.empty())
      found.curve.source += ", as Detail class sets it";
    else if (place.detail)
      warn_of_class(design_case, found.more);
    return found;
  }

private:
  static std::string class_for(const DesignCase &design_case) {
    return !design_case.detail_class.empty() || !design_case.place.detail
               ? design_case.detail_class
               : class_of(*design_case.place.detail, *design_case.code);
  }

  /// A load in MPa may be a pressure, or a traction on another plate. It counts as the nominal
  /// stress only where the section through the plate confirms it.
  static void read_from_plate(const DesignCase &design_case, const Solution &solution,
                              DesignStress &found) {
    const std::optional<SectionStress> plate = plate_stress_at(design_case.place, solution);
    if (!plate) {
      found.objection = "The plate does not run straight there, so its nominal stress cannot be "
                        "read. Assessment/Nominal stress over load gives it.";
      return;
    }
    const double agreement = 0.01;
    const double load = std::abs(design_case.load.value);
    found.value = plate->at_surface();
    if (design_case.load.unit == "MPa" && std::abs(std::abs(found.value) - load) < agreement * load)
      found.value = std::copysign(load, found.value);
    else
      found.more.note("The nominal stress is not the joint's load here. It is the membrane stress "
                      "plus the bending stress on the section through the solved plate.");
  }

  /// Warns of what the code's class presumes, and the joint may not have.
  static void warn_of_class(const DesignCase &design_case, Record &remarks) {
    using Type = WeldDetail::Type;
    const DesignCode &code = *design_case.code;
    const WeldDetail &detail = *design_case.place.detail;
    if (detail.type == Type::butt_root)
      remarks.warn(fmt::format("The class of a butt weld from one side presumes that its root was "
                               "inspected. If it was not, set Assessment/Detail class to {}.",
                               code.name() == DesignCode::Name::dnv ? "W3"
                               : code.is_aluminium()                ? "12"
                                                                    : "36"));
    if (code.name() != DesignCode::Name::eurocode)
      return;
    // These are the limits of EN 1993-1-9:2005, Tables 8.4 and 8.5.
    const double longest_attachment = 80;
    const double largest_offset = 0.15 * detail.attachment_thickness;
    const double km = design_case.misalignment_factor.value_or(detail.misalignment_factor);
    if ((detail.type == Type::attachment_toe || detail.type == Type::two_sided_attachment_toe) &&
        detail.attachment_length > longest_attachment)
      remarks.warn("Eurocode 3's categories of a transverse attachment end at 80 mm from toe to "
                   "toe. This longer one gets the category of a cruciform joint of its length.");
    if ((detail.type == Type::cruciform_toe || detail.type == Type::penetrated_cruciform_toe) &&
        std::abs(km - 1) * detail.thickness / 3 > 1.000001 * largest_offset)
      remarks.warn("Eurocode 3's categories of a cruciform joint hold for an offset of up to 15 % "
                   "of the cross plate's thickness, and this misalignment is larger.");
  }
};

WELDTIP_REGISTER_PLUGIN(NominalStress, "nominal stress",
                        "Assessment: the stress of the plate at a toe, or of the throat at a root, "
                        "on the curve of its detail class.");

} // namespace

} // namespace weldtip
